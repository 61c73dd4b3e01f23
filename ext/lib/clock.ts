// The time of day, for the extensions that show it.

import type { Package } from "dxvt";

/** How many cells `clockText` takes. */
export const CLOCK_WIDTH = 8;

/** The local time, as " 9:05:00". */
export function clockText(dxvt: Package): string {
  return new Date(dxvt.NOW * 1000).toTimeString().slice(0, CLOCK_WIDTH).replace(/^0/, " ");
}

/** Calls `tick` just after each full second. */
export function everySecond(dxvt: Package, tick: () => void): void {
  // The margin keeps a timer that fires a little early from showing the old second again.
  dxvt.timer().start(Math.floor(dxvt.NOW) + 1.02, 1).cb(tick);
}
