// Random output for property tests, and what must hold of an emulator after any of it.

import assert from "node:assert/strict";
import { FAMILIES } from "../../src/vt/handlers/mod.ts";
import * as vtModule from "../../src/vt/mod.ts";
import { fc } from "../support/property.ts";
import { encode } from "./harness.ts";

const { ROW_STYLED, ROW_TOUCHED, ROW_UNICODE, WIDE, WIDE_TAIL } = vtModule;

const many = (item, maxLength) => fc.array(item, { minLength: 1, maxLength, size: "max" });
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** Text with every kind of character that takes a cell in its own way. */
export const text = many(
  fc.constantFrom(..."abc xyz#qé日本ж😀", "e\u0301", "❤\ufe0f", "🇫🇷", "👩\u200d💻", "한"),
  14,
).map((parts) => parts.join(""));

const number = weighted(
  [8, fc.integer({ min: 0, max: 8 })],
  [2, fc.integer({ min: 0, max: 110 })],
  [1, fc.constantFrom("", 65535, 2147483647)],
);

const PAYLOADS = [
  "",
  "?",
  "m",
  ";",
  ";x",
  "1;?",
  "1;#102030",
  "A",
  "C",
  "D",
  "c;eA==",
  "5",
  "436f",
];

/** Any sequence that has a handler, made from its tag. */
const handled = fc.tuple(
  fc.constantFrom(...Object.values(FAMILIES).flatMap((family) => family())),
  fc.array(number, { maxLength: 8 }),
  fc.constantFrom(...PAYLOADS),
).map(([{ kind, syntax }, numbers, payload]) => {
  const body = (parameters) =>
    syntax.replace(/ Pt$/, "").split(" ")
      .map((part) => part === "SP" ? " " : part.length > 1 ? parameters : part).join("");
  switch (kind) {
    case "C0":
      return String.fromCharCode(syntax.charCodeAt(1) & 0x1f);
    case "CSI":
      return `\x1b[${body(numbers.join(";"))}`;
    case "OSC":
      return `\x1b]${parseInt(syntax)};${payload}\x07`;
    case "DCS":
      return `\x1bP${body(numbers.join(";"))}${payload}\x1b\\`;
    case "APC":
      return `\x1b_${payload}\x1b\\`;
    default:
      return `\x1b${body("0")}`;
  }
});

const small = fc.integer({ min: 1, max: 9 });
const common = fc.oneof(
  fc.constantFrom("\r\n", "\r\n", "\n", "\r", "\b", "\t", "\x1bM", "\x1b[m", "\x1b[4h", "\x1b[4l"),
  fc.constantFrom("\x1b[41m", "\x1b[1;4:3;58:5:3m", "\x1b[38;2;1;2;3m", "\u0301", "\ufe0f"),
  fc.constantFrom("\x1b(0", "\x1b(B", "\x1b[K", "\x1b[?25l"),
  fc.tuple(fc.constantFrom(3, 6, 7, 40, 45, 47, 69, 69, 1047, 1049, 2027), fc.constantFrom(..."hl"))
    .map(([mode, final]) => `\x1b[?${mode}${final}`),
  fc.tuple(small, small, fc.constantFrom(..."HHHrs@PLMX")).map(([a, b, f]) => `\x1b[${a};${b}${f}`),
);

const coordinate = fc.oneof(fc.integer({ min: 0, max: 15 }), fc.constantFrom("", "002", "0003"));
/** A move before every few characters. */
const addressed = many(fc.tuple(coordinate, coordinate, fc.constantFrom("a", "bcd", "é", "")), 6)
  .map((moves) => moves.map(([row, col, text]) => `\x1b[${row};${col}H${text}`).join(""));

const noise = fc.oneof(
  fc.uint8Array({ maxLength: 4 }),
  fc.constantFrom("\x1b", "\x1b[", "\x1b]", "\x1bP", "\x18", "\x9b", "\x9c", "\x1b[?2l").map(
    encode,
  ),
);

/** Bytes that a program might write, from sensible to broken. */
export const output = many(
  weighted([6, text.map(encode)], [7, common.map(encode)], [6, handled.map(encode)], [
    2,
    addressed.map(encode),
  ], [1, noise]),
  50,
).map((parts) => Uint8Array.from(parts.flatMap((part) => [...part])));

export const size = fc.record({
  cols: fc.integer({ min: 2, max: 14 }),
  rows: fc.integer({ min: 1, max: 7 }),
});

/** A row's words, with clusters and links spelt out, and the flags that are not hints. */
export function rowState(vt, row) {
  const { cells, offset, flags } = vt.row(row);
  const words = [flags & ~(ROW_STYLED | ROW_UNICODE | ROW_TOUCHED)];
  for (let at = offset; at < offset + vt.cols * 4; at += 4) {
    const extra = vt.extras.of(cells[at + 3]);
    words.push(cells[at] < 0x20 ? cells[at] : vt.textOf(cells[at]), cells[at + 1], cells[at + 2]);
    words.push(cells[at + 3] & ~vtModule.EXTRA_MASK, extra.link, extra.underlineColor);
  }
  return words.join();
}

/** All that decides what is shown now and later. */
export function state(vt) {
  const rows = [];
  for (let row = vt.topRow; row < vt.rows; row++) rows.push(rowState(vt, row));
  const { cursor, pen, margins, modes, charsets, title, lastPrinted, lineOffset } = vt;
  return { rows, cursor, pen, margins, modes, charsets, title, lastPrinted, lineOffset };
}

/** Checks the cursor, the margins, wide characters, and the hints that the fast paths trust. */
export function assertSound(vt) {
  const { cursor, margins } = vt;
  assert.ok(cursor.row >= 0 && cursor.row < vt.rows, `cursor in row ${cursor.row}`);
  assert.ok(cursor.col >= 0 && cursor.col < vt.cols, `cursor in column ${cursor.col}`);
  assert.ok(margins.top <= margins.bottom && margins.bottom < vt.rows, "top and bottom margins");
  assert.ok(margins.left < margins.right && margins.right < vt.cols, "side margins");
  assert.ok(vt.viewStart <= 0 && vt.viewStart >= vt.topRow, "view");
  for (let row = vt.topRow; row < vt.rows; row++) {
    const view = vt.row(row);
    const fail = (what, col) => assert.fail(`${what} at row ${row}, column ${col}`);
    if (view.length > vt.cols) fail("a length past the end", view.length);
    for (let col = 0; col < vt.cols; col++) {
      const at = view.offset + col * 4;
      const content = view.cells[at];
      const style = view.cells[at + 1] | view.cells[at + 2] | view.cells[at + 3];
      const hasTail = col + 1 < vt.cols && view.content(col + 1) === WIDE_TAIL;
      if (hasTail !== ((content & WIDE) !== 0) || col === 0 && content === WIDE_TAIL) {
        fail("half a wide character", col);
      }
      if (col >= view.length && (content | style) !== 0) fail("a cell past the length", col);
      if (style !== 0 && !(view.flags & ROW_STYLED)) fail("a style in a plain row", col);
      if (content > 0x7f && !(view.flags & ROW_UNICODE)) fail("Unicode in an ASCII row", col);
    }
  }
}
