// Scrolls the region, or a part of it, in the four directions.

import type { Emulator } from "../emulator.ts";
import { beginParagraph } from "./bidi.ts";
import { betweenSideMargins, carriageReturn } from "./cursor.ts";

/** Whether there are no left and right margins. */
export function fullWidth({ margins, cols }: Emulator): boolean {
  return margins.left === 0 && margins.right === cols - 1;
}

/** Moves down a row; at the bottom margin, scrolls instead. */
export function index(vt: Emulator): void {
  const { cursor, margins } = vt;
  cursor.pendingWrap = false;
  if (cursor.row === margins.bottom) {
    if (betweenSideMargins(vt)) scrollUp(vt, 1);
  } else if (cursor.row < vt.rows - 1) cursor.row++;
}

/** What LF, VT and FF do. */
export function lineFeed(vt: Emulator): void {
  index(vt);
  if (vt.modes.newLine) carriageReturn(vt);
  if (vt.screen.hasBidi) beginParagraph(vt);
}

/** Moves up a row; at the top margin, scrolls instead. */
export function reverseIndex(vt: Emulator): void {
  const { cursor, margins } = vt;
  cursor.pendingWrap = false;
  if (cursor.row === margins.top) {
    if (betweenSideMargins(vt)) insertRows(vt, margins.top, 1);
  } else if (cursor.row > 0) cursor.row--;
}

/** Whether rows that leave the region go to the scrollback: whole ones, at the screen's top. */
export function scrollsIntoHistory(vt: Emulator): boolean {
  return vt.margins.top === 0 && fullWidth(vt) &&
    (vt.screen === vt.primary || vt.settings.secondaryScroll);
}

/** Scrolls the region up. */
export function scrollUp(vt: Emulator, count: number): void {
  const { margins } = vt;
  if (scrollsIntoHistory(vt)) {
    scrollIntoHistory(vt, margins.bottom, Math.min(count, margins.bottom + 1));
  } else deleteRows(vt, margins.top, count);
}

/** Scrolls the rows down to `bottom` up, the first `count` of them into the scrollback. */
export function scrollIntoHistory(vt: Emulator, bottom: number, count: number): void {
  if (vt.hooks.scrollBack) {
    vt.host.scrollBack?.(count, Math.min(vt.history.count + count, vt.history.limit));
    // The hook may have resized the terminal.
    bottom = Math.min(bottom, vt.rows - 1);
  }
  const { screen, history } = vt;
  for (let i = 0; i < count; i++) {
    const slot = screen.slot(0);
    const offset = slot * screen.stride;
    history.push(
      screen.cells,
      offset,
      screen.lengths[slot],
      screen.flags[slot],
      screen.images[slot],
    );
    screen.clear(0, vt.pen.bg);
    screen.rotateUp(0, bottom);
  }
  countScrolled(vt, bottom, count);
}

/** Renumbers the rows after `count` of those down to `bottom` went to the scrollback. */
export function countScrolled(vt: Emulator, bottom: number, count: number): void {
  if (bottom < vt.rows - 1) {
    vt.selection.linesMoved(vt.lineOffset + bottom + 1, vt.lineOffset + vt.rows, count);
  }
  vt.lineOffset += count;
  vt.damage.scrolled(0, bottom, count);
}

/** Removes rows at `top`. Those below, down to the bottom margin, move up. */
export function deleteRows(vt: Emulator, top: number, count: number): void {
  const { screen } = vt;
  const { bottom } = vt.margins;
  count = Math.min(count, bottom - top + 1);
  if (!fullWidth(vt)) {
    for (let row = top; row <= bottom; row++) pullRow(vt, row, row + count, row + count <= bottom);
    return;
  }
  for (let i = 0; i < count; i++) {
    screen.clear(top, vt.pen.bg);
    screen.rotateUp(top, bottom);
  }
  rowsMoved(vt, top, bottom, count);
}

/** Makes empty rows at `top`. Those from there to the bottom margin move down. */
export function insertRows(vt: Emulator, top: number, count: number): void {
  const { screen } = vt;
  const { bottom } = vt.margins;
  count = Math.min(count, bottom - top + 1);
  if (!fullWidth(vt)) {
    for (let row = bottom; row >= top; row--) pullRow(vt, row, row - count, row - count >= top);
    return;
  }
  for (let i = 0; i < count; i++) {
    screen.clear(bottom, vt.pen.bg);
    screen.rotateDown(top, bottom);
  }
  screen.unwrap(bottom);
  rowsMoved(vt, top, bottom, -count);
}

/** Replaces a row's cells between the side margins with another row's, or with empty ones. */
function pullRow(vt: Emulator, row: number, source: number, exists: boolean): void {
  const { left, right } = vt.margins;
  if (exists) vt.screen.copy(source, left, row, left, right - left + 1);
  else vt.screen.erase(row, left, right + 1, vt.pen.bg);
}

function rowsMoved(vt: Emulator, top: number, bottom: number, up: number): void {
  if (top > 0) vt.screen.unwrap(top - 1);
  else if (vt.screen === vt.primary) vt.history.unwrapNewest();
  vt.selection.linesMoved(vt.lineOffset + top, vt.lineOffset + bottom, 0 - up);
  vt.damage.scrolled(top, bottom, up);
}

/** Moves the cells of a row from `col` to `right` sideways by `count`. */
export type CellShift = (
  vt: Emulator,
  row: number,
  col: number,
  right: number,
  count: number,
) => void;

/** Makes empty cells at `col`. Those from there to `right` move right. */
export const insertCells: CellShift = (vt, row, col, right, count) => {
  count = Math.min(count, right - col + 1);
  vt.screen.copy(row, col, row, col + count, right - col + 1 - count);
  vt.screen.erase(row, col, col + count, vt.pen.bg);
};

/** Removes cells at `col`. Those after them, up to `right`, move left. */
export const deleteCells: CellShift = (vt, row, col, right, count) => {
  count = Math.min(count, right - col + 1);
  vt.screen.copy(row, col + count, row, col, right - col + 1 - count);
  vt.screen.erase(row, right + 1 - count, right + 1, vt.pen.bg);
};

/** Inserts or deletes columns at `col`, in every row of the region. */
export function shiftColumns(
  vt: Emulator,
  shift: CellShift,
  col: number,
  count: number,
): void {
  const { top, bottom, right } = vt.margins;
  for (let row = top; row <= bottom; row++) shift(vt, row, col, right, count);
}
