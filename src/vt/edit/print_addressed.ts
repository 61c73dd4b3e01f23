// Takes what a full-screen program writes, `CSI row ; column H` and a little ASCII, over and over.
// It equals `cursorPosition` and `printAscii` in turn, which would each fetch all their state anew.

import type { Emulator } from "../emulator.ts";
import { ATTRS, BG, CELL_WORDS, FG, WIDE_TAIL } from "../grid/cell.ts";
import {
  ROW_DOUBLE_WIDTH,
  ROW_IMAGES,
  ROW_STYLED,
  ROW_TOUCHED,
  ROW_UNICODE,
  ROW_UNIFORM,
} from "../grid/row.ts";
import { AFTER_ASCII } from "../unicode/mod.ts";
import { fullWidth } from "./scroll.ts";

const SPECIAL_ROW = ROW_DOUBLE_WIDTH | ROW_IMAGES | ROW_UNIFORM;

/** The longest such sequence, with three digits in each number, and one character. */
const LONGEST = 11;

/** Returns the index of the first byte not taken, which may be `i`. */
export function printAddressed(vt: Emulator, bytes: Uint8Array, i: number, end: number): number {
  const { screen, cursor, modes, rows, cols } = vt;
  if (modes.origin || modes.insert || !vt.charsets.plain || !fullWidth(vt)) return i;
  const { cells, flags, lengths, stride } = screen;
  const { fg, bg, attrs } = vt.pen;
  const marks = (fg | bg | attrs) === 0 ? ROW_TOUCHED : ROW_TOUCHED | ROW_STYLED;
  const start = i |= 0;
  let lastRow = 0;
  let lastEnd = 0;
  for (const last = end - LONGEST | 0; i <= last && bytes[i] === 0x1b && bytes[i + 1] === 0x5b;) {
    let at = i + 2;
    let row = bytes[at] ^ 0x30;
    let digit = bytes[++at] ^ 0x30;
    if (row > 9) break;
    if (digit < 10) {
      row = row * 10 + digit;
      if ((digit = bytes[++at] ^ 0x30) < 10) {
        row = row * 10 + digit;
        digit = bytes[++at] ^ 0x30;
      }
    }
    let col = bytes[++at] ^ 0x30;
    if (digit !== (0x3b ^ 0x30) || col > 9) break;
    if ((digit = bytes[++at] ^ 0x30) < 10) {
      col = col * 10 + digit;
      if ((digit = bytes[++at] ^ 0x30) < 10) {
        col = col * 10 + digit;
        digit = bytes[++at] ^ 0x30;
      }
    }
    let byte = bytes[++at];
    if (digit !== (0x48 ^ 0x30) || byte < 0x20 || byte >= 0x7f) break;
    if (--row < 0 || row >= rows || --col < 0 || col >= cols) break;
    const slot = screen.slot(row);
    const old = flags[slot];
    if (old & SPECIAL_ROW) break;
    let cell = slot * stride + col * CELL_WORDS;
    if (old & ROW_UNICODE && cells[cell] === WIDE_TAIL) cells[cell - CELL_WORDS] = 0;
    do {
      cells[cell] = byte;
      cells[cell + FG] = fg;
      cells[cell + BG] = bg;
      cells[cell + ATTRS] = attrs;
      cell += CELL_WORDS;
      col++;
    } while (++at < end && (byte = bytes[at]) >= 0x20 && byte < 0x7f && col < cols);
    if (old & ROW_UNICODE && col < cols && cells[cell] === WIDE_TAIL) cells[cell] = 0;
    flags[slot] = old | marks;
    if (col > lengths[slot]) lengths[slot] = col;
    lastRow = row;
    lastEnd = col;
    i = at;
  }
  if (i === start) return i;
  cursor.row = lastRow;
  cursor.pendingWrap = lastEnd === cols;
  cursor.col = Math.min(lastEnd, cols - 1);
  vt.lastPrinted = bytes[i - 1];
  vt.grapheme = AFTER_ASCII;
  return i;
}
