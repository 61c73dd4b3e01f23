import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { cString } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import { startDisplay } from "../support/mod.ts";
import { check, fc } from "../support/property.ts";
import { load } from "./load_config.ts";

const title = (...xrm: string[]) => load({ xrm, args: ["-name", "mail"] }).values.title;
const fromFile = (content: string | Uint8Array, env?: Record<string, string>) =>
  load({ files: { ".Xresources": content }, env });

describe("resource names", () => {
  it("rank the instance, Dxvt, urxvt, URxvt, Rxvt and a wildcard, in any order of lines", () => {
    const prefixes = ["mail*", "Dxvt.", "urxvt*", "URxvt.", "Rxvt*", "*"];
    prefixes.forEach((best, rank) => {
      const lines = prefixes.slice(rank).map((prefix) => `${prefix}title: ${prefix}`);
      assert.equal(title(...lines), best);
      assert.equal(title(...lines.reverse()), best);
    });
  });

  it("follow Xrm within one name: a dot beats a star, and a later line an equal one", () => {
    assert.equal(title("URxvt.title: dot", "URxvt*title: star"), "dot");
    assert.equal(title("*.title: first", "*title: second"), "second");
    assert.equal(title("*URxvt.title: named", "*title: any"), "named");
  });

  it("leave other programs' and deeper resources alone", () => {
    assert.equal(title("XTerm*title: x", "URxvt.tabbed.title: y", "*vt100.title: z"), "mail");
  });

  it("can be looked up raw, for extensions", () => {
    const { config } = load({
      xrm: ["URxvt.matcher.button: 3", "*launcher: open", "Xft.dpi: 192", "XTerm.x: 1"],
    });
    assert.equal(config.resource("matcher.button"), "3");
    assert.equal(config.resource("matcher.launcher"), "open");
    assert.equal(config.resource("button"), undefined);
    assert.equal(config.globalResource("Xft.dpi"), "192");
    assert.deepEqual(config.resourceNames(), ["matcher.button", "launcher"]);
  });
});

