// Reads rows as text.

import { SPACE, unitOf } from "./grid/cell.ts";
import { type Position, ROW_UNICODE, ROW_WRAPPED, RowView } from "./grid/row.ts";
import type { Rows } from "./rows.ts";

/** Well below what overflows the stack when spread into a call. */
const MAX_ARGUMENTS = 8192;

/** The text of a lent row's cells from `from` up to `to`. */
export function cellsText(vt: Rows, view: RowView, from: number, to: number): string {
  let text = "";
  for (let col = from; col < to; col++) text += vt.textOf(view.content(col));
  return text;
}

/** A row as the user reads it, without the empty cells at its end. */
export function rowText(vt: Rows, row: number): string {
  const view = vt.row(row);
  return cellsText(vt, view, 0, view.textLength(vt.cols));
}

/** The text from `begin` up to `end`. Wrapped rows are joined; others end in a newline. */
export function spanText(vt: Rows, begin: Position, end: Position): string {
  const parts: string[] = [];
  const view = new RowView();
  for (let row = begin.row; row <= end.row; row++) {
    const length = vt.row(row, view).textLength(vt.cols);
    const to = row === end.row ? end.col : Infinity;
    parts.push(copiedText(vt, view, row === begin.row ? begin.col : 0, Math.min(to, length)));
    const pastEnd = row < end.row || to >= vt.cols && length < to;
    if (pastEnd && !(view.flags & ROW_WRAPPED)) parts.push("\n");
  }
  return parts.join("");
}

/** As `cellsText`, but what is left whole of a tab's end is a tab again. */
function copiedText(vt: Rows, view: RowView, from: number, to: number): string {
  // Made in one piece: a string grown by the cell would take many times its size until it is read.
  const units: number[] = [];
  for (let col = from; col < to; col++) {
    const content = view.content(col);
    if (content > 0xffff) {
      const text = vt.textOf(content);
      for (let i = 0; i < text.length; i++) units.push(text.charCodeAt(i));
    } else if (content === 0 || content >= SPACE) units.push(content || SPACE);
    else {
      let left = content;
      while (left > 0 && col < to && view.content(col) === left) {
        left--;
        col++;
      }
      units.push(...left === 0 ? [0x09] : new Array(content - left).fill(SPACE));
      col--;
    }
  }
  let text = "";
  for (let at = 0; at < units.length; at += MAX_ARGUMENTS) {
    text += String.fromCharCode(...units.slice(at, at + MAX_ARGUMENTS));
  }
  return text;
}

/** The first and last rows of the line that a row is part of. */
export function lineRows(vt: Rows, row: number): { first: number; last: number } {
  let first = row;
  let last = row;
  while (vt.rowFlags(first - 1) & ROW_WRAPPED) first--;
  while (last < vt.rows - 1 && vt.rowFlags(last) & ROW_WRAPPED) last++;
  return { first, last };
}

/** `flags` are those of the rows that the units came from. ASCII decodes six times as fast. */
function decodeUnits(units: Uint16Array, flags: number): string {
  if (!(flags & ROW_UNICODE)) return new TextDecoder().decode(new Uint8Array(units));
  return new TextDecoder("utf-16le", { ignoreBOM: true }).decode(units);
}

/** Many rows in one string, with one index a cell. */
export interface CellText {
  /** Wrapped rows are joined; others end in a newline. */
  text: string;
  /** Where each row starts in `text`, and lastly the length of `text`. */
  starts: Int32Array;
}

/**
 * Reads the rows from `first` to `last`, fast enough to search the whole scrollback. `encode`
 * gives the one UTF-16 unit, not a surrogate, for a content word from 0xe000 up: a wide character,
 * its tail, a cluster, or a character that is private or of a higher plane.
 */
export function cellText(
  vt: Rows,
  first: number,
  last: number,
  encode: (content: number) => number,
): CellText {
  const starts = new Int32Array(last - first + 2);
  const room = vt.cols + 4;
  const units = new Uint16Array(Math.min(last - first + 1, 256) * room);
  const view = new RowView();
  let text = "";
  let count = 0;
  let seen = 0;
  for (let row = first; row <= last; row++) {
    if (count + room > units.length) {
      text += decodeUnits(units.subarray(0, count), seen);
      count = seen = 0;
    }
    starts[row - first] = text.length + count;
    const flags = vt.rowFlags(row);
    const wrapped = flags & ROW_WRAPPED;
    seen |= flags;
    if (row < 0 && row >= vt.topRow && !wrapped) {
      // Equals the other branch, without unpacking the row.
      count = vt.history.readUnits(row - vt.topRow, units, count, encode);
    } else {
      const length = vt.row(row, view).textLength(vt.cols);
      for (let col = 0; col < length; col++) units[count++] = unitOf(view.content(col), encode);
    }
    if (!wrapped) units[count++] = 0x0a;
  }
  text += decodeUnits(units.subarray(0, count), seen);
  starts[last - first + 1] = text.length;
  return { text, starts };
}
