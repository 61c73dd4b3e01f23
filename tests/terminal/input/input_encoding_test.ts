// Real key and button events, all the way to the bytes on the pty.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startDisplay, startTerminal, until } from "../../support/mod.ts";

/** ESC is written as "E" here. */
const escapes = (text) => text.replaceAll("E", "\x1b");

async function expectKeys(term, table) {
  await term.key(...Object.keys(table));
  await term.expectInput(escapes(Object.values(table).join("")));
}

describe("keys in a window", () => {
  it("send xterm's codes, in each mode that a program sets", async () => {
    await using term = await startTerminal();
    await expectKeys(term, {
      "alt+x": "Ex",
      "ctrl+space": "\0",
      "shift+Tab": "E[Z",
      "F5": "E[15~",
    });
    await expectKeys(term, { "ctrl+Left": "E[1;5D", "Home": "E[H", "BackSpace": "\x7f" });
    await term.write(escapes("E[?1;67hE="));
    await expectKeys(term, { Up: "EOA", KP_Enter: "EOM", BackSpace: "\b" });
    await term.write(escapes("E[>4;2m"));
    await expectKeys(term, { "ctrl+i": "E[27;5;105~", "shift+Return": "E[27;2;13~" });
  });

  it("send ESC for Meta after a program has left mode 1034 set", async () => {
    await using term = await startTerminal();
    await term.write(escapes("E[?1034h"));
    await expectKeys(term, { "alt+b": "Eb" });
    await term.write(escapes("E[?1036l"));
    await expectKeys(term, { "alt+b": "â" });
  });

  it("send rxvt's codes under an rxvt termName", async () => {
    await using term = await startTerminal({ args: ["-tn", "rxvt-unicode-256color"] });
    await expectKeys(term, { "Home": "E[7~", "ctrl+Left": "EOd", "shift+F1": "E[23~" });
  });

  it("follow the kitty protocol's flags, which each screen keeps for itself", async () => {
    await using term = await startTerminal();
    await term.write(escapes("E[?1049hE[>5u"));
    await expectKeys(term, { "Escape": "E[27u", "a": "a", "alt+shift+1": "E[49:33;4u" });
    await term.write(escapes("E[=27u"));
    const shiftA = "E[57441;2uE[97;2;65uE[97;2:3uE[57441;1:3u";
    await term.display.xdotool("keydown", 50, "keydown", 38, "keyup", 38, "keyup", 50);
    await term.expectInput(escapes(shiftA));
    await term.write(escapes("E[?1049l"));
    await expectKeys(term, { Escape: "E" });
  });

  it("repeat without a release in between under the kitty protocol", async () => {
    await using display = await startDisplay();
    await using term = await startTerminal({ display });
    await display.run(["xset", "r", "on"]);
    await term.write(escapes("E[>10u"));
    await term.display.xdotool("keydown", "w");
    let input = "";
    await until(async () => (input += await term.read()).includes(":2u"));
    assert.ok(input.startsWith(escapes("E[119uE[119;1:2u")), JSON.stringify(input));
  });
});

