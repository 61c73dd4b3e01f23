// The soft and the full reset.

import type { Emulator } from "../emulator.ts";
import { Pen } from "../grid/cell.ts";
import { ROW_BIDI } from "../grid/row.ts";
import { SavedCursor } from "../grid/screen.ts";
import { MAX_COLUMNS, MAX_ROWS } from "../limits.ts";
import { Modes, withUserModes } from "../modes.ts";
import { SLOT_COUNT } from "../palette.ts";
import { setBidi } from "./bidi.ts";
import { moveHome, resetMargins } from "./cursor.ts";
import { clearScrollback } from "./erase.ts";
import { switchScreen } from "./screens.ts";

/** DECSTR: the text, the cursor's place and the mouse modes stay. */
export function softReset(vt: Emulator): void {
  const { modes } = vt;
  modes.cursorVisible = modes.autoWrap = true;
  modes.insert =
    modes.origin =
    modes.reverseWrap =
    modes.leftRightMargins =
      false;
  modes.keyboardLocked = modes.applicationCursor = modes.applicationKeypad = false;
  modes.nationalCharsets = modes.isoProtection = modes.cursorBlink = false;
  modes.cursorStyle = modes.modifyOtherKeys = 0;
  resetMargins(vt);
  setBidi(vt, ROW_BIDI, 0);
  vt.pen.copy(new Pen());
  vt.charsets.reset();
  vt.screen.saved = new SavedCursor();
}

/** RIS: only the titles stay. */
export function fullReset(vt: Emulator): void {
  const narrow = vt.modes.columns132;
  switchScreen(vt, false);
  vt.primary.reset();
  vt.alternate?.reset();
  vt.modes = withUserModes(new Modes(), vt.settings);
  softReset(vt);
  clearScrollback(vt);
  moveHome(vt);
  if (vt.savedModes.size > 0) vt.savedModes.clear();
  vt.penStack.length = vt.lastPrinted = 0;
  vt.graphics?.reset();
  vt.tabStops.reset();
  vt.palette.reset(0, SLOT_COUNT - 1);
  vt.damage.all = true;
  if (narrow) requestSize(vt, 80, vt.rows);
  vt.host.reset?.();
}

/** Asks for a window of another size, if programs may. */
export function requestSize(vt: Emulator, cols: number, rows: number): void {
  if (!vt.settings.insecure || cols === vt.cols && rows === vt.rows) return;
  vt.host.windowOperation?.({
    kind: "resize",
    cols: Math.min(cols, MAX_COLUMNS),
    rows: Math.min(rows, MAX_ROWS),
  });
}
