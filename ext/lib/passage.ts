// Screen rows as ordinary strings, and the way back from a string's offsets to cells.
//
// Patterns run on these strings rather than on cell text, so that `\w`, `.` and literal text match
// wide characters and combining marks as they would anywhere else.

import type { CellText, Position, Terminal } from "dxvt";
import { isPadding, type Span } from "./cells.ts";
import type { Range } from "./perl/pattern.ts";

/** A line can wrap for megabytes. This many cells of it are read beyond the rows asked for. */
const REACH = 4096;

/** What cell text holds in place of real text: private-use characters, and padding. */
const STAND_IN = /[\ue000-\uf8ff\uffff]/;

function decode(term: Terminal, cells: CellText): string {
  return STAND_IN.test(cells) ? term.specialDecode(cells) : cells;
}

/** The last index in the ascending `values` whose value is at most `limit`. */
function lastAtMost(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = values.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Some rows, widened to whole logical lines, as they were when it was made. */
export class Passage {
  readonly #term: Terminal;
  readonly #firstRow: number;
  readonly #cells: CellText;
  readonly #rowStarts: Int32Array;
  #text?: string;

  constructor(term: Terminal, first: number, last: number) {
    const reach = Math.ceil(REACH / term.ncol);
    this.#term = term;
    this.#firstRow = Math.max(term.line(first).beg, first - reach);
    const rows = term.rowsText(this.#firstRow, Math.min(term.line(last).end, last + reach));
    this.#cells = rows.text;
    this.#rowStarts = rows.offsets;
  }

  /** All of it, with a newline after each line. */
  get text(): string {
    return this.#text ??= decode(this.#term, this.#cells);
  }

  /** Its logical lines, from the top. */
  lines(): TextLine[] {
    let start = 0;
    return this.#cells.replace(/\n$/, "").split("\n").map((cells) => {
      const line = new TextLine(this.#term, this, cells, start);
      start += cells.length + 1;
      return line;
    });
  }

  /** The position of the cell with this index, counted through the whole passage. */
  position(index: number): Position {
    const row = lastAtMost(this.#rowStarts, index);
    return [this.#firstRow + row, index - this.#rowStarts[row]];
  }

  /** The index of the cell at a position. */
  index([row, col]: Position): number {
    return this.#rowStarts[row - this.#firstRow] + col;
  }
}

/** One logical line. */
export class TextLine {
  /** The line as an ordinary string. */
  readonly text: string;
  readonly #term: Terminal;
  readonly #passage: Passage;
  readonly #cells: CellText;
  readonly #start: number;
  #offsets?: number[];

  constructor(term: Terminal, passage: Passage, cells: CellText, start: number) {
    this.text = decode(term, cells);
    this.#term = term;
    this.#passage = passage;
    this.#cells = cells;
    this.#start = start;
  }

  /** Where in `text` each cell's character starts, and then its length. */
  get #cellOffsets(): number[] {
    if (this.#offsets) return this.#offsets;
    const offsets: number[] = [];
    for (let cell = 0, offset = 0; cell < this.#cells.length; cell++) {
      const unit = this.#cells[cell];
      offsets.push(isPadding(this.#cells, cell) ? offsets.at(-1) ?? 0 : offset);
      if (unit !== "\uffff") offset += decode(this.#term, unit).length;
    }
    offsets.push(this.text.length);
    return this.#offsets = offsets;
  }

  /** The cells that show a stretch of `text`. It takes whole characters, and at least one cell. */
  span({ start, end }: Range): Span {
    const offsets = this.#cellOffsets;
    let first = lastAtMost(offsets, start);
    while (first > 0 && isPadding(this.#cells, first)) first--;
    const last = lastAtMost(offsets, Math.max(start, end - 1));
    const [row, col] = this.#passage.position(this.#start + last);
    return { beg: this.#passage.position(this.#start + first), end: [row, col + 1] };
  }

  /** The offset in `text` of the character at `cell`, or the nearer end if it is outside. */
  offset(cell: Position): number {
    const index = this.#passage.index(cell) - this.#start;
    return this.#cellOffsets[Math.min(Math.max(index, 0), this.#cells.length)] ?? 0;
  }
}

/** The logical line that `row` is part of. */
export function lineAt(term: Terminal, row: number): TextLine {
  return new Passage(term, row, row).lines()[0];
}
