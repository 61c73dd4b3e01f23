// Takes a flood of lines. They are packed as scrollback rows, and only those that stay on the screen
// ever become cells. That equals printing them and scrolling.

import type { Emulator } from "../emulator.ts";
import { EXTRA_MASK } from "../grid/cell.ts";
import { unpackRecord } from "../grid/record.ts";
import type { Parameters } from "../parser/parameters.ts";
import { packLines, records, starts } from "./pack_lines.ts";
import { countScrolled, fullWidth, scrollsIntoHistory, scrollUp } from "./scroll.ts";

/** Whether the cursor starts an empty row at the bottom margin, and text will print as it is. */
function isReady(vt: Emulator): boolean {
  const { cursor, pen, screen, modes } = vt;
  return cursor.row === vt.margins.bottom && cursor.col === 0 &&
    screen.isNew(screen.slot(cursor.row)) && (pen.bg | pen.attrs & EXTRA_MASK) === 0 &&
    fullWidth(vt) && vt.charsets.plain && modes.autoWrap && !modes.insert && !modes.vt52 &&
    !screen.hasBidi && !vt.hooks.scrollBack;
}

/** Call it after a line feed. Returns the index of the first byte not taken. */
export function printLines(
  vt: Emulator,
  parameters: Parameters,
  bytes: Uint8Array,
  start: number,
  end: number,
): number {
  if (!isReady(vt)) return start;
  const { count, next } = packLines(vt, parameters, bytes, start, end);
  if (count === 0) return start;
  const { history, screen, margins: { top, bottom } } = vt;
  const unseen = Math.max(0, count - (bottom - top));
  scrollUp(vt, count - unseen);
  if (scrollsIntoHistory(vt)) {
    if (history.limit > 0) {
      for (let i = 0; i < unseen; i++) history.pushRecord(records, starts[i]);
    }
    countScrolled(vt, bottom, unseen);
  }
  for (let i = unseen; i < count; i++) {
    const row = bottom - count + i;
    const view = vt.row(row);
    unpackRecord(records, starts[i], view);
    screen.touch(row, view.length, view.flags);
  }
  return next;
}
