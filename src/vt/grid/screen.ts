// The cells of one screen. Rows live in fixed slots; scrolling only reorders the slots.

import { Charsets } from "../charsets.ts";
import type { ImageStrip } from "./image.ts";
import { eraseStrips } from "./strips.ts";
import { ATTRS, BG, CELL_WORDS, FG, Pen, PROTECTED, WIDE_TAIL } from "./cell.ts";
import {
  ROW_IMAGES,
  ROW_PADDED,
  ROW_STYLED,
  ROW_TOUCHED,
  ROW_UNICODE,
  ROW_UNIFORM,
  ROW_WRAPPED,
  rowStride,
  type RowView,
} from "./row.ts";

/** How far the window into `order` slides before it is moved back to the start. */
const ORDER_SLACK = 512;
/** Up to this many words, a loop is quicker than a call of `fill`. */
const SHORT_FILL = 48;
/** Up to this many words, a loop is quicker than doubling what is already filled. */
const SHORT_COPY = 80;

function store(
  cells: Int32Array,
  at: number,
  content: number,
  fg: number,
  bg: number,
  attrs: number,
): void {
  cells[at] = content;
  cells[at + FG] = fg;
  cells[at + BG] = bg;
  cells[at + ATTRS] = attrs;
}

/** The flags that a row needs to hold a cell. `style` is its three style words, or-ed. */
function flagsFor(content: number, style: number): number {
  return (style !== 0 ? ROW_STYLED : 0) | (content > 0x7f ? ROW_UNICODE : 0);
}

/** What DECSC saves. */
export class SavedCursor {
  row = 0;
  col = 0;
  pendingWrap = false;
  origin = false;
  readonly pen: Pen = new Pen();
  readonly charsets: Charsets = new Charsets();
}

/** Every edit here leaves no half of a wide character, and marks its row as touched. */
export class Screen {
  readonly cols: number;
  readonly rows: number;
  /** Words from a slot's cells to the next's. */
  readonly stride: number;
  /** Reach a cell through `index`, or else mind `ROW_UNIFORM`. */
  readonly cells: Int32Array;
  /** By slot: the cells from this column on are all zero. */
  readonly lengths: Int32Array;
  /** By slot: the `ROW_` flags. */
  readonly flags: Int32Array;
  /** By slot. */
  readonly images: (ImageStrip[] | undefined)[];
  saved: SavedCursor = new SavedCursor();
  /** The kitty keyboard protocol's flags; the last is in force. */
  keyboardStack: number[] = [];
  /** The `ROW_BIDI` flags that a cleared row gets, which are the modes in force. */
  bidi = 0;
  /** Unless this is set, no row has had any. */
  hasBidi = false;

  /** Row `r` is in slot `order[first + r]`, so that a whole-screen scroll is `first++`. */
  readonly #order: Int32Array;
  #first = 0;

  constructor(cols: number, rows: number) {
    this.cols = cols;
    this.rows = rows;
    this.stride = rowStride(cols);
    this.cells = new Int32Array(this.stride * rows);
    this.lengths = new Int32Array(rows);
    this.flags = new Int32Array(rows).fill(ROW_TOUCHED);
    this.images = new Array(rows).fill(undefined);
    this.#order = new Int32Array(rows + ORDER_SLACK);
    for (let row = 0; row < rows; row++) this.#order[row] = row;
  }

  /** The slot that holds a row. */
  slot(row: number): number {
    return this.#order[this.#first + row];
  }

  /** The index in `cells` of a cell's first word. */
  index(row: number, col: number): number {
    const slot = this.slot(row);
    if (this.flags[slot] & ROW_UNIFORM) this.spread(slot);
    return slot * this.stride + col * CELL_WORDS;
  }

  /** Stores all the cells of a slot that has `ROW_UNIFORM`. */
  spread(slot: number): void {
    const start = slot * this.stride;
    this.#repeat(start, start + this.cols * CELL_WORDS);
    this.flags[slot] &= ~ROW_UNIFORM;
  }

