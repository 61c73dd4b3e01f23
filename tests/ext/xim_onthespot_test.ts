import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { methodEnvironment, startMethod, untilTypingGives } from "../support/input_methods.ts";
import { startDisplay, startTerminal, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";

describe("xim-onthespot", () => {
  itBothWays(
    "xim-onthespot",
    "shows uim's unfinished text at the cursor, wrapped",
    async (start) => {
      await using display = await startDisplay();
      await using _uim = await startMethod("uim", display);
      const args = ["-pt", "OnTheSpot", "-pe", "xim-onthespot", "-geometry", "20x5"];
      await using term = await start({ display, env: await methodEnvironment("uim"), args });
      await term.write("\x1b[?25l\x1b[2;16H");
      /** For three pairs of cells, whether anything is drawn there. */
      const drawn = () =>
        Promise.all(
          [[1, 15], [1, 17], [2, 0]].map(async (cell) =>
            (await term.cellPicture(cell, 2)).colours().length > 1
          ),
        );
      await term.type("ni");
      await untilEqual(async () => (await drawn())[0], true);
      await term.type("hongo");
      await untilEqual(drawn, [true, true, true]);
      assert.deepEqual([await term.read(), await term.lines()], ["", []]);
      await term.key("space", "Return");
      await term.expectInput("日本語");
      await untilEqual(drawn, [false, false, false]);
    },
  );

  it("keeps the text when the focus goes while uim is sending it", async () => {
    await using display = await startDisplay();
    await using _uim = await startMethod("uim", display);
    const args = ["-pt", "OnTheSpot", "-pe", "xim-onthespot"];
    await using other = await startTerminal({ display });
    await using term = await startTerminal({ display, env: await methodEnvironment("uim"), args });
    await untilTypingGives(term, "a", "あ");
    for (let round = 0; round < 3; round++) {
      // Stopped, it finds the keys and the loss of the focus waiting together.
      term.process.kill("SIGSTOP");
      await term.type("nihon");
      await other.focus();
      term.process.kill("SIGCONT");
      await term.sync();
      await term.focus();
      await term.key("Return");
      await term.expectInput("にほん");
    }
  });
});
