// Visits every cell, for the side tables. One that is full keeps what the newest cells use, up to
// half of its size, and takes the rest out of the cells: so a sweep's cost is spread over many ids.

import type { ATTRS, CONTENT, Pen } from "./cell.ts";
import type { History } from "./history.ts";
import type { Screen } from "./screen.ts";

/** Every place that can hold an id of a side table. */
export interface IdHolders {
  /** The one of the next two that is shown. */
  readonly screen: Screen;
  readonly primary: Screen;
  readonly alternate: Screen | undefined;
  readonly history: History;
  readonly pen: Pen;
  readonly penStack: readonly Pen[];
  /** Told that any cell may have changed. */
  readonly damage: { all: boolean };
}

/** Rewrites one word of every cell where that has a bit of `mask`, the newest first. */
export function sweep(
  { screen, primary, alternate, history, damage }: IdHolders,
  word: typeof CONTENT | typeof ATTRS,
  mask: number,
  map: (value: number) => number,
): void {
  screen.mapWords(word, mask, map);
  (screen === primary ? alternate : primary)?.mapWords(word, mask, map);
  history.mapWords(word, mask, map);
  damage.all = true;
}
