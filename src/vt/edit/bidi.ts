// The modes of bidirectional text. Each paragraph keeps, in its rows' flags, those that were in
// force when it began, so that a program's switch leaves earlier output as it was.

import type { Emulator } from "../emulator.ts";
import { ROW_BIDI, ROW_WRAPPED } from "../grid/row.ts";

/** Replaces the modes in `mask`, for the text that is yet to come. */
export function setBidi(vt: Emulator, mask: number, flags: number): void {
  const { screen, cursor } = vt;
  const bidi = screen.bidi & ~mask | flags;
  if (bidi === 0 && !screen.hasBidi) return;
  screen.bidi = bidi;
  screen.hasBidi = true;
  beginParagraph(vt, mask);
  for (let row = vt.rows - 1; row > cursor.row && screen.lengths[screen.slot(row)] === 0; row--) {
    screen.setFlags(row, ROW_BIDI, bidi);
  }
}

/** If the cursor is at the start of a paragraph, gives that the present modes in `mask`. */
export function beginParagraph(vt: Emulator, mask: number = ROW_BIDI): void {
  const { screen, cursor } = vt;
  if (cursor.col !== 0 || vt.rowFlags(cursor.row - 1) & ROW_WRAPPED) return;
  let row = cursor.row;
  do screen.setFlags(row, mask, screen.bidi & mask); while (
    vt.rowFlags(row) & ROW_WRAPPED && ++row < vt.rows
  );
}
