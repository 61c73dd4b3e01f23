// Shows the time in the top right corner without an overlay: `refreshBegin` writes it into the row
// just before each frame is painted, and `refreshEnd` puts the row back.

//:META:DESCRIPTION:a clock drawn from the refresh hooks, as an example
//:META:PERMISSION:screen-read to save the cells under the clock
//:META:PERMISSION:screen-write to draw the clock, and to put those cells back

import type { Package, Terminal } from "dxvt";
import { CLOCK_WIDTH, clockText, everySecond } from "./lib/clock.ts";

export default function (term: Terminal, dxvt: Package): void {
  let restore: (() => void) | undefined;

  term.on("start", () => everySecond(dxvt, () => term.wantRefresh()));

  term.on("refreshBegin", () => {
    const row = term.viewStart();
    // All of the row is saved: the clock may cover half of a wide character, which erases it.
    // Unlike rowText, rowsText has only the cells in use, so the others can be made unused again.
    const text = term.rowsText(row, row).text.replace(/\n$/, "");
    const renditions = term.rowRend(row);
    const col = Math.max(term.ncol - CLOCK_WIDTH, 0);
    term.setRowText(row, clockText(dxvt), col);
    term.setRowRend(row, new Array(CLOCK_WIDTH).fill(dxvt.DEFAULT_RSTYLE), col);
    restore = () => {
      term.setRowText(row, text);
      term.setRowLength(row, text.length);
      term.setRowRend(row, renditions);
    };
  });

  term.on("refreshEnd", () => {
    restore?.();
    restore = undefined;
  });
}
