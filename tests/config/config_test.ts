import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { findOption, OPTIONS } from "../../src/config/mod.ts";
import { load, loadConfig } from "./load_config.ts";

describe("a terminal's values", () => {
  it("come from the command line, then the resources, then the table", () => {
    const xrm = ["URxvt.saveLines: 5", "URxvt.lineSpace: 3"];
    const { values, config } = load({ xrm, args: ["-sl", "7"] });
    assert.deepEqual([values.saveLines, values.lineSpace, values.letterSpace], [7, 3, 0]);
    assert.deepEqual(
      [config.setting("saveLines")?.source, config.setting("lineSpace")?.source],
      ["-sl", "-xrm"],
    );
  });

  it("read booleans in every spelling", () => {
    const read = (word: string) => load({ xrm: [`*visualBell: ${word}`, `*scrollBar: ${word}`] });
    for (const word of ["true", "True", "YES", "on", "1"]) assert.ok(read(word).values.visualBell);
    for (const word of ["false", "False", "no", "OFF", "0"]) {
      assert.ok(!read(word).values.scrollBar);
    }
  });

  it("fall back from a bad value, with a warning that names it and its place", () => {
    const { values, warnings } = load({
      args: ["-sl", "many"],
      files: { ".Xdefaults": "*saveLines: 9\n*fading: much\n*color1: rde\n*scrollstyle: x" },
    });
    assert.deepEqual(
      [values.saveLines, values.fading, values.color1, values.scrollstyle],
      [9, 0, OPTIONS.color1.default, "plain"],
    );
    assert.deepEqual(warnings.map((line) => line.replace(/ is not.*/, "")), [
      '~/.Xdefaults:3: color1: "rde"',
      '~/.Xdefaults:2: fading: "much"',
      '-sl: saveLines: "many"',
      '~/.Xdefaults:4: scrollstyle: "x"',
    ]);
  });

  it("make of a sloppy resource what urxvt does, and keep that for the doctor", () => {
    for (
      const [name, text, value] of [
        ["scrollBar", "false ! a comment", false],
        ["scrollBar", "true ! a comment", false],
        ["scrollBar", "none", false],
        ["scrollBar", "", false],
        ["fading", "30%", 30],
        ["saveLines", "10,000", 10],
        ["letterSpace", "-1px", -1],
        ["scrollstyle", "next ! as it was", "next"],
        ["cursorColor", "1 ! red", OPTIONS.color1.default],
      ]
    ) {
      const { values, warnings, config } = load({ xrm: [`URxvt.${name}: ${text}`] });
      assert.deepEqual([values[name], warnings], [value, []], `${name}: ${text}`);
      assert.match(config.remarks.join(), new RegExp(`^-xrm: ${name}: .*; taking it as `));
    }
    const { values, warnings } = load({ args: ["-fade", "30%"] });
    assert.equal(values.fading, 30);
    assert.deepEqual(warnings, ['-fade: fading: "30%" is not a number; taking it as 30']);
  });

  it("hold any of the 256 colours, for as long as it is set", () => {
    using loaded = loadConfig({
      args: ["--color255", "red"],
      files: { ".Xdefaults": "*color16: navy\n*color17: 15\n*color18: rde\n*color256: red" },
    });
    const { config, values, warnings } = loaded;
    assert.deepEqual(
      [values.color16, values.color17, values.color18, values.color255, values.color256],
      ["navy", "#ffffff", undefined, "red", undefined],
    );
    assert.match(warnings.join(), /^~\/.Xdefaults:3: color18: "rde" is not a colour[^~]*$/);
    let changed;
    config.onChange = (names) => changed = names;
    loaded.home.write(".Xdefaults", "*color17: 15");
    config.reload();
    assert.deepEqual([changed, values.color16], [["color16"], undefined]);
  });

  it("are urxvt's under defaults: urxvt, but for those that are set", () => {
    const { values } = load({
      xrm: ["Dxvt.defaults: urxvt", "*foreground: white", "*color2: red"],
    });
    assert.deepEqual(
      [values.termName, values.font, values.saveLines, values.scrollTtyOutput],
      ["rxvt-unicode-256color", "fixed", 1000, true],
    );
    assert.deepEqual(
      [values.foreground, values.background, values.color1, values.color2],
      ["white", "#ffffff", "#cd0000", "red"],
    );
  });

  it("give every Xft font the font-size, until a font is chosen at run time", () => {
    const fonts = "xft:A-B-9:bold, [codeset=GBK]xft:C:pixelsize=12:style=X,9x15";
    const { config, values, warnings } = load({
      args: ["--font-size", "14.5", "-fn", fonts, "-fb", "xft:D", "-fi", ""],
    });
    assert.deepEqual([values.font, values.boldFont, values.italicFont, warnings], [
      "xft:A-B:bold:size=14.5, [codeset=GBK]xft:C:style=X:size=14.5,9x15",
      "xft:D:size=14.5",
      "",
      [],
    ]);
    config.set("font", "xft:E-8", "a test");
    assert.equal(values.font, "xft:E-8");
    assert.match(
      load({ args: ["--font-size=9", "-fn", "9x15"] }).warnings.join(),
      /no effect on 9x15/,
    );
  });

  it("warn of an opacity that nothing shows through", () => {
    const warnings = (...xrm: string[]) => load({ xrm }).warnings.join();
    assert.match(warnings("*background: [80]black", "*transparent: false"), /without depth: 32/);
    assert.equal(warnings("*background: [80]black", "*depth: 32"), "");
    assert.equal(warnings("*background: [80]black", "*transparent: true"), "");
    assert.equal(warnings("*background: [100]black"), "");
  });

  it("drop a number's fraction or comment, as urxvt does", () => {
    const { values, warnings } = load({ xrm: ["*letterSpace: -1.5", "*saveLines: 50 ! enough"] });
    assert.deepEqual([values.letterSpace, values.saveLines, warnings], [-1, 50, []]);
  });

  it("move a number into its range, and say so", () => {
    const { values, warnings } = load({ args: ["-b", "500"] });
    assert.equal(values.internalBorder, 100);
    assert.deepEqual(warnings, ["-b: internalBorder: 500 is not from 0 to 100; using 100"]);
  });

  it("take an empty value as unset, except where it means something", () => {
    const { values, warnings } = load({
      xrm: ["*font:", "*cursorColor:", "*saveLines:", "*boldFont:", "*perl-ext-common:"],
    });
    assert.deepEqual(
      [values.font, values.cursorColor, values.saveLines, values.boldFont],
      [OPTIONS.font.default, undefined, 10_000, ""],
    );
    assert.equal(values["perl-ext-common"], "");
    assert.deepEqual(warnings, []);
  });

  it("say why an option cannot apply, unless a resource asks for what happens anyway", () => {
    assert.match(load({ args: ["-C"] }).warnings.join(), /^-C: console has no effect: only root/);
    assert.match(load({ args: ["-ut"] }).warnings.join(), /login records/);
    assert.match(load({ xrm: ["*utmpInhibit: false"] }).warnings.join(), /login records/);
    assert.deepEqual(load({ xrm: ["*utmpInhibit: true"] }).warnings, []);
  });

  it("do not take one window's options from the resources", () => {
    const { values } = load({ xrm: ["*embed: 5", "*iconic: true", "*name: other"] });
    assert.deepEqual([values.embed, values.iconic, values.name], [undefined, false, "dxvt"]);
  });

  it("derive the title and the icon name", () => {
    const titles = (...args: string[]) => {
      const { title, iconName } = load({ args }).values;
      return `${title} ${iconName}`;
    };
    assert.equal(titles(), "dxvt dxvt");
    assert.equal(titles("-name", "mail"), "mail mail");
    assert.equal(titles("-name", "mail", "-e", "/bin/mutt", "-y"), "mutt mutt");
    assert.equal(titles("-T", "t", "-e", "mutt"), "t t");
    assert.equal(titles("-n", "i"), "i i");
    assert.equal(titles("-n", "i", "-e", "mutt"), "mutt i");
  });

  it("replace a palette index by that colour", () => {
    const { values } = load({
      args: ["--color4", "[10]navy", "-cr", "4", "-bg", "[80]4", "--color1", "2", "--color2", "1"],
    });
    assert.deepEqual([values.cursorColor, values.background], ["[10]navy", "[80]navy"]);
    assert.match(values.color1 + values.color2, /^#\w{6}#\w{6}$/);
  });

  it("keep text readable when only one of its two colours is set", () => {
    const colors = (...args: string[]) => {
      const { foreground, background } = load({ args }).values;
      return [foreground, background];
    };
    assert.deepEqual(colors("-bg", "white"), ["#000000", "white"]);
    assert.deepEqual(colors("-fg", "black"), ["black", "#ffffff"]);
    assert.deepEqual(colors("-bg", "navy"), [OPTIONS.foreground.default, "navy"]);
    assert.deepEqual(colors("-fg", "white"), ["white", OPTIONS.background.default]);
    assert.deepEqual(colors("-rv"), ["#000000", "#ffffff"]);
  });

  it("take urxvt's palette on a light background, but for the colours that are set", () => {
    const light = load({ args: ["-bg", "15", "--color1", "navy", "-cr", "12"] }).values;
    assert.deepEqual([light.color1, light.color12, light.cursorColor], [
      "navy",
      "#0000ff",
      "#0000ff",
    ]);
    assert.equal(load({ args: ["-rv"] }).values.color12, OPTIONS.color12.default);
  });

  it("choose the rxvt scrollbar for an option that only it has", () => {
    assert.equal(load({ args: ["-st"] }).values.scrollstyle, "rxvt");
    assert.equal(load({ args: ["-st", "-scrollstyle", "next"] }).values.scrollstyle, "next");
  });
});

describe("changing values at run time", () => {
  it("reports what changed, and refuses a bad value", () => {
    const { config, values } = load({ args: ["-sl", "5"] });
    const changes: unknown[] = [];
    config.onChange = (names) => changes.push(names);
    config.set("scrollBar", false, "a test");
    config.set("scrollBar", "off", "a test");
    config.set("saveLines", undefined, "a test");
    assert.throws(() => config.set("fading", "much", "a test"), /fading: "much" is not a number/);
    assert.deepEqual(changes, [["scrollBar"], ["saveLines"]]);
    assert.deepEqual([values.scrollBar, values.saveLines], [false, 10_000]);
  });

  it("reloads the resources and bindings, under the command line and what was set", () => {
    using loaded = loadConfig({
      args: ["-sl", "5"],
      files: { ".Xdefaults": "*lineSpace: 1\n*fading: 1\n*keysym.F1: old" },
    });
    const { config, values } = loaded;
    config.set("letterSpace", 2, "a test");
    config.bindings.add("F3", "kept", "runtime", "a test");
    loaded.home.write(".Xdefaults", "*lineSpace: 9\n*saveLines: 9\n*letterSpace: 9\n*keysym.F2: n");
    config.reload();
    const { lineSpace, saveLines, letterSpace, fading } = values;
    assert.deepEqual([lineSpace, saveLines, letterSpace, fading], [9, 5, 2, 0]);
    assert.deepEqual(config.bindings.all().map(({ text }) => text).sort(), ["kept", "n"]);
  });

  it("finds options by urxvt's internal names", () => {
    const names = ["int_bwidth", "perl_ext_2", "color+0", "color+1", "color+7", "font", "toString"];
    assert.deepEqual(names.map(findOption), [
      "internalBorder",
      "perl-ext",
      "foreground",
      "background",
      "color5",
      "font",
      undefined,
    ]);
  });

  it("counts no option as harmless that names a command, a file or code, or types", () => {
    const labels = /command|file|director|code|extensions|descriptor|windowid|display/;
    for (const [name, { type, access }] of Object.entries(OPTIONS)) {
      if (labels.test(type.label) || /insecure|clipboard/.test(name)) {
        assert.equal(access, "command", name);
      }
      if (/answerback|key$/.test(name)) assert.equal(access, "input", name);
    }
  });
});
