// The selected cells. Owning an X selection is the host's business.

import { SPACE, WIDE_TAIL } from "./grid/cell.ts";
import type { Position } from "./grid/row.ts";
import type { Span } from "./landmarks.ts";
import type { Rows } from "./rows.ts";
import { cellsText, lineRows, spanText } from "./text.ts";
import { wordAt } from "./words.ts";

/** What one, two and three clicks select. */
export type SelectionUnit = "character" | "word" | "line";

function before(a: Position, b: Position): boolean {
  return a.row < b.row || a.row === b.row && a.col < b.col;
}

/**
 * The selection runs from `begin` up to, but without, `end`; `mark` is where the user started it.
 * A column may be `cols`, for the end of a row. It follows its text through scrolling and reflow,
 * and is cleared when that text changes.
 */
export class Selection {
  /** Goes up when other text is selected; not when the same text scrolls into the scrollback. */
  version = 0;
  rectangular = false;
  unit: SelectionUnit = "character";
  /** The mark, the beginning and the end, with line numbers for rows. */
  readonly points: readonly [Position, Position, Position] = [
    { row: 0, col: 0 },
    { row: 0, col: 0 },
    { row: 0, col: 0 },
  ];

  readonly #vt: Rows;
  /** How many of the last selected rows were on the screen at `watch`, and their hash. */
  #watchedRows = 0;
  #hash = 0;

  constructor(vt: Rows) {
    this.#vt = vt;
  }

  /** Whether any cell is selected. */
  get active(): boolean {
    const begin = this.points[1];
    const end = this.points[2];
    return before(begin, end) && (!this.rectangular || begin.col < end.col);
  }

  get mark(): Position {
    return this.#get(0);
  }
  set mark(position: Position) {
    this.#put(0, position);
  }
  get begin(): Position {
    return this.#get(1);
  }
  set begin(position: Position) {
    this.#put(1, position);
  }
  get end(): Position {
    return this.#get(2);
  }
  set end(position: Position) {
    this.#put(2, position);
  }

  /** The first selected column of a row; 0 if there is none. */
  firstColumn(row: number): number {
    const line = row + this.#vt.lineOffset;
    const begin = this.points[1];
    return this.#covers(line) && (this.rectangular || line === begin.row) ? begin.col : 0;
  }

