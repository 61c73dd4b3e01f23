// Takes a flood of plain lines. One that would scroll off the screen within the same write is
// packed straight into the scrollback, which equals printing it and scrolling.

import type { Emulator } from "../emulator.ts";
import { countScrolled, scrollIntoHistory, scrollsIntoHistory } from "./scroll.ts";

/** The index of the CR after a row's worth of ASCII or less, if LF follows that; else -1. */
function lineEnd(bytes: Uint8Array, start: number, end: number, cols: number): number {
  const stop = Math.min(end - 2, start + cols);
  let i = start;
  while (i < stop && (bytes[i] - 0x20) >>> 0 < 0x5f) i++;
  return i + 1 < end && bytes[i] === 0x0d && bytes[i + 1] === 0x0a ? i : -1;
}

/**
 * Call it after a line feed. Returns the index of the first byte not taken; the lines that end up
 * on the screen are left to the caller. If it takes nothing, it returns minus the index up to
 * which it need not be asked again.
 */
export function printLines(vt: Emulator, bytes: Uint8Array, start: number, end: number): number {
  const { cursor, pen, cols, screen } = vt;
  const { bottom } = vt.margins;
  const slot = screen.slot(bottom);
  const ready = cursor.row === bottom && cursor.col === 0 && screen.isNew(slot) &&
    (pen.fg | pen.bg | pen.attrs) === 0 && vt.charsets.plain && !vt.hooks.scrollBack &&
    scrollsIntoHistory(vt);
  if (!ready) return 0 - start;

  // `ahead` keeps a screenful of lines in front of the line that is packed.
  let ahead = start;
  for (let count = 0; count <= bottom; count++) {
    const stop = lineEnd(bytes, ahead, end, cols);
    if (stop < 0) return 0 - ahead;
    ahead = stop + 2;
  }
  if (bottom > 0) scrollIntoHistory(vt, bottom, bottom);
  const { history } = vt;
  let count = 0;
  let i = start;
  for (;;) {
    const stop = history.pushLine(bytes, i, cols);
    if (stop > i) vt.lastPrinted = bytes[stop - 1];
    i = stop + 2;
    count++;
    ahead = lineEnd(bytes, ahead, end, cols) + 2;
    if (ahead === 1) break;
  }
  countScrolled(vt, bottom, count);
  cursor.row = 0;
  return i;
}
