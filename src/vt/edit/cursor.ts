// Moves, saves and restores the cursor, with regard to the margins.

import type { Emulator } from "../emulator.ts";
import { ROW_DOUBLE_WIDTH } from "../grid/row.ts";

/** The value nearest to `value` from `low` to `high`. */
export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The last column that shows on a row. */
export function lastColumn(vt: Emulator, row: number): number {
  const { screen } = vt;
  return (screen.flags[screen.slot(row)] & ROW_DOUBLE_WIDTH ? vt.cols >> 1 : vt.cols) - 1;
}

/** The column where the cursor stops going left: the margin, unless it is already past that. */
export function leftStop(vt: Emulator): number {
  return vt.cursor.col >= vt.margins.left ? vt.margins.left : 0;
}

/** The column where the cursor stops going right. */
export function rightStop(vt: Emulator): number {
  const { cursor, margins } = vt;
  const last = lastColumn(vt, cursor.row);
  return cursor.col <= margins.right && margins.right < last ? margins.right : last;
}

/** Whether the cursor is between the left and right margins. */
export function betweenSideMargins({ cursor, margins }: Emulator): boolean {
  return cursor.col >= margins.left && cursor.col <= margins.right;
}

/** Whether the cursor is inside all four margins. */
export function insideMargins(vt: Emulator): boolean {
  const { row } = vt.cursor;
  return row >= vt.margins.top && row <= vt.margins.bottom && betweenSideMargins(vt);
}

/** Makes the whole screen the scroll region. */
export function resetMargins(vt: Emulator): void {
  const { margins } = vt;
  margins.top = margins.left = 0;
  margins.bottom = vt.rows - 1;
  margins.right = vt.cols - 1;
}

/** The screen row that a program calls the first. */
export function originRow(vt: Emulator): number {
  return vt.modes.origin ? vt.margins.top : 0;
}

/** The screen column that a program calls the first. */
export function originColumn(vt: Emulator): number {
  return vt.modes.origin ? vt.margins.left : 0;
}

/** Moves to a cell of the screen; in origin mode, no further than the margins. */
export function moveTo(vt: Emulator, row: number, col: number): void {
  const { cursor, margins } = vt;
  if (vt.modes.origin) {
    row = clamp(row, margins.top, margins.bottom);
    col = clamp(col, margins.left, margins.right);
  }
  cursor.row = clamp(row, 0, vt.rows - 1);
  cursor.col = clamp(col, 0, lastColumn(vt, cursor.row));
  cursor.pendingWrap = false;
}

/** Moves to the origin. */
export function moveHome(vt: Emulator): void {
  moveTo(vt, 0, 0);
}

/** Moves up, no further than a margin that the cursor is not already above. */
export function moveUp(vt: Emulator, count: number): void {
  const { row, col } = vt.cursor;
  moveTo(vt, Math.max(row - count, row >= vt.margins.top ? vt.margins.top : 0), col);
}

/** Moves down, no further than a margin that the cursor is not already below. */
export function moveDown(vt: Emulator, count: number): void {
  const { row, col } = vt.cursor;
  moveTo(vt, Math.min(row + count, row <= vt.margins.bottom ? vt.margins.bottom : vt.rows), col);
}

/** Moves right, as far as `rightStop`. */
export function moveRight(vt: Emulator, count: number): void {
  vt.cursor.col = Math.min(vt.cursor.col + count, rightStop(vt));
  vt.cursor.pendingWrap = false;
}

/** Moves left. With reverse wrap it goes on at the end of the row above, round the region. */
export function moveLeft(vt: Emulator, count: number): void {
  const { cursor, margins, modes } = vt;
  const left = leftStop(vt);
  const reverse = modes.reverseWrap && modes.autoWrap;
  if (reverse && cursor.pendingWrap) count--;
  cursor.pendingWrap = false;
  const beyond = count - (cursor.col - left);
  if (beyond <= 0 || !reverse) {
    cursor.col = Math.max(left, cursor.col - count);
    return;
  }
  const width = margins.right - margins.left + 1;
  const inside = cursor.row >= margins.top && cursor.row <= margins.bottom;
  const top = inside ? margins.top : 0;
  const height = inside ? margins.bottom - top + 1 : vt.rows;
  const up = Math.ceil(beyond / width) % height;
  moveTo(vt, top + (cursor.row - top + height - up) % height, margins.right - (beyond - 1) % width);
}

/** Moves to the left margin; from left of that, to the first column. */
export function carriageReturn(vt: Emulator): void {
  const { cursor } = vt;
  const { left } = vt.margins;
  cursor.col = cursor.col >= left || vt.modes.origin ? left : 0;
  cursor.pendingWrap = false;
}

/** DECSC. */
export function saveCursor(vt: Emulator): void {
  const { saved } = vt.screen;
  saved.row = vt.cursor.row;
  saved.col = vt.cursor.col;
  saved.pendingWrap = vt.cursor.pendingWrap;
  saved.origin = vt.modes.origin;
  saved.pen.copy(vt.pen);
  saved.charsets.copy(vt.charsets);
}

/** DECRC. */
export function restoreCursor(vt: Emulator): void {
  const { saved } = vt.screen;
  vt.modes.origin = saved.origin;
  vt.pen.copy(saved.pen);
  vt.charsets.copy(saved.charsets);
  moveTo(vt, saved.row, saved.col);
  vt.cursor.pendingWrap = saved.pendingWrap && vt.cursor.col === saved.col;
}
