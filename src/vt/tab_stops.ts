// The columns where a tab stops.

const DEFAULT_INTERVAL = 8;

/** Stops beyond a narrowed window are kept for when it widens again. */
export class TabStops {
  #stops = new Uint8Array(0);

  /** Gives columns that are new the default stops. */
  resize(cols: number): void {
    const old = this.#stops;
    if (cols <= old.length) return;
    this.#stops = new Uint8Array(cols);
    this.reset();
    this.#stops.set(old);
  }

  /** Sets a stop at every eighth column, and no others. */
  reset(): void {
    this.clearAll();
    for (let col = DEFAULT_INTERVAL; col < this.#stops.length; col += DEFAULT_INTERVAL) {
      this.#stops[col] = 1;
    }
  }

  /** Removes every stop. */
  clearAll(): void {
    this.#stops.fill(0);
  }

  /** Sets or removes one stop. */
  set(col: number, on: boolean): void {
    this.#stops[col] = on ? 1 : 0;
  }

  /** Whether a column has a stop. */
  has(col: number): boolean {
    return this.#stops[col] === 1;
  }

  /** The first stop after a column, or else `limit`. */
  next(col: number, limit: number): number {
    do col++; while (col < limit && this.#stops[col] === 0);
    return col;
  }

  /** The last stop before a column, or else `limit`. */
  previous(col: number, limit: number): number {
    do col--; while (col > limit && this.#stops[col] === 0);
    return col;
  }
}
