// Shows the time in the top right corner, in an overlay.

//:META:DESCRIPTION:a clock in an overlay

import type { Package, Terminal } from "dxvt";
import { CLOCK_WIDTH, clockText, everySecond } from "./lib/clock.ts";

export default function (term: Terminal, dxvt: Package): void {
  term.on("start", () => {
    const overlay = term.overlay(-1, 0, CLOCK_WIDTH, 1, dxvt.OVERLAY_RSTYLE, 0);
    const tick = () => overlay.set(0, 0, clockText(dxvt));
    tick();
    everySecond(dxvt, tick);
  });
}
