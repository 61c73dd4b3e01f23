// Visits every cell, for the side tables. One that is full keeps what the newest cells use, up to
// half of its size, and takes the rest out of the cells: so a sweep's cost is spread over many ids.

import type { Emulator } from "../emulator.ts";
import type { ATTRS, CONTENT } from "./cell.ts";

/** Rewrites one word of every cell where that has a bit of `mask`, the newest first. */
export function sweep(
  { screen, primary, alternate, history, damage }: Emulator,
  word: typeof CONTENT | typeof ATTRS,
  mask: number,
  map: (value: number) => number,
): void {
  screen.mapWords(word, mask, map);
  (screen === primary ? alternate : primary)?.mapWords(word, mask, map);
  history.mapWords(word, mask, map);
  damage.all = true;
}