  /** Whether a slot is as `clear` leaves it, in the default colour. */
  isNew(slot: number): boolean {
    return (this.lengths[slot] | this.flags[slot] & ~(ROW_TOUCHED | ROW_UNIFORM)) === 0;
  }

  /** The background colour to which all of a row was erased, if that is known without a search. */
  erasedTo(row: number): number | undefined {
    const { cells } = this;
    const slot = this.slot(row);
    const at = slot * this.stride;
    const flags = this.flags[slot] & ~(ROW_TOUCHED | ROW_STYLED);
    const blank = flags === ROW_UNIFORM && (cells[at] | cells[at + FG] | cells[at + ATTRS]) === 0;
    return blank ? cells[at + BG] : undefined;
  }

  /** Points a view at a row. */
  lend(row: number, view: RowView): void {
    const slot = this.slot(row);
    view.cells = this.cells;
    view.offset = this.index(row, 0);
    view.length = this.lengths[slot];
    view.flags = this.flags[slot];
    view.images = this.images[slot];
  }

  /** Notes that a row was written before column `end`, and gives it more flags. */
  touch(row: number, end: number, flags: number): void {
    const slot = this.slot(row);
    this.flags[slot] |= ROW_TOUCHED | flags;
    if (end > this.lengths[slot]) this.lengths[slot] = end;
  }

  /** Replaces the flags in `mask`. */
  setFlags(row: number, mask: number, flags: number): void {
    const slot = this.slot(row);
    const old = this.flags[slot];
    if ((old & mask) !== flags) this.flags[slot] = old & ~mask | flags | ROW_TOUCHED;
  }

  /** Ends a row's line at that row. */
  unwrap(row: number): void {
    this.setFlags(row, ROW_WRAPPED | ROW_PADDED, 0);
  }

  /** Replaces the images of a row. */
  setImages(row: number, images: ImageStrip[] | undefined): void {
    this.images[this.slot(row)] = images;
    this.setFlags(row, ROW_IMAGES, images ? ROW_IMAGES : 0);
    this.touch(row, 0, 0);
  }

  /** Cuts what is overwritten out of a row's images. */
  eraseImages(row: number, from: number, to: number): void {
    const images = this.images[this.slot(row)];
    if (images !== undefined) this.setImages(row, eraseStrips(images, from, to));
  }

  /** Blanks the wide character, if any, that lies across the left edge of a column. */
  split(row: number, col: number): void {
    const at = this.index(row, col);
    if (col >= this.cols || this.cells[at] !== WIDE_TAIL) return;
    this.cells[at - CELL_WORDS] = this.cells[at] = 0;
    this.touch(row, 0, 0);
  }

  /** Makes a row as new, in a background colour: without flags or images. */
  clear(row: number, bg: number): void {
    const { cells } = this;
    const slot = this.slot(row);
    const flags = this.flags[slot];
    const start = slot * this.stride;
    if (flags & ROW_IMAGES) this.images[slot] = undefined;
    if (bg !== 0 || flags & ROW_UNIFORM) {
      store(cells, start, 0, 0, bg, 0);
      this.lengths[slot] = bg === 0 ? 0 : this.cols;
      this.flags[slot] = ROW_TOUCHED | ROW_UNIFORM | (bg === 0 ? 0 : ROW_STYLED) | this.bidi;
      return;
    }
    const end = start + this.lengths[slot] * CELL_WORDS;
    if (flags & ROW_STYLED || end - start > SHORT_FILL * CELL_WORDS) cells.fill(0, start, end);
    else for (let at = start; at < end; at += CELL_WORDS) cells[at] = 0;
    this.lengths[slot] = 0;
    this.flags[slot] = ROW_TOUCHED | this.bidi;
  }

  /** Equals `clear` of every row, and then putting an ASCII character, or 0, in every cell. */
  clearAll(content: number, bg: number): void {
    const { cells, lengths, flags, rows, stride, bidi } = this;
    const length = (content | bg) === 0 ? 0 : this.cols;
    const uniform = ROW_TOUCHED | ROW_UNIFORM | (bg === 0 ? 0 : ROW_STYLED) | bidi;
    for (let slot = 0; slot < rows; slot++) {
      const old = flags[slot];
      if (old & ROW_IMAGES) this.images[slot] = undefined;
      if ((length | lengths[slot]) === 0) flags[slot] = old & ROW_UNIFORM | ROW_TOUCHED | bidi;
      else {
        store(cells, slot * stride, content, 0, bg, 0);
        lengths[slot] = length;
        flags[slot] = uniform;
      }
    }
  }

