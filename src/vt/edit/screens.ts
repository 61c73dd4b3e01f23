// Switches between the primary and the alternate screen.

import type { Emulator } from "../emulator.ts";
import { ROW_BIDI } from "../grid/row.ts";
import { Screen } from "../grid/screen.ts";
import { setBidi } from "./bidi.ts";
import { scrollIntoHistory } from "./scroll.ts";

/**
 * Shows a screen. For a user who turned the alternate screen off, `secondaryScroll` scrolls the
 * text out of a full-screen program's way instead.
 */
export function switchScreen(vt: Emulator, alternate: boolean): void {
  if (alternate === vt.onAlternateScreen) return;
  if (alternate && !vt.settings.secondaryScreen) {
    if (vt.settings.secondaryScroll) scrollIntoHistory(vt, vt.rows - 1, vt.rows);
    return;
  }
  const { bidi } = vt.screen;
  const screen = vt.screen = alternate ? vt.alternate ??= new Screen(vt.cols, vt.rows) : vt.primary;
  if (bidi !== screen.bidi) setBidi(vt, ROW_BIDI, bidi);
  vt.modes.kittyKeyboardFlags = screen.keyboardStack.at(-1) ?? 0;
  for (let row = 0; row < vt.rows; row++) screen.touch(row, 0, 0);
  if (vt.selection.end.row >= 0) vt.selection.clear();
  vt.damage.all = true;
}
