import assert from "node:assert/strict";
import { describe } from "node:test";
import { startUim, uimEnvironment } from "../e2e/uim.ts";
import { startDisplay, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";

describe("xim-onthespot", () => {
  itBothWays(
    "xim-onthespot",
    "shows uim's unfinished text at the cursor, wrapped",
    async (start) => {
      await using display = await startDisplay();
      await using _uim = await startUim(display);
      const args = ["-pt", "OnTheSpot", "-pe", "xim-onthespot", "-geometry", "20x5"];
      await using term = await start({ display, env: await uimEnvironment(), args });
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
});