  /** Equals a new screen of this size. */
  reset(): void {
    this.bidi = 0;
    this.hasBidi = false;
    this.clearAll(0, 0);
    this.saved = new SavedCursor();
    this.keyboardStack = [];
  }

  /** The first column from `from` on whose cell is protected, or else `to`. */
  nextProtected(row: number, from: number, to: number): number {
    const { cells } = this;
    const slot = this.slot(row);
    const flags = this.flags[slot];
    const start = slot * this.stride + ATTRS;
    if (!(flags & ROW_STYLED)) return to;
    if (flags & ROW_UNIFORM) return cells[start] & PROTECTED ? from : to;
    while (from < to && !(cells[start + from * CELL_WORDS] & PROTECTED)) from++;
    return from;
  }

  /** Empties the cells from `from` up to `to`, in a background colour. */
  erase(row: number, from: number, to: number, bg: number): void {
    if (bg !== 0) return this.fill(row, from, to, 0, 0, bg, 0);
    const slot = this.slot(row);
    const length = this.lengths[slot];
    this.eraseImages(row, from, to);
    if (from >= length) return;
    this.fill(row, from, Math.min(to, length), 0, 0, 0, 0);
    if (to >= length) this.lengths[slot] = from;
  }

  /** Sets the cells from `from` up to `to` to one narrow character and style. */
  fill(
    row: number,
    from: number,
    to: number,
    content: number,
    fg: number,
    bg: number,
    attrs: number,
  ): void {
    if (from >= to) return;
    let flags = flagsFor(content, fg | bg | attrs);
    const slot = this.slot(row);
    const start = slot * this.stride + from * CELL_WORDS;
    const old = this.flags[slot];
    if (old & ROW_IMAGES) this.eraseImages(row, from, to);
    if (to - from === this.cols) {
      store(this.cells, start, content, fg, bg, attrs);
      flags |= ROW_UNIFORM;
    } else {
      if (old & (ROW_UNIFORM | ROW_UNICODE)) {
        this.split(row, from);
        this.split(row, to);
      }
      store(this.cells, start, content, fg, bg, attrs);
      if (to - from > 1) this.#repeat(start, start + (to - from) * CELL_WORDS);
    }
    this.flags[slot] |= ROW_TOUCHED | flags;
    if (to > this.lengths[slot]) this.lengths[slot] = to;
  }

  /** Fills rows that were just cleared with one narrow character, as one line that wraps. */
  fillLine(top: number, bottom: number, content: number, { fg, bg, attrs }: Pen): void {
    const { cells, lengths, flags, stride, cols } = this;
    const order = this.#order;
    const uniform = ROW_TOUCHED | ROW_UNIFORM | ROW_WRAPPED | flagsFor(content, fg | bg | attrs);
    for (let at = this.#first + top, last = this.#first + bottom; at <= last; at++) {
      const slot = order[at];
      store(cells, slot * stride, content, fg, bg, attrs);
      lengths[slot] = cols;
      flags[slot] = uniform | this.bidi;
    }
    this.unwrap(bottom);
  }

