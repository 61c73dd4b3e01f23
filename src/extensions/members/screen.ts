// Rows, lines, the cursor and the view.

import * as vt from "../../vt/mod.ts";
import type { Attachment } from "../attachment.ts";
import { textWidth } from "../cell_codec.ts";
import { call, type Members, post } from "../member.ts";
import { RS_RVid, RS_Uline } from "../rendition_bits.ts";
import { flipFlags } from "../rendition_table.ts";
import type { RowsText } from "../api/types/screen.d.ts";
import type { Octets } from "../api/types/terminal.d.ts";
import { inject } from "./injection.ts";

function exists(emulator: vt.Emulator, row: number): boolean {
  return row >= emulator.topRow && row < emulator.rows;
}

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/** The units of the row that `rowText` is reading. */
const units: number[] = [];

function rowText({ port: { emulator }, session }: Attachment, row: number): string {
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

function rowRend({ port: { emulator }, session }: Attachment, row: number): number[] {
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

function rowLength({ port: { emulator } }: Attachment, row: number): number {
  const view = emulator.row(row);
  return view.flags & vt.ROW_WRAPPED ? emulator.cols : view.textLength(emulator.cols);
}

function rowsText({ port: { emulator }, session }: Attachment, from: number, to: number): RowsText {
  const last = Math.min(to, emulator.rows - 1);
  if (last < from) return { text: "", offsets: new Int32Array(0) };
  if (from < emulator.topRow) throw new RangeError("rowsText: the first row is above topRow");
  const encode = (content: number): number => session.cells.unit(emulator, content);
  const { text, starts } = vt.cellText(emulator, from, last, encode);
  return { text, offsets: starts.subarray(0, -1) };
}

/** Edits the cells of a row from `col` on. `edit` gets their words and how many cells there are. */
function editCells(
  { port }: Attachment,
  row: number,
  col: number,
  edit: (cells: Int32Array, offset: number, count: number) => void,
): void {
  const { emulator } = port;
  if (col < 0) throw new RangeError("a column is not negative");
  if (col >= emulator.cols) return;
  emulator.editRow(
    row,
    ({ cells, offset }) => edit(cells, offset + col * vt.CELL_WORDS, emulator.cols - col),
  );
  port.requestPaint();
}

function setRowText(at: Attachment, row: number, text: string, col = 0): void {
  editCells(at, row, col, (...cells) => at.session.cells.write(at.port.emulator, text, ...cells));
}

function setRowRend(at: Attachment, row: number, renditions: number[], col = 0): void {
  editCells(at, row, col, (cells, offset, count) => {
    at.session.renditions.paint(at.port.emulator, renditions.slice(0, count), cells, offset);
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

function forEachRow({ port }: Attachment, beg: number, end: number, visit: (row: number) => void) {
  const { topRow, rows } = port.emulator;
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

/** Makes a member that changes the emulator ask for a repaint. */
function painting<Args extends unknown[]>(change: (at: Attachment, ...args: Args) => void) {
  return (at: Attachment, ...args: Args): void => {
    change(at, ...args);
    at.port.requestPaint();
  };
}

/** The members of `TerminalScreen`, and what lines and the rendition helpers are made of. */
export const SCREEN_MEMBERS: Members = {
  rowText: call("screen-read", ["int"], rowText),
  setRowText: post("screen-write", ["int", "string", "int?"], setRowText),
  rowRend: call("screen-read", ["int"], rowRend),
  setRowRend: post("screen-write", ["int", "ints", "int?"], setRowRend),
  rowLength: call("screen-read", ["int"], rowLength),
  setRowLength: post("screen-write", ["int", "int"], setRowLength),
  isLonger: call(
    "screen-read",
    ["int"],
    ({ port }, row: number) => (port.emulator.rowFlags(row) & vt.ROW_WRAPPED) !== 0,
  ),
  line: call("screen-read", ["int"], (at, row: number) => {
    const { emulator } = at.port;
    const { first, last } = vt.lineRows(emulator, row);
    return [first, last, (last - first) * emulator.cols + rowLength(at, last), emulator.cols];
  }),
  rowsText: call("screen-read", ["int", "int"], rowsText),
  linkAt: call(
    "screen-read",
    ["int", "int"],
    ({ port: { emulator } }, row: number, col: number) => {
      if (col < 0 || col >= emulator.cols) return undefined;
      const { cells, offset } = emulator.row(row);
      return emulator.extras.of(cells[offset + col * vt.CELL_WORDS + vt.ATTRS]).link || undefined;
    },
  ),
  screenCur: call("screen-read", [], ({ port: { emulator: { cursor } } }) => [
    cursor.row,
    cursor.col,
  ]),
  setScreenCur: post(
    "screen-write",
    ["int", "int"],
    painting(({ port: { emulator } }, row: number, col: number) => {
      emulator.cursor.row = clamp(row, 0, emulator.rows - 1);
      emulator.cursor.col = clamp(col, 0, emulator.cols - 1);
      emulator.cursor.pendingWrap = false;
    }),
  ),
  rstyle: call("screen-read", [], ({ port: { emulator }, session }) => {
    const { fg, bg, attrs } = emulator.pen;
    return session.renditions.read(emulator, fg, bg, attrs);
  }),
  setRstyle: post("screen-write", ["int"], ({ port: { emulator }, session }, rendition: number) => {
    session.renditions.write(emulator, rendition, emulator.pen);
  }),
  viewStart: call("none", [], ({ port }) => port.emulator.viewStart),
  setViewStart: call(
    "screen-write",
    ["int"],
    painting(({ port }, row: number) => port.emulator.scrollTo(row)),
  ),
  scrAddLines: call(
    "screen-write",
    ["string"],
    painting(({ port }, text: string) => port.emulator.addLines(text)),
  ),
  cmdParse: call(
    "screen-write",
    ["octets"],
    painting((at, octets: Octets) => inject(at, at.text(octets))),
  ),
  scrXorSpan: post("screen-write", ["int", "int", "int", "int", "int?"], xorSpan),
  scrXorRect: post("screen-write", ["int", "int", "int", "int", "int?", "int?"], xorRect),
  scrBell: call("screen-write", [], ({ port }) => port.bell()),
  scrChangeScreen: call(
    "screen-write",
    ["int"],
    painting(({ port }, screen: number) => port.emulator.showAlternateScreen(screen !== 0)),
  ),
  wantRefresh: post("none", [], ({ port }) => port.requestPaint()),
  refreshCheck: post("none", [], ({ port }) => port.requestPaint()),

  strwidth: call("none", ["string"], (_, text: string) => textWidth(text)),
  specialEncode: call("none", ["string"], (at, text: string) => at.session.cells.encode(text)),
  specialDecode: call("none", ["string"], (at, text: string) => at.session.cells.decode(text)),
  localeEncode: call(
    "none",
    ["string?"],
    (at, text?: string) => text === undefined ? text : at.bytes(text),
  ),
  localeDecode: call("none", ["octets?"], (at, octets?: Octets) => octets && at.text(octets)),

  "rendition.colors": call(
    "none",
    ["int"],
    ({ session }, rendition: number) => session.renditions.colors(rendition),
  ),
  "rendition.recolor": call(
    "none",
    ["int", "int?", "int?"],
    ({ session }, ...args: [number, number?, number?]) => session.renditions.recolor(...args),
  ),
};
