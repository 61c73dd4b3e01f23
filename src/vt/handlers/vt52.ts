// The escape sequences of VT52 mode, which `CSI ? 2 l` enters.

import { ASCII, VT52_GRAPHICS_SET } from "../charsets.ts";
import { moveDown, moveHome, moveLeft, moveRight, moveTo, moveUp } from "../edit/cursor.ts";
import { eraseInDisplay, eraseInLine } from "../edit/erase.ts";
import { reverseIndex } from "../edit/scroll.ts";
import type { Emulator } from "../emulator.ts";
import { type Diversion, type Handler, vt52 } from "../parser/handler.ts";

/** Takes the two characters of an address. A row that is off the screen leaves the row alone. */
function address(vt: Emulator): Diversion {
  let row: number | undefined;
  return {
    take(bytes, start, end) {
      for (let i = start; i < end; i++) {
        const value = bytes[i] - 0x20;
        if (value < 0) return i;
        if (row !== undefined) {
          moveTo(vt, row < vt.rows ? row : vt.cursor.row, value);
          return i + 1;
        }
        row = value;
      }
      return -1;
    },
  };
}

/** The family's handlers. */
export const vt52Handlers = (): Handler[] => [
  vt52("A", "", "Move up", (vt) => moveUp(vt, 1)),
  vt52("B", "", "Move down", (vt) => moveDown(vt, 1)),
  vt52("C", "", "Move right", (vt) => moveRight(vt, 1)),
  vt52("D", "", "Move left", (vt) => moveLeft(vt, 1)),
  vt52("F", "", "Use graphic characters", (vt) => vt.charsets.designate(0, VT52_GRAPHICS_SET)),
  vt52("G", "", "Use ASCII", (vt) => vt.charsets.designate(0, ASCII)),
  vt52("H", "", "Move home", moveHome),
  vt52("I", "", "Move up, or scroll", reverseIndex),
  vt52("J", "", "Erase below", (vt) => eraseInDisplay(vt, 0, false)),
  vt52("K", "", "Erase right", (vt) => eraseInLine(vt, 0, false)),
  vt52("Y Pr Pc", "", "Move to a cell, each coordinate a character from space up", address),
  vt52("Z", "", "Identify", (vt) => vt.reply("\x1b/Z")),
  vt52("=", "", "Application keypad", (vt) => {
    vt.modes.applicationKeypad = true;
  }),
  vt52(">", "", "Numeric keypad", (vt) => {
    vt.modes.applicationKeypad = false;
  }),
  vt52("<", "", "Leave VT52 mode, as a VT100 until DECSCL or RIS", (vt) => {
    vt.modes.level = 1;
    vt.modes.vt52 = false;
    vt.charsets.reset();
  }),
];
