// Erases cells, rows and the screen, with regard to protected cells.

import type { Emulator } from "../emulator.ts";
import { ROW_BIDI, ROW_MARKS, ROW_SIZE } from "../grid/row.ts";

/** Empties the cells from `from` up to `to`. With `spare`, protected ones stay. */
export function eraseCells(
  vt: Emulator,
  row: number,
  from: number,
  to: number,
  spare: boolean,
): void {
  const { screen, pen } = vt;
  if (spare) {
    for (let col; (col = screen.nextProtected(row, from, to)) < to; from = col + 1) {
      screen.erase(row, from, col, pen.bg);
    }
  }
  screen.erase(row, from, to, pen.bg);
  if (to === vt.cols) screen.unwrap(row);
}

/** Makes the screen as new: without text, row flags or images. It may be filled with a letter. */
export function clearScreen(vt: Emulator, content = 0): void {
  vt.screen.clearAll(content, content === 0 ? vt.pen.bg : 0);
  vt.damage.all = true;
  if (vt.screen === vt.primary) vt.history.unwrapNewest();
  vt.graphics?.collect();
}

/** Empties the rows from `from` up to `to`. Images that are not part of the text stay. */
function eraseRows(vt: Emulator, from: number, to: number, spare: boolean): void {
  for (let row = from; row < to; row++) {
    eraseCells(vt, row, 0, vt.cols, spare);
    if (!spare) vt.screen.setFlags(row, ROW_SIZE | ROW_MARKS | ROW_BIDI, vt.screen.bidi);
  }
  if (from === 0 && to > 0 && vt.screen === vt.primary) vt.history.unwrapNewest();
}

/** EL: from the cursor (0), up to it (1), or all of its row (2). */
export function eraseInLine(vt: Emulator, part: number, spare: boolean): void {
  if (part > 2) return;
  const { cursor } = vt;
  cursor.pendingWrap = false;
  eraseCells(
    vt,
    cursor.row,
    part === 0 ? cursor.col : 0,
    part === 1 ? cursor.col + 1 : vt.cols,
    spare,
  );
}

/** ED: from the cursor (0), up to it (1), all of the screen (2), or the scrollback (3). */
export function eraseInDisplay(vt: Emulator, part: number, spare: boolean): void {
  const { row, col } = vt.cursor;
  if (part === 3) return clearScrollback(vt);
  if (part > 3) return;
  eraseInLine(vt, part, spare);
  if (part === 0) {
    // A shell may mark its prompt's row and then erase from there, so that row keeps its marks.
    if (col === 0 && !spare) vt.screen.setFlags(row, ROW_SIZE | ROW_BIDI, vt.screen.bidi);
    if (row === 0 && col === 0 && vt.screen === vt.primary) vt.history.unwrapNewest();
    eraseRows(vt, row + 1, vt.rows, spare);
  } else if (part === 2 && !spare) clearScreen(vt);
  else eraseRows(vt, 0, part === 1 ? row : vt.rows, spare);
}

/** Drops the scrollback, and frees its memory. */
export function clearScrollback(vt: Emulator): void {
  if (vt.history.count === 0) return;
  vt.history.clear();
  vt.graphics?.collect();
}
