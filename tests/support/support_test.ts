// The harness, tried on urxvt, so that a fault here is not taken for one in dxvt.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { isAlive, sharedDisplay, startTerminal, until, untilEqual } from "./mod.ts";

const executable = "urxvt";

describe("the test harness", () => {
  it("prints, types, reads the screen and passes on the exit", async () => {
    await using term = await startTerminal({ executable });
    await term.write("héllo\nworld");
    assert.deepEqual(await term.lines(), ["héllo", "world"]);
    assert.equal(await term.query("\x1b[6n"), "\x1b[2;6R");
    await term.type("-a");
    await term.key("ctrl+c", "Return");
    await term.expectInput("-a\x03\r");
    assert.equal(await term.read(), "");
    await term.child.exit(0);
    assert.equal(await term.process.exited(), 0);
  });

  it("finds cells for the pointer and in the picture", async () => {
    await using term = await startTerminal({ executable, resources: { color1: "#ff0000" } });
    await term.write("one two three\n \x1b[41m \x1b[m");
    await untilEqual(async () => (await term.cellPicture([1, 1])).colours(), [0xff0000]);
    await term.click([0, 5], { count: 2 });
    await untilEqual(() => term.display.selection(), "two");
    await term.drag([0, 8], [0, 13]);
    await untilEqual(async () => (await term.display.selection()).trim(), "three");
    await term.display.setSelection("pasted");
    await term.click([5, 5], { button: 2 });
    await term.expectInput("pasted");
  });

  for (const windowManager of ["openbox", "i3"]) {
    it(`runs a shell under ${windowManager} and leaves no process`, async () => {
      const display = await sharedDisplay({ windowManager });
      let shell;
      {
        await using term = await startTerminal({ executable, display, command: ["sh"] });
        shell = term.child.pid;
        await term.type("echo $((6 * 7))\n");
        await term.waitForText(/\b42$/m);
        assert.equal(await term.property("_NET_WM_PID"), String(term.process.pid));
      }
      await until(() => !isAlive(shell));
    });
  }

  it("resizes by cells", async () => {
    await using term = await startTerminal({ executable });
    await term.resize(40, 10);
    const { columns, rows } = await term.grid();
    assert.deepEqual([columns, rows], [40, 10]);
  });
});
