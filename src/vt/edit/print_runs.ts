// Prints runs of text straight from the program's bytes. Each function equals `printCodePoint` on
// each character that it takes, given no insert mode and no character set but ASCII.

import type { Emulator } from "../emulator.ts";
import { ATTRS, BG, CELL_WORDS, FG, WIDE, WIDE_TAIL } from "../grid/cell.ts";
import {
  ROW_DOUBLE_WIDTH,
  ROW_IMAGES,
  ROW_STYLED,
  ROW_TOUCHED,
  ROW_UNICODE,
  ROW_UNIFORM,
} from "../grid/row.ts";
import {
  AFTER_ASCII,
  charProperties,
  clusterWidth,
  continuesCluster,
  graphemeStep,
} from "../unicode/mod.ts";
import { rightStop } from "./cursor.ts";
import { printCodePoint, wrap } from "./print.ts";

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

  const stop = Math.min(end, start + right + 1 - col);
  let i = start;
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

/**
 * Prints whole, valid characters that each start a cell and fit on the row; or else one that joins
 * the cell before. Returns the index of the first byte not taken, which may be `start`.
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

  const { clustering } = vt.modes;
  let state = vt.grapheme;
  let last = 0;
  let at = first;
  let i = start;
  while (i < end && at < limit) {
    const byte = bytes[i];
    if (byte < 0x7f) {
      if (byte < 0x20) break;
      cells[at] = last = byte;
      at += CELL_WORDS;
      state = AFTER_ASCII;
      i++;
      continue;
    }
    if (i + 2 >= end) break;
    const second = bytes[i + 1] ^ 0x80;
    let codePoint = (byte & 0x1f) << 6 | second;
    let size = 2;
    if (byte >> 5 === 0b110) {
      if (second > 0x3f || codePoint < 0xa0) break;
    } else if (byte >= 0xf0) {
      if (i + 3 >= end) break;
      const third = bytes[i + 2] ^ 0x80;
      const fourth = bytes[i + 3] ^ 0x80;
      codePoint = (byte ^ 0xf0) << 18 | second << 12 | third << 6 | fourth;
      size = 4;
      if ((second | third | fourth) > 0x3f || codePoint < 0x10000 || codePoint > 0x10ffff) break;
    } else {
      const third = bytes[i + 2] ^ 0x80;
      codePoint = codePoint << 6 | third;
      size = 3;
      if (byte >> 4 !== 0b1110 || (second | third) > 0x3f) break;
      if (codePoint < 0x800 || codePoint >> 11 === 0xd800 >> 11) break;
    }
    const next = graphemeStep(state, charProperties(codePoint), last, clustering);
    const width = clusterWidth(next);
    if (continuesCluster(next) || width === 0) {
      if (i > start) break;
      printCodePoint(vt, codePoint);
      return i + size;
    }
    if (width === 1) {
      cells[at] = codePoint;
      at += CELL_WORDS;
    } else {
      if (at + CELL_WORDS === limit) break;
      cells[at] = codePoint | WIDE;
      cells[at + CELL_WORDS] = WIDE_TAIL;
      at += 2 * CELL_WORDS;
    }
    last = codePoint;
    state = next;
    i += size;
  }
  if (i === start) return start;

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
  vt.lastPrinted = last;
  vt.grapheme = state;
  return i;
}