  /** Makes the cells up to the index `end` like the one at `start`. */
  #repeat(start: number, end: number): void {
    const { cells } = this;
    const content = cells[start];
    const fg = cells[start + FG];
    const bg = cells[start + BG];
    const attrs = cells[start + ATTRS];
    if ((content | fg | bg | attrs) === 0 && end - start > SHORT_FILL) {
      cells.fill(0, start, end);
      return;
    }
    let at = start + CELL_WORDS;
    for (const stop = Math.min(end, start + SHORT_COPY); at < stop; at += CELL_WORDS) {
      store(cells, at, content, fg, bg, attrs);
    }
    for (; at < end; at += at - start) cells.copyWithin(at, start, Math.min(at, start + end - at));
  }

  /** Rewrites the attributes from `from` up to `to`, and those of wide characters that it cuts. */
  mapAttributes(row: number, from: number, to: number, map: (attrs: number) => number): void {
    const { cells } = this;
    const slot = this.slot(row);
    const uniform = this.flags[slot] & ROW_UNIFORM && to - from === this.cols;
    const start = uniform ? slot * this.stride : this.index(row, 0);
    if (cells[start + from * CELL_WORDS] === WIDE_TAIL) from--;
    if (to < this.cols && cells[start + to * CELL_WORDS] === WIDE_TAIL) to++;
    const end = start + (uniform ? 1 : to) * CELL_WORDS;
    for (let at = start + from * CELL_WORDS + ATTRS; at < end; at += CELL_WORDS) {
      cells[at] = map(cells[at]);
    }
    this.touch(row, to, ROW_STYLED);
  }

  /** Copies cells within the screen. The two ranges may overlap. */
  copy(fromRow: number, fromCol: number, toRow: number, toCol: number, count: number): void {
    if (count <= 0 || fromRow === toRow && fromCol === toCol && count === this.cols) return;
    const { cells, lengths } = this;
    if (fromCol >= lengths[this.slot(fromRow)] && toCol >= lengths[this.slot(toRow)]) return;
    const source = this.index(fromRow, fromCol);
    const target = this.index(toRow, toCol);
    const words = count * CELL_WORDS;
    const end = toCol + count;
    // Either range may cut a wide character at either end; look before anything moves.
    const cutsFirst = cells[source] === WIDE_TAIL;
    const cutsLast = fromCol + count < this.cols && cells[source + words] === WIDE_TAIL;
    const orphansHead = cells[target] === WIDE_TAIL;
    const orphansTail = end < this.cols && cells[target + words] === WIDE_TAIL;
    cells.copyWithin(target, source, source + words);
    if (cutsFirst) cells[target] = 0;
    if (cutsLast) cells[target + words - CELL_WORDS] = 0;
    if (orphansHead) cells[target - CELL_WORDS] = 0;
    if (orphansTail) cells[target + words] = 0;
    const slot = this.slot(fromRow);
    const used = Math.min(end, lengths[slot] - fromCol + toCol);
    this.touch(toRow, used, this.flags[slot] & (ROW_STYLED | ROW_UNICODE));
  }

  /** Moves a region's top row to its bottom, and the others up. */
  rotateUp(top: number, bottom: number): void {
    const order = this.#order;
    const first = this.#first;
    const slot = order[first + top];
    if (bottom - top < this.rows >> 1) {
      for (let at = first + top; at < first + bottom; at++) order[at] = order[at + 1];
      order[first + bottom] = slot;
      return;
    }
    // A large region: slide the window over all rows, and put back the few outside the region.
    for (let at = first + top; at > first; at--) order[at] = order[at - 1];
    for (let at = first + this.rows; at > first + bottom + 1; at--) order[at] = order[at - 1];
    order[first + bottom + 1] = slot;
    if (++this.#first < ORDER_SLACK) return;
    order.copyWithin(0, ORDER_SLACK);
    this.#first = 0;
  }

  /** Moves a region's bottom row to its top, and the others down. */
  rotateDown(top: number, bottom: number): void {
    const order = this.#order;
    const first = this.#first;
    const slot = order[first + bottom];
    for (let at = first + bottom; at > first + top; at--) order[at] = order[at - 1];
    order[first + top] = slot;
  }

  /** Rewrites one word of every cell, from the last cell to the first. */
  mapWords(word: number, mask: number, map: (value: number) => number): void {
    for (let row = this.rows - 1; row >= 0; row--) {
      const start = this.index(row, 0) + word;
      const length = this.lengths[this.slot(row)];
      for (let at = start + (length - 1) * CELL_WORDS; at >= start; at -= CELL_WORDS) {
        if (this.cells[at] & mask) this.cells[at] = map(this.cells[at]);
      }
    }
  }
}
