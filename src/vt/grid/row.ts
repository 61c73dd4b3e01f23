// A row's flags, and the view through which rows are lent.

import type { ImageStrip } from "./image.ts";
import { CELL_WORDS, WIDE } from "./cell.ts";

/** The row's text continues on the next row. */
export const ROW_WRAPPED = 1 << 0;
/** The row wrapped one cell early, because a wide character did not fit. */
export const ROW_PADDED = 1 << 1;
/** Cells are drawn twice as wide, so only half of them show. Also set with the next two. */
export const ROW_DOUBLE_WIDTH = 1 << 2;
/** The row shows the top half of double-height text. */
export const ROW_DOUBLE_TOP = 1 << 3;
/** The row shows the bottom half of double-height text. */
export const ROW_DOUBLE_BOTTOM = 1 << 4;
/** A shell's prompt starts on the row. */
export const ROW_PROMPT = 1 << 5;
/** A command's output starts on the row. */
export const ROW_OUTPUT = 1 << 6;
/** A command's output ended before the row. */
export const ROW_OUTPUT_END = 1 << 7;
/** The row carries parts of images. */
export const ROW_IMAGES = 1 << 8;
/** Unless this is set, every style word of the row is zero. */
export const ROW_STYLED = 1 << 9;
/** Unless this is set, every content word of the row is ASCII or zero. */
export const ROW_UNICODE = 1 << 10;
/** On the screen only: the row changed since it was painted. */
export const ROW_DIRTY = 1 << 11;
/** On the screen only: the row changed since extensions were told of it. */
export const ROW_CHANGED = 1 << 12;
/**
 * On the screen only, and never in a lent row: every cell is like the first, but only the first is
 * stored yet. So a screen that is filled again and again costs a step a row, not a step a cell.
 */
export const ROW_UNIFORM = 1 << 13;
/** The program orders bidirectional text itself. */
export const ROW_EXPLICIT = 1 << 14;
/** The line starts at the right. */
export const ROW_RIGHT_TO_LEFT = 1 << 15;
/** The line's first letter gives its direction, if it has one. */
export const ROW_AUTO_DIRECTION = 1 << 16;
/** Box lines are mirrored in right-to-left text. */
export const ROW_MIRRORS_BOXES = 1 << 17;

/** What any edit of a row sets. */
export const ROW_TOUCHED = ROW_DIRTY | ROW_CHANGED;
/** The flags of a row's size. */
export const ROW_SIZE = ROW_DOUBLE_WIDTH | ROW_DOUBLE_TOP | ROW_DOUBLE_BOTTOM;
/** The flags of bidirectional text. Those of a line's first row count. */
export const ROW_BIDI = ROW_EXPLICIT | ROW_RIGHT_TO_LEFT | ROW_AUTO_DIRECTION | ROW_MIRRORS_BOXES;
/** The flags that a shell sets. */
export const ROW_MARKS = ROW_PROMPT | ROW_OUTPUT | ROW_OUTPUT_END;

/** Words from a row to the next. Whole groups of four cells let text be packed four at a time. */
export function rowStride(cols: number): number {
  return ((cols + 3) & ~3) * CELL_WORDS;
}

/**
 * One row, on loan: valid until the view is filled again or the emulator changes. All `cols`
 * cells can be read. A screen row is lent in place, a scrollback row is unpacked.
 */
export class RowView {
  cells: Int32Array = new Int32Array(0);
  /** The index in `cells` of the first cell's first word. */
  offset = 0;
  /** The cells from this column on are all zero. */
  length = 0;
  flags = 0;
  images: ImageStrip[] | undefined = undefined;

  #own: Int32Array = this.cells;

  /** Points the view at an empty row of its own. */
  blank(cols: number): void {
    const stride = rowStride(cols);
    if (this.#own.length < stride) this.#own = new Int32Array(stride);
    else this.#own.fill(0, 0, stride);
    this.cells = this.#own;
    this.offset = this.length = this.flags = 0;
    this.images = undefined;
  }

  /** The content word of a cell. */
  content(col: number): number {
    return this.cells[this.offset + col * CELL_WORDS];
  }

  /** The cells that hold the row's text: up to the wrap, or else up to the last character. */
  textLength(cols: number): number {
    if (this.flags & ROW_WRAPPED) {
      const width = this.flags & ROW_DOUBLE_WIDTH ? cols >> 1 : cols;
      // An edit may have pushed a wide character across the edge of a double-width row.
      if (this.content(width - 1) & WIDE) return width + 1;
      return this.flags & ROW_PADDED && this.content(width - 1) === 0 ? width - 1 : width;
    }
    let length = this.length;
    while (length > 0 && this.content(length - 1) === 0) length--;
    return length;
  }
}

/** A cell's place. Rows are 0 and up on the screen, negative in the scrollback. */
export interface Position {
  row: number;
  col: number;
}