describe("the mouse in a window", () => {
  it("is reported in each encoding", async () => {
    await using term = await startTerminal({ args: ["-geometry", "110x10"] });
    const { cellWidth, cellHeight } = await term.grid();
    const pixel = [100.5 * cellWidth, 2.5 * cellHeight].map((n) => Math.floor(n) + 1).join(";");
    const reports = {
      1005: "E[M!\x85#E[M#\x85#",
      1015: "E[33;101;3ME[35;101;3M",
      1006: "E[<1;101;3ME[<1;101;3m",
      1016: `E[<1;${pixel}ME[<1;${pixel}m`,
    };
    for (const [mode, expected] of Object.entries(reports)) {
      await term.write(escapes(`E[?1000;${mode}h`));
      await term.click([2, 100], { button: 2 });
      await term.expectInput(escapes(expected));
    }
    await term.write(escapes("E[?1016lE[?9h"));
    await term.click([2, 100], { button: 2 });
    assert.deepEqual([...await term.readBytes()], [0x1b, 0x5b, 0x4d, 0x21, 0x85, 0x23]);
  });

  it("reports each button with Meta and Control, and none with Shift", async () => {
    await using term = await startTerminal({ resources: { "perl-ext-common": "" } });
    await term.write(escapes("E[?1002;1006h"));
    const codes = { 1: 0, 2: 1, 3: 2, 4: 64, 5: 65, 6: 66, 7: 67, 8: 128, 9: 129 };
    await term.move([0, 0]);
    const clicks = Object.keys(codes).flatMap((button) => ["click", "--delay", 0, button]);
    for (
      const [hold, bits] of Object.entries({ "alt": 8, "ctrl": 16, "ctrl+alt": 24, "super": 0 })
    ) {
      await term.display.xdotool("keydown", hold, ...clicks, "keyup", hold);
      const reports = Object.values(codes).map((code) =>
        `E[<${code + bits};1;1M${code === 64 || code === 65 ? "" : `E[<${code + bits};1;1m`}`
      );
      await term.expectInput(escapes(reports.join("")));
    }
    await term.display.xdotool("keydown", "shift", ...clicks, "keyup", "shift");
    assert.equal(await term.read(), "");
  });

  it("reports a release if and only if it reported the press, whatever an extension takes", async () => {
    const hooks = `term.on("buttonPress", ({ button }) => button === 1);
      term.on("buttonRelease", ({ button }) => button === 3)`.replace("\n", "");
    await using term = await startTerminal({ resources: { "perl-eval": hooks } });
    await term.write(escapes("E[?1002;1006h"));
    await term.drag([0, 0], [1, 1]);
    await term.click([0, 0], { button: 3 });
    await term.expectInput(escapes("E[<2;1;1ME[<2;1;1m"));
  });

  it("sends arrow keys for the wheel on the alternate screen, unless that is turned off", async () => {
    await using term = await startTerminal();
    const wheel = (hold) => term.click([0, 0], { button: 5, hold });
    await term.write(escapes("E[?1049hE[?1h"));
    await wheel();
    await term.expectInput(escapes("EOB".repeat(5)));
    await term.write(escapes("E[?1000h"));
    await wheel("shift");
    await term.write(escapes("E[?1000;1007l"));
    await wheel();
    assert.equal(await term.read(), "");

    await using plain = await startTerminal({ args: ["+ssw"] });
    await plain.write(escapes("E[?1049h"));
    await plain.click([0, 0], { button: 5 });
    assert.equal(await plain.read(), "");
  });

  it("reports the wheel, modifiers, drags and bare motion as the mode asks", async () => {
    await using term = await startTerminal();
    await term.write(escapes("E[?1002;1006h"));
    await term.click([0, 0], { button: 5, hold: "ctrl" });
    await term.drag([1, 1], [3, 4]);
    await term.expectInput(escapes("E[<81;1;1ME[<0;2;2ME[<32;5;4ME[<0;5;4m"));
    await term.drag([1, 1], [3, 4], { button: 8 });
    await term.expectInput(escapes("E[<128;2;2ME[<160;5;4ME[<128;5;4m"));
    await term.write(escapes("E[?1003h"));
    await term.move([5, 6]);
    await term.move([5.2, 6.2]);
    await term.expectInput(escapes("E[<35;7;6M"));
  });
});

describe("a paste in a window", () => {
  it("cannot end its bracket or carry a control character", async () => {
    await using term = await startTerminal();
    await term.write(escapes("E[?2004h"));
    await term.display.setSelection(escapes("aE[201~\x03\u009bb\n"));
    await term.key("shift+Insert");
    await term.expectInput(escapes("E[200~a[201~b\rE[201~"));
  });
});
