// `dxvt doctor`, on a good and on a careless configuration.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { describe, it } from "node:test";
import { createHome, runDxvt, sharedDisplay } from "../support/mod.ts";

const CARELESS = `#define SIZE 500
URxvt.saveLines: SIZE
URxvt.saveline: 9
URxvt.font: xft:No Such Font:size=9
URxvt.color1: rde
URxvt.utmpInhibit: true
URxvt.matcher.button: 3
URxvt.keysym.C-Up: \\033[1;5A
URXVT.cursorBlink: true
XTerm*saveline: 9
*customization: -color
URxvt.perl-ext: my-perl
URxvt.tabbed.autohide: true
URxvt.matcher.buton: 3
URxvt.tabbed.autohid: true
URxvt.tabbedex.color7: red
`;

describe("dxvt doctor", () => {
  it("finds the libraries and the fonts, and no problem, without a configuration", async () => {
    const { status, stdout } = await runDxvt(["doctor"], { display: await sharedDisplay() });
    assert.equal(status, 0);
    assert.match(stdout, /^ {2}libXft +\/.*libXft\.so/m);
    assert.match(stdout, /^ {2}font +\S.*\n(.*\n){3} {2}cell +\d+ by \d+ pixels/m);
    assert.match(stdout, /^ {2}Landlock +in force .*files.*\n {2}seccomp +in force/m);
    assert.match(stdout, /No problems found/);
  });

  it("shows each setting's source, and what is misspelt, bad or unsupported", async () => {
    using home = createHome({ ".Xresources": CARELESS, ".urxvt/ext/my-perl": "" });
    const { stdout } = await runDxvt(["doctor", "-b", "5"], {
      home,
      display: await sharedDisplay(),
    });
    const lines = stdout.replaceAll(home.path, "~").split("\n").map((l) => l.replace(/ +/g, " "));
    for (
      const start of [
        " saveLines 500 (~/.Xresources:2)",
        " internalBorder 5 (-b)",
        " matcher.button 3 (~/.Xresources:7)",
        " keysym.C-Up \\033[1;5A (~/.Xresources:8)",
        "! URxvt.saveline unknown; did you mean saveLines? (~/.Xresources:3)",
        " URxvt.tabbed.autohide for the extension tabbed, which is not loaded",
        "! URxvt.tabbed.autohid unknown; did you mean tabbed.autohide?",
        " URxvt.tabbedex.color7 for the extension tabbedex",
        " matcher bundled",
        " my-perl ~/.urxvt/ext/my-perl, if dxvt ext list shows it as granted",
        "! URxvt.matcher.buton unknown; did you mean matcher.button?",
        "! URXVT.cursorBlink dxvt is not named URXVT",
        " URxvt.utmpInhibit unsupported: dxvt never writes login records",
        '! ~/.Xresources:5: color1: "rde" is not a colour',
      ]
    ) assert.ok(lines.some((line) => line.startsWith(start)), `${start}\nin\n${stdout}`);
    assert.match(stdout, /^! .*No Such Font/m);
    assert.doesNotMatch(stdout, /XTerm|customization/);
  });

  it("tells all that a start rejects, ignores or takes loosely, and runs nothing", async () => {
    const faults = {
      "matcher.button: left": /matcher.button is ignored: "left"/,
      "keysym.C-S-t: tabbed:newtab": /keysym.C-S-t: there is no action "newtab"/,
      "keysym.F2: perl:font-size:grow": /keysym.F2: there is no action "grow"/,
      "keysym.F3: dxvt:past": /keysym.F3: no action past/,
      "keysym.F4: perl:absent:paste": /keysym.F4 +the extension absent does not load/,
      "font-size.step: big": /font-size.step: "big"/,
      "tabbed.tab-fg: rde": /tabbed.tab-fg: "rde"/,
      "background: [80]black": /opacity has no effect without depth: 32/,
      "scrollBar: none": /scrollBar: "none" .* taking it as false/,
      "background.border: true ! why not": /background.border: .* taking it as false/,
      "pointerShape: arow": /arow/,
      "iconFile: no.png": /no\.png/,
      "chdir: nowhere": /nowhere/,
      "matcher.pattern.1: (": /matcher.pattern.1 is ignored/,
    };
    const lines = [...Object.keys(faults), "tabbed.tab-arguments: -e touch ran"];
    using home = createHome({ ".Xdefaults": lines.map((line) => `URxvt.${line}\n`).join("") });
    const display = await sharedDisplay();
    const { stdout } = await runDxvt(["doctor", "-e", "touch", "ran"], { home, display });
    const problems = stdout.split("\n").filter((line) => line.startsWith("!"));
    for (const message of Object.values(faults)) {
      assert.equal(
        problems.filter((line) => message.test(line)).length,
        1,
        `${message}\n${stdout}`,
      );
    }
    assert.equal(existsSync(`${home.path}/ran`), false);
  });

  it("names the package of a library that cannot be loaded, and fails", async () => {
    using home = createHome({ "lib/libXft.so.2": "not a library" });
    const env = { LD_LIBRARY_PATH: `${home.path}/lib` };
    const { status, stdout } = await runDxvt(["doctor"], { home, env });
    assert.equal(status, 1);
    assert.match(stdout, /^! libXft .*install libxft2/m);
  });

  it("still reads the files without a display, and fails", async () => {
    using home = createHome({ ".Xdefaults": "URxvt.saveLines: 7\n" });
    const { status, stdout } = await runDxvt(["doctor"], { home });
    assert.equal(status, 1);
    assert.match(stdout, /^! display +DISPLAY is not set/m);
    assert.match(stdout, /saveLines +7 /);
  });
});