describe("resource files", () => {
  const clean = "URxvt.title: Café\nURxvt.font: a,\\\n  xft:b\nURxvt.saveLines: 5\n";

  it("give the same result however they were saved", () => {
    const expected = fromFile(clean).values;
    assert.deepEqual([expected.title, expected.font, expected.saveLines], ["Café", "a,  xft:b", 5]);
    const variants = {
      "a byte-order mark": `\ufeff${clean}`,
      "CRLF": clean.replaceAll("\n", "\r\n"),
      "CR": clean.replaceAll("\n", "\r"),
      "trailing blanks": clean.replaceAll("\n", " \t \n"),
      "no last newline": clean.trimEnd(),
      "indentation": clean.replaceAll("URxvt", "\t URxvt").replaceAll(": ", " :\t"),
      "Latin-1": Buffer.from(clean, "latin1"),
      "UTF-16": Buffer.from(`\ufeff${clean}`, "utf16le"),
    };
    for (const [what, content] of Object.entries(variants)) {
      for (const name of [".Xresources", ".Xdefaults"]) {
        const { values, warnings } = load({ files: { [name]: content } });
        assert.deepEqual({ values, warnings }, { values: expected, warnings: [] }, what);
      }
    }
  });

  it("are read in a legacy locale's encoding when they are not UTF-8", () => {
    const file = Buffer.from("*title: \xc6\xfc\xcb\xdc", "latin1");
    assert.equal(fromFile(file, { LANG: "ja_JP.eucJP" }).values.title, "日本");
  });

  it("keep escapes, raw control bytes and escaped blanks", () => {
    const read = (value: string) => fromFile(`*title: ${value}\n*font: x`).values.title;
    assert.equal(read("\\033[A\\n\\\\\x1b\x01"), "\x1b[A\n\\\x1b\x01");
    assert.equal(read("\\ a\\ "), " a ");
    assert.equal(read("a\\040"), "a ");
    assert.equal(read("\\303\\251\\\\"), "é\\");
  });

  it("do not let a comment swallow the next line", () => {
    assert.equal(fromFile("! URxvt.font: a,\\\n*saveLines: 5").values.saveLines, 5);
  });

  it("warn about an include that is missing or endless, and go on", () => {
    const { values, warnings } = load({
      files: {
        ".Xdefaults": '#include "gone"\n#include "loop"\n*saveLines: 5',
        loop: '#include "loop"',
      },
    });
    assert.equal(values.saveLines, 5);
    assert.deepEqual(warnings, [
      "~/.Xdefaults:1: cannot read ~/gone: No such file or directory",
      "~/loop:1: too many #includes; does loop include itself?",
    ]);
  });

  it("never throw, whatever they hold", () => {
    const piece = fc.oneof(
      fc.constantFrom(..."\n\n\n\\:.*?!# \"'(),\0\r", "/*", "*/", "\n#if ", "\n#else", "\n#endif"),
      fc.constantFrom(
        "\n#define A",
        "A",
        '\n#include ".Xresources"',
        "\nURxvt.",
        "keysym.",
        "title:",
      ),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    check(
      fc.property(fc.array(piece, { maxLength: 60, size: "max" }), (pieces) => {
        assert.equal(typeof fromFile(pieces.join("")).values.title, "string");
      }),
      200,
    );
  });
});

describe("lines that do nothing in urxvt", () => {
  it("stay so in a ~/.Xresources beside the ~/.Xdefaults in use, but for dxvt's own", () => {
    const old = "#define N 5\nURxvt.title: old\nURxvt.lineSpace: N\nDxvt.saveLines: N";
    const read = (xdefaults: string) => {
      const { values, config } = load({ files: { ".Xdefaults": xdefaults, ".Xresources": old } });
      return [values.title, values.lineSpace, values.saveLines, config.remarks.length];
    };
    assert.deepEqual(read("URxvt.title: new"), ["new", 0, 5, 1]);
    assert.deepEqual(read("Emacs.font: x"), ["old", 5, 5, 0]);
    assert.deepEqual(read('#include ".Xresources"'), ["old", 5, 5, 0]);
  });

  it("load no bundled extension, unless they are dxvt's own", () => {
    const isLeftover = (owner: string, name: string) =>
      load({ files: { ".Xdefaults": `${owner}.${name}: 1` } }).config.isLeftover(name);
    for (const name of ["clipboard.autocopy", "url-select.underline", "matcher.pattern.1", "ip"]) {
      assert.deepEqual([isLeftover("URxvt", name), isLeftover("Dxvt", name)], [true, false], name);
    }
    assert.equal(isLeftover("URxvt", "matcher.button"), false);
  });

  it("do not set inheritPixmap", () => {
    const read = (line: string) => load({ xrm: [line] }).config.resource("inheritPixmap");
    assert.deepEqual(["*inheritPixmap: 1", "Dxvt.inheritPixmap: 1"].map(read), [undefined, "1"]);
  });
});

describe("the sources of resources", () => {
  it("override each other in urxvt's order, with the server's as they are now", async () => {
    await using server = await startDisplay();
    const display = xlib.XOpenDisplay(cString(server.name));
    const files: Record<string, string> = {};
    const env: Record<string, string> = { XAPPLRESDIR: "~/app" };
    const read = (...xrm: string[]) => load({ files, env, display, xrm }).values.title;
    const setProperty = (name: string) =>
      server.run(["xprop", "-root", "-f", name, "8s", "-set", name, `*title: ${name}`]);

    for (const name of ["app/URxvt", "app/Dxvt", ".Xresources", ".Xdefaults"]) {
      files[name] = `*title: ${name}`;
      assert.equal(read(), name);
    }
    files[".Xresources"] += "\nDxvt.saveLines: 5";
    for (const name of ["RESOURCE_MANAGER", "SCREEN_RESOURCES"]) {
      await setProperty(name);
      assert.equal(read(), name);
    }
    assert.equal(load({ files, display }).values.saveLines, 10_000);
    files[`.Xdefaults-${Deno.hostname()}`] = "*title: host";
    assert.equal(read(), "host");
    files.chosen = "*title: chosen";
    env.XENVIRONMENT = "~/chosen";
    assert.equal(read(), "chosen");
    assert.equal(read("*title: flag"), "flag");

    await server.run(["xprop", "-root", "-remove", "RESOURCE_MANAGER"]);
    const sized = {
      ".Xresources": "#if defined COLOR && WIDTH == 1280\n*saveLines: HEIGHT\n#endif",
    };
    assert.equal(load({ files: sized, display }).values.saveLines, 1024);
    xlib.XCloseDisplay(display);
  });
});
