// Takes back a row that the host edited, and makes it sound again.

import type { Emulator } from "../emulator.ts";
import { ATTRS, BG, CELL_WORDS, COLOR_MASK, FG, HIGHLIGHT, WIDE, WIDE_TAIL } from "../grid/cell.ts";
import { ROW_STYLED, ROW_TOUCHED, ROW_UNICODE, type RowView } from "../grid/row.ts";

/** Stores a view that `Emulator.row` lent for this row. */
export function storeRow(vt: Emulator, row: number, view: RowView): void {
  const { cells } = view;
  view.length = 0;
  view.flags &= ~(ROW_STYLED | ROW_UNICODE);
  for (let col = 0, at = view.offset; col < vt.cols; col++, at += CELL_WORDS) {
    const lostTail = cells[at] & WIDE &&
      (col === vt.cols - 1 || cells[at + CELL_WORDS] !== WIDE_TAIL);
    const lostHead = cells[at] === WIDE_TAIL && (col === 0 || !(cells[at - CELL_WORDS] & WIDE));
    if (lostTail || lostHead) cells[at] = 0;
    cells[at + FG] &= COLOR_MASK;
    cells[at + BG] &= COLOR_MASK | HIGHLIGHT;
    const style = cells[at + FG] | cells[at + BG] | cells[at + ATTRS];
    if (style !== 0) view.flags |= ROW_STYLED;
    if (cells[at] & ~0x7f) view.flags |= ROW_UNICODE;
    if ((style | cells[at]) !== 0) view.length = col + 1;
  }
  if (row < 0) {
    vt.history.rewrite(row + vt.history.count, view);
    if (vt.viewStart < 0) vt.damage.all = true;
  } else {
    const slot = vt.screen.slot(row);
    vt.screen.lengths[slot] = view.length;
    vt.screen.flags[slot] = view.flags | ROW_TOUCHED;
  }
}
