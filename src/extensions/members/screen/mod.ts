// Rows, lines, the cursor and the view.

import * as vt from "../../../vt/mod.ts";
import type { Attachment } from "../../session/attachment.ts";
import { textWidth } from "../../session/cell_codec.ts";
import { call, KEEPS_TEXT, type Members, post, query } from "../entry.ts";
import { RS_RVid, RS_Uline } from "../../api/rendition_bits.ts";
import { flipFlags } from "../../session/rendition_table.ts";
import type { RowsText } from "../../api/types/screen.d.ts";
import { inject } from "./injection.ts";

function exists(emulator: vt.Emulator, row: number): boolean {
  return row >= emulator.topRow && row < emulator.rows;
}

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/** The units of the row that `rowText` is reading. */
const units: number[] = [];

function rowText({ term: { emulator }, session }: Attachment, row: number): string {
  if (!exists(emulator, row)) return "";
  const view = emulator.row(row);
  const used = Math.min(view.length, emulator.cols);
  units.length = used;
  for (let col = 0; col < used; col++) units[col] = session.cells.unit(emulator, view.content(col));
  const text = String.fromCharCode.apply(null, units).padEnd(emulator.cols);
  // The cell that a wide character left empty by wrapping early is no space in the line.
  const padded = view.flags & vt.ROW_PADDED && view.content(emulator.cols - 1) === 0;
  return padded ? `${text.slice(0, -1)}\uffff` : text;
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

function rowLength({ term: { emulator } }: Attachment, row: number): number {
  const view = emulator.row(row);
  return view.flags & vt.ROW_WRAPPED ? emulator.cols : view.textLength(emulator.cols);
}

function rowsText({ term: { emulator }, session }: Attachment, from: number, to: number): RowsText {
  const last = Math.min(to, emulator.rows - 1);
  if (last < from) return { text: "", offsets: new Int32Array(0) };
  if (from < emulator.topRow) throw new RangeError("rowsText: the first row is above topRow");
  const encode = (content: number): number => session.cells.unit(emulator, content);
  const { text, starts } = vt.cellText(emulator, from, last, encode);
  return { text, offsets: starts.subarray(0, -1) };
}

/** Edits the cells of a row from `col` on. `edit` gets their words and how many cells there are. */
function editCells(
  { term }: Attachment,
  row: number,
  col: number,
  edit: (cells: Int32Array, offset: number, count: number) => void,
): void {
  const { emulator } = term;
  if (col < 0) throw new RangeError("a column is not negative");
  if (col >= emulator.cols) return;
  emulator.editRow(
    row,
    ({ cells, offset }) => edit(cells, offset + col * vt.CELL_WORDS, emulator.cols - col),
  );
  term.painter.request();
}

function setRowText(at: Attachment, row: number, text: string, col = 0): void {
  editCells(at, row, col, (...cells) => at.session.cells.write(at.term.emulator, text, ...cells));
}

function setRowRend(at: Attachment, row: number, renditions: number[], col = 0): void {
  editCells(at, row, col, (cells, offset, count) => {
    at.session.renditions.paint(at.term.emulator, renditions.slice(0, count), cells, offset);
  });
}

function setRowLength(at: Attachment, row: number, length: number): void {
  editCells(at, row, 0, (cells, offset, count) => {
    const end = offset + clamp(length, 0, count) * vt.CELL_WORDS;
    cells.fill(0, end, offset + count * vt.CELL_WORDS);
    if (end > offset) cells[end - vt.CELL_WORDS] ||= 0x20;
  });
}

function flip(at: Attachment, row: number, from: number, to: number, bits: number): void {
  const first = Math.max(from, 0);
  editCells(at, row, first, (cells, offset, count) => {
    for (let i = 0; i < Math.min(count, to - first); i++) {
      const word = offset + i * vt.CELL_WORDS + vt.ATTRS;
      cells[word] = flipFlags(cells[word], bits);
    }
  });
}

function forEachRow({ term }: Attachment, beg: number, end: number, visit: (row: number) => void) {
  const { topRow, rows } = term.emulator;
  for (let row = Math.max(beg, topRow); row <= Math.min(end, rows - 1); row++) visit(row);
}

function xorSpan(
  at: Attachment,
  top: number,
  from: number,
  end: number,
  to: number,
  bits = RS_RVid,
) {
  forEachRow(at, top, end, (row) => {
    flip(at, row, row === top ? from : 0, row === end ? to : Infinity, bits);
  });
}

function xorRect(
  at: Attachment,
  top: number,
  left: number,
  bottom: number,
  right: number,
  bits = RS_RVid,
  trailingBits = RS_RVid | RS_Uline,
): void {
  forEachRow(at, top, bottom, (row) => {
    flip(at, row, left, right, bits);
    flip(at, row, Math.max(left, rowLength(at, row)), right, trailingBits);
  });
}

/** The members of `TerminalScreen`, and what lines and the rendition helpers are made of. */
export const SCREEN_MEMBERS: Members = {
  rowText: query("screen-read", ["int"], rowText),
  setRowText: post("screen-write", ["int", "string", "int?"], setRowText),
  rowRend: query("screen-read", ["int"], rowRend),
  setRowRend: post("screen-write", ["int", "ints", "int?"], setRowRend, KEEPS_TEXT),
  rowLength: query("screen-read", ["int"], rowLength),
  setRowLength: post("screen-write", ["int", "int"], setRowLength),
  isLonger: query(
    "screen-read",
    ["int"],
    ({ term }, row) => (term.emulator.rowFlags(row) & vt.ROW_WRAPPED) !== 0,
  ),
  line: query("screen-read", ["int"], (at, row) => {
    const { emulator } = at.term;
    const { first, last } = vt.lineRows(emulator, row);
    return [first, last, (last - first) * emulator.cols + rowLength(at, last), emulator.cols];
  }),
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
  markHovered: post(
    "screen-write",
    ["int", "int", "int", "int"],
    ({ term: { links, emulator: { topRow, rows } } }, row, col, endRow, endCol) => {
      if (row < topRow || row > endRow || endRow >= rows || col < 0) return;
      links.mark({ begin: { row, col }, end: { row: endRow, col: endCol } });
    },
  ),
  screenCur: query("screen-read", [], ({ term: { emulator: { cursor } } }) => [
    cursor.row,
    cursor.col,
  ]),
  setScreenCur: post(
    "screen-write",
    ["int", "int"],
    ({ term: { emulator, painter } }, row, col) => {
      emulator.cursor.row = clamp(row, 0, emulator.rows - 1);
      emulator.cursor.col = clamp(col, 0, emulator.cols - 1);
      emulator.cursor.pendingWrap = false;
      painter.request();
    },
  ),
  rstyle: query("screen-read", [], ({ term: { emulator }, session }) => {
    const { fg, bg, attrs } = emulator.pen;
    return session.renditions.read(emulator, fg, bg, attrs);
  }),
  setRstyle: post("screen-write", ["int"], ({ term: { emulator }, session }, rendition) => {
    session.renditions.write(emulator, rendition, emulator.pen);
  }),
  viewStart: query("none", [], ({ term }) => term.emulator.viewStart),
  setViewStart: call("screen-write", ["int"], ({ term }, row) => {
    term.emulator.scrollTo(row);
    term.painter.request();
  }),
  scrAddLines: call("screen-write", ["string"], ({ term }, text) => {
    term.emulator.addLines(text);
    term.painter.request();
  }),
  cmdParse: call("screen-write", ["octets"], (at, octets) => {
    inject(at, at.text(octets));
    at.term.painter.request();
  }),
  scrXorSpan: post("screen-write", ["int", "int", "int", "int", "int?"], xorSpan, KEEPS_TEXT),
  scrXorRect: post(
    "screen-write",
    ["int", "int", "int", "int", "int?", "int?"],
    xorRect,
    KEEPS_TEXT,
  ),
  scrBell: call("screen-write", [], ({ term }) => term.bell()),
  scrChangeScreen: call("screen-write", ["int"], ({ term }, screen) => {
    term.emulator.showAlternateScreen(screen !== 0);
    term.painter.request();
  }),
  wantRefresh: post("none", [], ({ term }) => term.painter.request()),
  refreshCheck: post("none", [], ({ term }) => term.painter.request()),

  strwidth: query("none", ["string"], (_, text) => textWidth(text)),
  specialEncode: query("none", ["string"], (at, text) => at.session.cells.encode(text)),
  specialDecode: query("none", ["string"], (at, text) => at.session.cells.decode(text)),
  localeEncode: query(
    "none",
    ["string?"],
    (at, text) => text === undefined ? text : at.bytes(text),
  ),
  localeDecode: query("none", ["octets?"], (at, octets) => octets && at.text(octets)),

  "rendition.colors": call(
    "none",
    ["int"],
    ({ session }, rendition) => session.renditions.colors(rendition),
  ),
  "rendition.recolor": call(
    "none",
    ["int", "int?", "int?"],
    ({ session }, ...args) => session.renditions.recolor(...args),
  ),
};