  /** The column after the last selected one of a row; 0 if there is none. */
  endColumn(row: number): number {
    const line = row + this.#vt.lineOffset;
    const end = this.points[2];
    if (!this.#covers(line)) return 0;
    return this.rectangular || line === end.row ? end.col : this.#vt.cols;
  }

  /** Selects exactly these cells. */
  set(begin: Position, end: Position, rectangular = false): void {
    this.rectangular = rectangular;
    this.mark = this.begin = begin;
    this.end = end;
    this.unit = "character";
  }

  /** A click: sets the mark, and selects the word or line there. */
  start(at: Position, unit: SelectionUnit, rectangular = false): void {
    this.rectangular = rectangular;
    this.unit = unit;
    this.mark = at;
    this.dragTo(at);
  }

  /** A drag: selects from the mark to here, in whole units. */
  dragTo(at: Position): void {
    const { mark } = this;
    const to = this.#clamp(at);
    const [first, last] = before(to, mark) ? [to, mark] : [mark, to];
    if (this.rectangular) {
      this.begin = { row: first.row, col: Math.min(mark.col, to.col) };
      this.end = { row: last.row, col: Math.max(mark.col, to.col) };
    } else if (this.unit === "character" && !before(first, last)) {
      this.begin = this.end = first;
    } else {
      this.begin = this.#unitAt(first).begin;
      this.end = this.#unitAt(last).end;
    }
  }

  /** A right click: moves the nearer end here. Later drags move that same end. */
  extend(at: Position): void {
    if (this.active) {
      const { begin, end } = this;
      const index = (position: Position) => position.row * this.#vt.cols + position.col;
      const nearBegin = index(at) - index(begin) < index(end) - index(at);
      if (this.rectangular) {
        this.mark = {
          row: at.row - begin.row < end.row - at.row ? end.row : begin.row,
          col: at.col - begin.col < end.col - at.col ? end.col : begin.col,
        };
      } else if (!nearBegin) this.mark = begin;
      else this.mark = { row: end.row, col: end.col - (this.unit === "character" ? 0 : 1) };
    }
    this.dragTo(at);
  }

  /** Selects nothing. The mark stays. */
  clear(): void {
    if (this.active) this.version++;
    Object.assign(this.points[2], this.points[1]);
    this.#watchedRows = 0;
  }

  /** The selected text. */
  text(): string {
    if (!this.active) return "";
    const vt = this.#vt;
    const { begin, end } = this;
    if (!this.rectangular) return spanText(vt, begin, end);
    let text = "";
    for (let row = begin.row; row <= end.row; row++) {
      const view = vt.row(row);
      const from = view.content(begin.col) === WIDE_TAIL ? begin.col - 1 : begin.col;
      text += cellsText(vt, view, from, Math.min(end.col, view.textLength(vt.cols))) + "\n";
    }
    return text;
  }

  /** Before output: notes the selected text, so that no edit has to think of the selection. */
  watch(): void {
    this.dropIfOverwritten();
    if (!this.active) return;
    const first = Math.max(this.points[1].row, this.#vt.lineOffset);
    this.#watchedRows = Math.max(0, this.points[2].row - first + 1);
    this.#hash = this.#hashWatched();
  }

  /** After output: clears the selection if its text changed or left the scrollback. */
  dropIfOverwritten(): void {
    if (!this.active) return;
    const gone = this.points[2].row - this.#vt.lineOffset < this.#vt.topRow;
    if (gone || this.#watchedRows > 0 && this.#hashWatched() !== this.#hash) this.clear();
    this.#watchedRows = 0;
  }

  /** The lines from `first` to `last` now have numbers greater by `by`. */
  linesMoved(first: number, last: number, by: number): void {
    const begin = this.points[1];
    const end = this.points[2];
    if (end.row < first || begin.row > last) return;
    if (begin.row < first || end.row > last) return this.clear();
    for (const point of this.points) point.row += by;
    if (this.active) this.version++;
  }

  #hashWatched(): number {
    const last = this.points[2].row - this.#vt.lineOffset;
    let hash = 0;
    for (let row = last - this.#watchedRows + 1; row <= last; row++) {
      const view = this.#vt.row(row);
      for (let col = this.firstColumn(row), end = this.endColumn(row); col < end; col++) {
        hash = Math.imul(hash ^ Math.max(view.content(col), SPACE), 0x01000193) ^ hash >>> 15;
      }
    }
    return hash;
  }

  #covers(line: number): boolean {
    return line >= this.points[1].row && line <= this.points[2].row && this.active;
  }

  #unitAt({ row, col }: Position): Span {
    const vt = this.#vt;
    if (this.unit === "word") return wordAt(vt, row, col);
    if (this.unit === "line") {
      const { first, last } = lineRows(vt, row);
      if (!vt.settings.tripleclickwords) {
        return { begin: { row: first, col: 0 }, end: { row: last, col: vt.cols } };
      }
      const end = { row: last, col: vt.row(last).textLength(vt.cols) };
      return { begin: wordAt(vt, row, col).begin, end };
    }
    const view = vt.row(row);
    const length = view.textLength(vt.cols);
    if (col > length) return { begin: { row, col: length }, end: { row, col: vt.cols } };
    const half = col < vt.cols && view.content(col) === WIDE_TAIL ? 1 : 0;
    return { begin: { row, col: col - half }, end: { row, col: col + half } };
  }

  #clamp({ row, col }: Position): Position {
    const { topRow, rows, cols } = this.#vt;
    col = Math.max(0, Math.min(col, cols));
    if (row < topRow) return { row: topRow, col: this.rectangular ? col : 0 };
    if (row >= rows) return { row: rows - 1, col: this.rectangular ? col : cols };
    return { row, col };
  }

  #get(index: number): Position {
    const { row, col } = this.points[index];
    return this.#clamp({ row: row - this.#vt.lineOffset, col });
  }

  #put(index: number, position: Position): void {
    const { row, col } = this.#clamp(position);
    this.points[index].row = row + this.#vt.lineOffset;
    this.points[index].col = col;
    this.#watchedRows = 0;
    this.version++;
  }
}
