// What someone's old settings come to, in a running terminal.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, until, untilEqual } from "../support/mod.ts";

describe("defaults: urxvt", () => {
  it("sends the keys, and has the size and colours, that urxvt itself has", async () => {
    const observe = async (options) => {
      await using term = await startTerminal({ ...options, resources: { iso14755: false } });
      await term.write("\x1b[44m \x1b[m");
      await term.key("Home", "F1", "ctrl+Left", "ctrl+minus", "ctrl+shift+c", "ctrl+shift+n", "x");
      let keys = "";
      await until(async () => (keys += await term.read()).endsWith("x"));
      const colours = () => term.cellPicture([0, 0]).then((cell) => cell.colours());
      await untilEqual(colours, [0x0000cd]);
      const { cellWidth, cellHeight } = await term.grid();
      return [keys, cellWidth, cellHeight, (await term.cellPicture([5, 5])).colours()];
    };
    const ours = await observe({ args: ["-xrm", "Dxvt.defaults: urxvt"] });
    assert.equal(ours[0], "\x1b[7~\x1b[11~\x1bOd\x1f\x03\x0ex");
    assert.deepEqual(ours, await observe({ executable: "urxvt" }));
  });
});

describe("an old resource file", () => {
  it("leaves a key its usual job if its extension is missing", async () => {
    await using term = await startTerminal({
      resources: {
        "keysym.Control-Shift-V": "perl:absent:paste",
        "keysym.C-plus": "absent:bigger",
        "keysym.F1": "absent:help",
      },
    });
    await term.display.setSelection("text", "clipboard");
    await term.key("F1", "ctrl+shift+v");
    await term.expectInput("\x1bOPtext");
    const { cellHeight } = await term.grid();
    await term.key("ctrl+plus");
    await until(async () => (await term.grid()).cellHeight > cellHeight);
  });

  it("loads nothing that urxvt would not, and may name what dxvt does itself", async () => {
    await using term = await startTerminal({
      env: { URXVT_PERL_VERBOSITY: "3" },
      resources: {
        "perl-ext-common": "selection,osc52,new-window",
        "clipboard.autocopy": true,
        "inheritPixmap": true,
        "keysym.F1": "perl:new-window",
      },
    });
    await term.key("F1");
    const windows = () => term.display.xdotool("search", "--onlyvisible", "--class", "Dxvt");
    await until(async () => (await windows()).trim().split("\n").length === 2);
    assert.match(term.stderr, /^(dxvt: selection: loading .*\n)+$/);
  });

  it("sets the colours above 15", async () => {
    await using term = await startTerminal({ resources: { color200: "#123456" } });
    assert.equal(
      await term.query("\x1b]104\x07\x1b]4;200;?\x07"),
      "\x1b]4;200;rgb:1212/3434/5656\x07",
    );
  });
});

describe("a new terminal", () => {
  it("holds the view in the scrollback under output, until a key is typed", async () => {
    await using term = await startTerminal({ args: ["-geometry", "20x5", "--color1", "#ff0000"] });
    const isAtTop = async () => (await term.cellPicture([0, 0])).at(1, 1) === 0xff0000;
    await term.write(`\x1b[41m \x1b[m${"\n".repeat(6)}`);
    await term.key("shift+Prior");
    await until(isAtTop);
    await term.write(`${"\n".repeat(20)}\x1b]11;#000080\x07`);
    await until(async () => (await term.cellPicture([2, 5])).at(1, 1) === 0x80);
    assert.ok(await isAtTop());
    await term.key("x");
    await until(async () => !await isAtTop());
  });

  it("takes its class, folder, font size and cursor from the command line", async () => {
    await using term = await startTerminal({
      args: ["--class", "Mail", "--working-directory=/usr", "--font-size", "20", "-insecure"],
      resources: { cursorShape: "bar" },
    });
    assert.equal(await term.property("WM_CLASS"), '"dxvt", "Mail"');
    assert.equal(Deno.readLinkSync(`/proc/${term.child.pid}/cwd`), "/usr");
    assert.match(await term.query("\x1b]50;?\x07"), /xft:monospace:size=20\W/);
    assert.equal(await term.query("\x1bP$q q\x1b\\"), "\x1bP1$r6 q\x1b\\");
  });
});
