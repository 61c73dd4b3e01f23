// Changing rows, and the cursor and the view.

import * as vt from "../../../vt/mod.ts";
import type { Attachment } from "../../session/attachment.ts";
import { textWidth } from "../../session/cell_codec.ts";
import { call, KEEPS_TEXT, type Members, post, query } from "../entry.ts";
import { RS_RVid, RS_Uline } from "../../api/rendition_bits.ts";
import { flipFlags } from "../../session/rendition_table.ts";
import { inject } from "./injection.ts";
import { READING_MEMBERS, rowLength } from "./reading.ts";

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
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

function setIsLonger({ term }: Attachment, row: number, longer: boolean): void {
  term.emulator.editRow(row, (view) => {
    view.flags = longer
      ? view.flags | vt.ROW_WRAPPED
      : view.flags & ~(vt.ROW_WRAPPED | vt.ROW_PADDED);
  });
}

function setRowLength(at: Attachment, row: number, length: number): void {
  editCells(at, row, 0, (cells, offset, count) => {
    const end = offset + clamp(length, 0, count) * vt.CELL_WORDS;
    cells.fill(0, end, offset + count * vt.CELL_WORDS);
    if (end > offset) cells[end - vt.CELL_WORDS] ||= 0x20;
  });
}

function flip({ term, session }: Attachment, row: number, from: number, to: number, bits: number) {
  const { emulator, hooks, painter } = term;
  // A highlight that each frame puts on and takes off again must not keep calling `lineUpdate`.
  const unchanged = row >= 0 && !emulator.damage.takeChanged(row);
  emulator.editRow(row, ({ cells, offset }) => {
    for (let col = Math.max(from, 0); col < Math.min(to, emulator.cols); col++) {
      flipFlags(cells, offset + col * vt.CELL_WORDS, bits);
    }
  });
  if (unchanged) emulator.damage.takeChanged(row);
  // One that flips for each frame would bring about the next, or one before the echo it waits for.
  if (!hooks.subscribers("refreshBegin").some(({ owner }) => owner === session.name)) {
    painter.request();
  }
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

/** Output cannot go into the scrollback, so the cursor is only shown there. */
function setScreenCur(at: Attachment, row: number, col: number): void {
  const { emulator, painter } = at.term;
  const place = {
    row: clamp(row, emulator.topRow, emulator.rows - 1),
    col: clamp(col, 0, emulator.cols - 1),
  };
  at.hold("cursor", () => () => {
    painter.frame.cursorInHistory = undefined;
    painter.request();
  });
  if (place.row < 0) painter.frame.cursorInHistory = place;
  else Object.assign(emulator.cursor, place, { pendingWrap: false });
  painter.request();
}

/** The members of `TerminalScreen`, and what lines and the rendition helpers are made of. */
export const SCREEN_MEMBERS: Members = {
  ...READING_MEMBERS,
  setRowText: post("screen-write", ["int", "string", "int?"], setRowText),
  setRowRend: post("screen-write", ["int", "ints", "int?"], setRowRend, KEEPS_TEXT),
  setRowLength: post("screen-write", ["int", "int"], setRowLength),
  setIsLonger: post("screen-write", ["int", "boolean"], setIsLonger),
  markHovered: post(
    "screen-write",
    ["int", "int", "int", "int"],
    ({ term: { links, emulator: { topRow, rows } } }, row, col, endRow, endCol) => {
      if (row < topRow || row > endRow || endRow >= rows || col < 0) return;
      links.mark({ begin: { row, col }, end: { row: endRow, col: endCol } });
    },
  ),
  screenCur: query("screen-read", [], ({ term: { emulator, painter } }) => {
    const { row, col } = painter.frame.cursorInHistory ?? emulator.cursor;
    return [Math.max(row, emulator.topRow), Math.min(col, emulator.cols - 1)];
  }),
  setScreenCur: post("screen-write", ["int", "int"], setScreenCur),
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
  scrRecolor: post("none", [], ({ term }) => term.painter.request()),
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

  "rendition.colors": query(
    "none",
    ["int"],
    ({ session }, rendition) => session.renditions.colors(rendition),
  ),
  "rendition.recolor": query(
    "none",
    ["int", "int?", "int?"],
    ({ session }, ...args) => session.renditions.recolor(...args),
  ),
};
