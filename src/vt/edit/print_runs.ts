// Prints runs of text straight from the program's bytes. Each function equals `printCodePoint` on
// each character that it takes, given no insert mode and the character set that it is for.

import { lineDrawing } from "../charsets.ts";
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
import { rightStop } from "./cursor.ts";
import { wrap } from "./print.ts";
import { decodeRun, run } from "./utf8_runs.ts";

/**
 * Prints ASCII, of which there must be some at `start`, up to the end of the row at most. Returns
 * the index of the first byte not taken.
 */
export function printAscii(vt: Emulator, bytes: Uint8Array, start: number, end: number): number {
  const { cursor, pen } = vt;
  if (cursor.pendingWrap) wrap(vt, 0);
  const { screen } = vt;
  const { cells } = screen;
  const { fg, bg, attrs } = pen;
  const slot = screen.slot(cursor.row);
  let flags = screen.flags[slot];
  let right = vt.margins.right;
  if (cursor.col > right || flags & (ROW_DOUBLE_WIDTH | ROW_UNIFORM)) {
    if (flags & ROW_UNIFORM) screen.spread(slot);
    flags &= ~ROW_UNIFORM;
    right = rightStop(vt);
    if (cursor.col > right) cursor.col = right;
  }
  let col = cursor.col;
  let at = slot * screen.stride + col * CELL_WORDS;
  if (flags & ROW_UNICODE && cells[at] === WIDE_TAIL) cells[at - CELL_WORDS] = 0;

  let i = start | 0;
  const stop = Math.min(end | 0, i + right + 1 - col);
  let byte = bytes[i];
  if ((fg | bg | attrs | flags & ROW_STYLED) === 0) {
    do {
      cells[at] = byte;
      at += CELL_WORDS;
    } while (++i < stop && (byte = bytes[i]) >= 0x20 && byte < 0x7f);
  } else {
    flags |= ROW_STYLED;
    do {
      cells[at] = byte;
      cells[at + FG] = fg;
      cells[at + BG] = bg;
      cells[at + ATTRS] = attrs;
      at += CELL_WORDS;
    } while (++i < stop && (byte = bytes[i]) >= 0x20 && byte < 0x7f);
  }

  col += i - start;
  if (flags & ROW_UNICODE && col < screen.cols && cells[at] === WIDE_TAIL) cells[at] = 0;
  screen.flags[slot] = flags | ROW_TOUCHED;
  if (flags & ROW_IMAGES) screen.eraseImages(cursor.row, cursor.col, col);
  if (col > screen.lengths[slot]) screen.lengths[slot] = col;
  if (col > right) {
    cursor.col = right;
    cursor.pendingWrap = true;
  } else cursor.col = col;
  vt.lastPrinted = bytes[i - 1];
  vt.grapheme = AFTER_ASCII;
  return i;
}

/** As `printAscii`, for the line drawing set. */
export function printLineDrawing(
  vt: Emulator,
  bytes: Uint8Array,
  start: number,
  end: number,
): number {
  const next = printAscii(vt, bytes, start, end);
  const { cursor, screen } = vt;
  let at = screen.index(cursor.row, cursor.col + (cursor.pendingWrap ? 1 : 0) - (next - start));
  for (let i = start; i < next; i++, at += CELL_WORDS) {
    screen.cells[at] = vt.lastPrinted = lineDrawing(bytes[i]);
  }
  screen.touch(cursor.row, 0, ROW_UNICODE);
  return next;
}

/**
 * Prints any text that fits on the row. Returns the index of the first byte not taken, which may
 * be `start`.
 */
export function printUtf8(vt: Emulator, bytes: Uint8Array, start: number, end: number): number {
  const { cursor, screen } = vt;
  if (cursor.pendingWrap) return start;
  const { cells } = screen;
  const { fg, bg, attrs } = vt.pen;
  const slot = screen.slot(cursor.row);
  const styled = (fg | bg | attrs | screen.flags[slot] & ROW_STYLED) !== 0;
  const right = rightStop(vt);
  const first = screen.index(cursor.row, cursor.col);
  const limit = slot * screen.stride + (right + 1) * CELL_WORDS;
  const cutsWide = cells[first] === WIDE_TAIL;

  const i = decodeRun(vt, bytes, start, end, cells, slot * screen.stride, first, limit, CELL_WORDS);
  if (i === start) return start;
  const at = run.end;
  if (at === first) {
    // Nothing but marks, which have joined the cell before.
    screen.touch(cursor.row, cursor.col, ROW_UNICODE);
    return i;
  }

  if (styled) {
    for (let cell = first; cell < at; cell += CELL_WORDS) {
      cells[cell + FG] = fg;
      cells[cell + BG] = bg;
      cells[cell + ATTRS] = attrs;
    }
  }
  const col = cursor.col + (at - first) / CELL_WORDS | 0;
  if (cutsWide) cells[first - CELL_WORDS] = 0;
  if (col < screen.cols && cells[at] === WIDE_TAIL) cells[at] = 0;
  screen.eraseImages(cursor.row, cursor.col, col);
  screen.touch(cursor.row, col, styled ? ROW_UNICODE | ROW_STYLED : ROW_UNICODE);
  cursor.col = Math.min(col, right);
  cursor.pendingWrap = col > right;
  return i;
}
