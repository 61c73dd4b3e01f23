// Lays rows out at another width. It streams, so a line of any length needs one row of memory.

import type { ImageStrip } from "./image.ts";
import { MIN_COLUMNS } from "../limits.ts";
import { CELL_WORDS, WIDE_TAIL } from "./cell.ts";
import type { History } from "./history.ts";
import {
  type Position,
  ROW_BIDI,
  ROW_DOUBLE_WIDTH,
  ROW_IMAGES,
  ROW_MARKS,
  ROW_PADDED,
  ROW_SIZE,
  ROW_STYLED,
  ROW_UNICODE,
  ROW_WRAPPED,
  rowStride,
  RowView,
} from "./row.ts";

/** Takes old rows in order, and pushes new ones to a history. */
export class Reflow {
  /** How many rows were made. */
  count = 0;

  readonly #output: History;
  readonly #oldCols: number;
  readonly #cols: number;
  readonly #rewrap: boolean;
  /** The points not yet reached, the next one last. */
  readonly #points: Position[];
  #taken = 0;

  // The row being made.
  readonly #cells: Int32Array;
  #length = 0;
  #flags = 0;
  #images: ImageStrip[] | undefined = undefined;
  #midLine = false;

  /**
   * Without `rewrap`, rows are cut off. `points` count rows from the first that is taken; each is
   * changed to count from the first that is made. One that is past its line's end stays as far
   * past it, which may be past the last column.
   */
  constructor(output: History, oldCols: number, cols: number, rewrap: boolean, points: Position[]) {
    this.#output = output;
    this.#oldCols = oldCols;
    this.#cols = cols;
    this.#rewrap = rewrap;
    this.#points = points.toSorted((a, b) => b.row - a.row || b.col - a.col);
    this.#cells = new Int32Array(rowStride(cols));
  }

  /** Takes every row out of a history. */
  takeHistory(history: History): void {
    const view = new RowView();
    this.#output.donor = history;
    while (history.count > 0) {
      const unchanged = !this.#midLine && history.length(0) <= this.#cols &&
        !(history.flags(0) & (ROW_WRAPPED | ROW_SIZE)) && !this.#pointBefore(Infinity);
      if (unchanged) {
        this.#output.takeOldest();
        this.#taken++;
        this.count++;
      } else {
        history.read(0, this.#oldCols, view);
        history.trim(history.count - 1);
        this.take(view);
      }
    }
    this.#output.donor = undefined;
  }

  /** Takes one row. */
  take(view: RowView): void {
    if (!this.#midLine && this.#cols >= 2 * MIN_COLUMNS) this.#flags = view.flags & ROW_SIZE;
    if (!this.#midLine) this.#flags |= view.flags & ROW_BIDI;
    const width = this.#flags & ROW_DOUBLE_WIDTH ? this.#cols >> 1 : this.#cols;
    const length = view.textLength(this.#oldCols);
    if (length > 0 && this.#length + (view.content(1) === WIDE_TAIL ? 2 : 1) > width) {
      this.#wrap(width);
    }
    this.#flags |= view.flags & (ROW_MARKS | ROW_IMAGES);
    if (view.images) this.#images = this.#images?.concat(view.images) ?? view.images;

    const continues = (this.#rewrap || this.#cols === this.#oldCols) &&
      (view.flags & ROW_WRAPPED) !== 0;
    let from = 0;
    for (;;) {
      let to = Math.min(length, from + width - this.#length);
      if (to < length && view.content(to) === WIDE_TAIL) to--;
      const last = to === length || !this.#rewrap;
      this.#movePoints(last ? Infinity : to, this.#length - from, continues ? length : Infinity);
      this.#copy(view, from, to);
      if (last) break;
      this.#wrap(width);
      from = to;
    }
    this.#taken++;

    this.#midLine = continues;
    if (continues) return;
    if (length - from <= width) {
      // Empty cells after the text may have a colour. They are cut off, never wrapped.
      this.#copy(view, length, Math.min(view.length, length + width - this.#length));
    }
    this.#flush(0);
  }

  /** Ends the last line, and moves the points below it along. */
  finish(): void {
    if (this.#midLine) this.#flush(0);
    for (const point of this.#points) point.row += this.count - this.#taken;
  }

  #pointBefore(col: number): boolean {
    const points = this.#points;
    if (points.length === 0) return false;
    const next = points[points.length - 1];
    return next.row <= this.#taken && next.col < col;
  }

  #movePoints(before: number, shift: number, lastColumn: number): void {
    while (this.#pointBefore(before)) {
      const point = this.#points.pop()!;
      point.row = this.count;
      point.col = Math.min(point.col, lastColumn) + shift;
    }
  }

  #copy(view: RowView, from: number, to: number): void {
    if (from >= to) return;
    const source = view.cells;
    const cells = this.#cells;
    const start = view.offset + from * CELL_WORDS;
    const target = this.#length * CELL_WORDS;
    const step = view.flags & ROW_STYLED ? 1 : CELL_WORDS;
    const words = (to - from) * CELL_WORDS;
    for (let i = 0; i < words; i += step) cells[target + i] = source[start + i];
    this.#length += to - from;
    this.#flags |= view.flags & (ROW_STYLED | ROW_UNICODE);
  }

  #wrap(width: number): void {
    const kept = this.#flags & (ROW_SIZE | ROW_BIDI);
    this.#flush(this.#length < width ? ROW_WRAPPED | ROW_PADDED : ROW_WRAPPED);
    this.#flags = kept;
  }

  #flush(flags: number): void {
    this.#output.push(this.#cells, 0, this.#length, this.#flags | flags, this.#images);
    this.#cells.fill(0, 0, this.#length * CELL_WORDS);
    this.#length = this.#flags = 0;
    this.#images = undefined;
    this.count++;
  }
}
