// What changed since the last paint.

import { ROW_CHANGED, ROW_DIRTY } from "./grid/row.ts";
import type { Screen } from "./grid/screen.ts";

/**
 * To bring a painted screen up to date: if `all`, paint everything; otherwise move the pixels of
 * rows `scrollTop` to `scrollBottom` up by `scrollBy` rows (down if negative), then paint the
 * dirty rows. Then call `clear`. The cursor, the selection and the palette are not tracked here.
 */
export class Damage {
  /** Also set by any output while the view is scrolled back. */
  all = true;
  scrollTop = 0;
  /** Inclusive. */
  scrollBottom = 0;
  /** May exceed the region's height, and then all of its rows are dirty. */
  scrollBy = 0;

  readonly #owner: { readonly screen: Screen };

  constructor(owner: { readonly screen: Screen }) {
    this.#owner = owner;
  }

  /** Whether a row needs painting. For a scrollback row, only `all` says so. */
  isDirty(row: number): boolean {
    const { screen } = this.#owner;
    return this.all || row >= 0 && (screen.flags[screen.slot(row)] & ROW_DIRTY) !== 0;
  }

  /** Declares everything painted. */
  clear(): void {
    const { flags } = this.#owner.screen;
    for (let slot = 0; slot < flags.length; slot++) flags[slot] &= ~ROW_DIRTY;
    this.all = false;
    this.scrollBy = 0;
  }

  /** Whether a screen row was edited since this was last asked of it. Independent of painting. */
  takeChanged(row: number): boolean {
    const { screen } = this.#owner;
    const slot = screen.slot(row);
    const changed = (screen.flags[slot] & ROW_CHANGED) !== 0;
    screen.flags[slot] &= ~ROW_CHANGED;
    return changed;
  }

  /** Records that rows moved. One region's moves add up; any other region is painted afresh. */
  scrolled(top: number, bottom: number, by: number): void {
    if (this.scrollBy === 0) {
      this.scrollTop = top;
      this.scrollBottom = bottom;
    }
    if (top === this.scrollTop && bottom === this.scrollBottom) {
      this.scrollBy += by;
      return;
    }
    const { screen } = this.#owner;
    for (let row = top; row <= bottom; row++) screen.flags[screen.slot(row)] |= ROW_DIRTY;
  }
}
