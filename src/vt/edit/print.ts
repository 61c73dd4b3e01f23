// Puts characters on the screen, one at a time. print_runs.ts does the common cases faster.

import type { Emulator } from "../emulator.ts";
import { CELL_WORDS, SPACE, WIDE, WIDE_TAIL } from "../grid/cell.ts";
import { ROW_PADDED, ROW_UNICODE, ROW_WRAPPED } from "../grid/row.ts";
import {
  charProperties,
  charWidth,
  clusterWidth,
  continuesCluster,
  GRAPHEME_START,
  graphemeStep,
} from "../unicode/mod.ts";
import { carriageReturn, lastColumn, rightStop } from "./cursor.ts";
import { deleteCells, fullWidth, index, insertCells, lineFeed, scrollUp } from "./scroll.ts";

/** Prints a character that is not a control. */
export function printCodePoint(vt: Emulator, codePoint: number): void {
  if (!vt.charsets.plain) codePoint = vt.charsets.translate(codePoint, vt.modes.nationalCharsets);
  const state = vt.grapheme = graphemeStep(
    vt.grapheme,
    charProperties(codePoint),
    vt.lastPrinted,
    vt.modes.clustering,
  );
  const width = clusterWidth(state);
  if (continuesCluster(state) || width === 0) combine(vt, codePoint, width);
  else {
    vt.lastPrinted = codePoint;
    put(vt, codePoint, width);
  }
}

/** Prints a character that takes one cell or two, `count` times, each a cluster of its own. */
export function printRepeated(vt: Emulator, codePoint: number, count: number): void {
  const width = charWidth(codePoint);
  // Without autowrap, all that comes after the row's end falls on its last cell.
  if (!vt.modes.autoWrap) count = Math.min(count, vt.cols + 1);
  while (count > 0) {
    const rows = width === 1 && vt.cursor.pendingWrap ? repeatInNewRows(vt, codePoint, count) : 0;
    count -= rows > 0 ? rows * vt.cols : put(vt, codePoint, width, count);
  }
}

/** If a pending wrap would scroll, prints whole rows by one scroll. Returns how many. */
function repeatInNewRows(vt: Emulator, codePoint: number, count: number): number {
  const { cursor, screen, cols, margins: { top, bottom }, pen } = vt;
  const rows = Math.min(Math.floor(count / cols), bottom - top + 1);
  const scrolls = cursor.row === bottom && vt.modes.autoWrap && fullWidth(vt);
  if (rows === 0 || !scrolls || vt.hooks.scrollBack) return 0;
  screen.setFlags(bottom, ROW_WRAPPED | ROW_PADDED, ROW_WRAPPED);
  scrollUp(vt, rows);
  screen.fillLine(bottom - rows + 1, bottom, codePoint, pen);
  cursor.col = cols - 1;
  return rows;
}

/** Prints a string, in which CR, LF and tab act, and other controls are dropped. */
export function printText(vt: Emulator, text: string): void {
  for (let i = 0; i < text.length; i++) {
    const codePoint = text.codePointAt(i)!;
    if (codePoint > 0xffff) i++;
    if (codePoint >= 0x20 && (codePoint < 0x7f || codePoint >= 0xa0)) {
      printCodePoint(vt, codePoint >> 11 === 0xd800 >> 11 ? 0xfffd : codePoint);
      continue;
    }
    vt.grapheme = GRAPHEME_START;
    if (codePoint === 0x0a) lineFeed(vt);
    else if (codePoint === 0x0d) carriageReturn(vt);
    else if (codePoint === 0x09) tabForward(vt, 1);
  }
}

/** Moves right by tab stops. At the last column, a pending wrap stays pending. */
export function tabForward(vt: Emulator, count: number): void {
  const { cursor } = vt;
  if (cursor.pendingWrap && vt.modes.tabWraps) wrap(vt, 0);
  const stop = Math.min(vt.margins.right, lastColumn(vt, cursor.row));
  while (count-- > 0 && cursor.col < stop) {
    const next = vt.tabStops.next(cursor.col, stop);
    if (vt.settings.pastableTabs && next - cursor.col < SPACE) markTab(vt, next);
    cursor.col = next;
  }
}

/** Notes a tab in the cells from the cursor up to `end`, if they are empty, so that it is copied. */
function markTab({ cursor: { row, col }, screen }: Emulator, end: number): void {
  const { cells } = screen;
  const first = screen.index(row, col);
  const last = screen.index(row, end);
  for (let at = first; at < last; at += CELL_WORDS) if (cells[at] >= SPACE) return;
  for (let at = first, left = end - col; left > 0; at += CELL_WORDS) cells[at] = left--;
  screen.touch(row, end, 0);
}

/** Goes on at the start of the next row, if autowrap is on. `flags` are added to the row left. */
export function wrap(vt: Emulator, flags: number): void {
  const { cursor } = vt;
  cursor.pendingWrap = false;
  if (!vt.modes.autoWrap) return;
  if (fullWidth(vt)) vt.screen.setFlags(cursor.row, ROW_WRAPPED | ROW_PADDED, ROW_WRAPPED | flags);
  index(vt);
  cursor.col = vt.margins.left;
}

/** Prints a character up to `count` times, as far as the row's end. Returns how many it used up. */
function put(vt: Emulator, content: number, width: number, count = 1): number {
  const { cursor, pen } = vt;
  if (cursor.pendingWrap) wrap(vt, 0);
  let right = rightStop(vt);
  if (cursor.col > right) cursor.col = right;
  if (width === 2 && cursor.col === right) {
    if (!vt.modes.autoWrap) return 1;
    vt.screen.erase(cursor.row, right, right + 1, pen.bg);
    wrap(vt, ROW_PADDED);
    right = rightStop(vt);
    if (cursor.col >= right) return 1;
  }
  const { row, col } = cursor;
  const { screen } = vt;
  if (count > 1) count = Math.max(1, Math.min(count, right + 1 - col >> width - 1));
  const end = col + count * width;
  if (vt.modes.insert) insertCells(vt, row, col, right, end - col);
  screen.fill(row, col, end, content, pen.fg, pen.bg, pen.attrs);
  if (width === 2) {
    const { cells } = screen;
    for (let at = screen.index(row, col), left = count; left > 0; left--, at += 2 * CELL_WORDS) {
      cells[at] = content | WIDE;
      cells[at + CELL_WORDS] = WIDE_TAIL;
    }
    screen.touch(row, 0, ROW_UNICODE);
  }
  cursor.pendingWrap = end > right;
  cursor.col = Math.min(end, right);
  return count;
}

/** Adds a code point to the character before the cursor, and widens that to `width`. */
function combine(vt: Emulator, codePoint: number, width: number): void {
  const { cursor, screen } = vt;
  const { cells } = screen;
  let col = cursor.pendingWrap ? cursor.col : cursor.col - 1;
  if (col < 0) return;
  if (cells[screen.index(cursor.row, col)] === WIDE_TAIL) col--;
  const at = screen.index(cursor.row, col);
  const wide = cells[at] & WIDE;
  const content = vt.clusters.extend(Math.max(cells[at] & ~WIDE, SPACE), codePoint);
  cells[at] = content | wide;
  screen.touch(cursor.row, col + 1, ROW_UNICODE);
  if (wide || width < 2 || cursor.pendingWrap && !vt.modes.autoWrap) return;
  // Print it again, two cells wide: it may have to move to the next row.
  if (vt.modes.insert) deleteCells(vt, cursor.row, col, rightStop(vt), 1);
  cursor.col = col;
  cursor.pendingWrap = false;
  put(vt, content, 2);
}
