// Reading rows and lines, one at a time or in blocks.

import * as vt from "../../../vt/mod.ts";
import type { RenditionBlock, TextBlock } from "../../api/protocol.ts";
import type { RowsText } from "../../api/types/screen.d.ts";
import type { Attachment } from "../../session/attachment.ts";
import { type Members, query } from "../entry.ts";

const TAB = 0x09;
const NOCHAR = 0xffff;
/** A call cannot be interrupted, so a block is cut short at this many rows. */
const MAX_BLOCK_ROWS = 1024;

function exists(emulator: vt.Emulator, row: number): boolean {
  return row >= emulator.topRow && row < emulator.rows;
}

/** The units of the row that `cellsOf` is reading. */
const units: number[] = [];

/** Whether the cells from `col` are all that a tab passed over: they count down to 1. */
function isWholeTab(view: vt.RowView, col: number, width: number): boolean {
  if (col + width > view.length) return false;
  for (let left = width; left > 0; left--) if (view.content(col++) !== left) return false;
  return true;
}

/** The text of the cells that a row has in use. */
function cellsOf({ term: { emulator }, session }: Attachment, view: vt.RowView): string {
  const used = units.length = usedCells(view, emulator.cols);
  const { cells, offset } = view;
  for (let col = 0; col < used; col++) {
    const content = cells[offset + col * vt.CELL_WORDS];
    // The first equals the second, for most text.
    if (content >= vt.SPACE && content < 0x80) units[col] = content;
    else if (content === 0 || content >= vt.SPACE || !isWholeTab(view, col, content)) {
      units[col] = session.cells.unit(emulator, content);
    } else {
      units.fill(NOCHAR, col, col + content)[col] = TAB;
      col += content - 1;
    }
  }
  // The cell that a wide character left empty by wrapping early is no space in the line.
  const padded = view.flags & vt.ROW_PADDED && view.content(emulator.cols - 1) === 0;
  if (padded && used === emulator.cols) units[used - 1] = NOCHAR;
  return String.fromCharCode.apply(null, units);
}

function usedCells(view: vt.RowView, cols: number): number {
  return view.flags & vt.ROW_WRAPPED ? cols : Math.min(view.textLength(cols), cols);
}

function rowText(at: Attachment, row: number): string {
  const { emulator } = at.term;
  return exists(emulator, row) ? cellsOf(at, emulator.row(row)).padEnd(emulator.cols) : "";
}

function rowRend({ term: { emulator }, session }: Attachment, row: number): number[] {
  if (!exists(emulator, row)) return [];
  const { cells, offset } = emulator.row(row);
  const renditions: number[] = [];
  let [fg, bg, attrs, rendition] = [0, 0, 0, 0];
  for (let at = offset; renditions.length < emulator.cols; at += vt.CELL_WORDS) {
    if (cells[at + vt.FG] !== fg || cells[at + vt.BG] !== bg || cells[at + vt.ATTRS] !== attrs) {
      fg = cells[at + vt.FG];
      bg = cells[at + vt.BG];
      attrs = cells[at + vt.ATTRS];
      rendition = session.renditions.read(emulator, fg, bg, attrs);
    }
    renditions.push(rendition);
  }
  return renditions;
}

/** The number of cells that a row has in use. */
export function rowLength({ term: { emulator } }: Attachment, row: number): number {
  return usedCells(emulator.row(row), emulator.cols);
}

function line(at: Attachment, row: number): number[] {
  const { emulator } = at.term;
  const { first, last } = vt.lineRows(emulator, row);
  return [first, last, (last - first) * emulator.cols + rowLength(at, last), emulator.cols];
}

/** The first of the rows that exist from `from` to `to`, and how many of them a block holds. */
function blockOf({ term: { emulator } }: Attachment, from: number, to: number): [number, number] {
  const first = Math.max(from, emulator.topRow);
  const count = Math.min(to, emulator.rows - 1) - first + 1;
  return [first, Math.max(0, Math.min(count, MAX_BLOCK_ROWS))];
}

function textBlock(at: Attachment, from: number, to: number): TextBlock {
  const { emulator } = at.term;
  const [first, count] = blockOf(at, from, to);
  const texts: string[] = [];
  const shapes = new Int32Array(4 * count);
  let [beg, end, length] = [0, -Infinity, 0];
  for (let index = 0, row = first; index < count; index++, row++) {
    const view = emulator.row(row);
    const alone = index > 0 && row > end && !(view.flags & vt.ROW_WRAPPED);
    const used = shapes[4 * index] = (texts[index] = cellsOf(at, view)).length;
    // The first equals the second, without unpacking the row again.
    if (alone) [beg, end, length] = [row, row, used];
    else if (row > end) [beg, end, length] = line(at, row);
    shapes[4 * index + 1] = beg;
    shapes[4 * index + 2] = end;
    shapes[4 * index + 3] = length;
  }
  return [first, emulator.cols, texts.join("\n"), shapes];
}

function renditionBlock(at: Attachment, from: number, to: number): RenditionBlock {
  const { cols } = at.term.emulator;
  const [first, count] = blockOf(at, from, to);
  const renditions = new Int32Array(count * cols);
  for (let index = 0; index < count; index++) {
    if (at.term.emulator.rowFlags(first + index) & vt.ROW_STYLED) {
      renditions.set(rowRend(at, first + index), index * cols);
    }
  }
  return [first, cols, renditions];
}

function rowsText({ term: { emulator }, session }: Attachment, from: number, to: number): RowsText {
  const last = Math.min(to, emulator.rows - 1);
  if (last < from) return { text: "", offsets: new Int32Array(0) };
  if (from < emulator.topRow) throw new RangeError("rowsText: the first row is above topRow");
  const encode = (content: number): number => session.cells.unit(emulator, content);
  const { text, starts } = vt.cellText(emulator, from, last, encode);
  return { text, offsets: starts.subarray(0, -1) };
}

/** The members that read rows. */
export const READING_MEMBERS: Members = {
  rowText: query("screen-read", ["int"], rowText),
  rowRend: query("screen-read", ["int"], rowRend),
  rowLength: query("screen-read", ["int"], rowLength),
  isLonger: query(
    "screen-read",
    ["int"],
    ({ term }, row) => (term.emulator.rowFlags(row) & vt.ROW_WRAPPED) !== 0,
  ),
  line: query("screen-read", ["int"], line),
  rowsText: query("screen-read", ["int", "int"], rowsText),
  linkAt: query(
    "screen-read",
    ["int", "int"],
    ({ term: { emulator } }, row, col) => {
      if (col < 0 || col >= emulator.cols) return undefined;
      const { cells, offset } = emulator.row(row);
      return emulator.extras.of(cells[offset + col * vt.CELL_WORDS + vt.ATTRS]).link || undefined;
    },
  ),
  "rows.text": query("screen-read", ["int", "int"], textBlock),
  "rows.renditions": query("screen-read", ["int", "int"], renditionBlock),
};
