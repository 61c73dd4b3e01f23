// Sequences that move, save and style the cursor, and set the margins and tab stops.

import {
  carriageReturn,
  moveDown,
  moveHome,
  moveLeft,
  moveRight,
  moveTo,
  moveUp,
  originColumn,
  originRow,
  restoreCursor,
  saveCursor,
} from "../edit/cursor.ts";
import { tabForward } from "../edit/print.ts";
import type { Emulator } from "../emulator.ts";
import { csi, esc, type Handler } from "../parser/handler.ts";
import type { Parameters } from "../parser/parameters.ts";

/** CUP. */
export function cursorPosition(vt: Emulator, p: Parameters): void {
  moveTo(vt, originRow(vt) + p.count(0) - 1, originColumn(vt) + p.count(1) - 1);
}

function column(vt: Emulator, p: Parameters): void {
  moveTo(vt, vt.cursor.row, originColumn(vt) + p.count(0) - 1);
}

/** The family's handlers. */
export const cursorHandlers = (): Handler[] => [
  csi("Ps A", "CUU", "Move up", (vt, p) => moveUp(vt, p.count(0))),
  csi("Ps B", "CUD", "Move down", (vt, p) => moveDown(vt, p.count(0))),
  csi("Ps C", "CUF", "Move right", (vt, p) => moveRight(vt, p.count(0))),
  csi("Ps D", "CUB", "Move left", (vt, p) => moveLeft(vt, p.count(0))),
  csi("Ps E", "CNL", "Move down, to the left margin", (vt, p) => {
    moveDown(vt, p.count(0));
    carriageReturn(vt);
  }),
  csi("Ps F", "CPL", "Move up, to the left margin", (vt, p) => {
    moveUp(vt, p.count(0));
    carriageReturn(vt);
  }),
  csi("Ps G", "CHA", "Move to a column", column),
  csi("Ps `", "HPA", "Move to a column", column),
  csi("Ps a", "HPR", "Move right, past the margin", (vt, p) => {
    moveTo(vt, vt.cursor.row, vt.cursor.col + p.count(0));
  }),
  csi("Ps d", "VPA", "Move to a row", (vt, p) => {
    moveTo(vt, originRow(vt) + p.count(0) - 1, vt.cursor.col);
  }),
  csi("Ps e", "VPR", "Move down, past the margin", (vt, p) => {
    moveTo(vt, vt.cursor.row + p.count(0), vt.cursor.col);
  }),
  csi("Pr;Pc H", "CUP", "Move to a cell", cursorPosition),
  csi("Pr;Pc f", "HVP", "Move to a cell", cursorPosition),

  esc("7", "DECSC", "Save the cursor, rendition, character sets and origin mode", saveCursor),
  esc("8", "DECRC", "Restore what DECSC saved", restoreCursor),
  csi("u", "SCORC", "As DECRC", restoreCursor),
  csi(
    "Ps SP q",
    "DECSCUSR",
    "Cursor: block (1, 2), underline (3, 4), bar (5, 6); odd blinks",
    (vt, p) => {
      if (p.get(0) > 6) return;
      vt.modes.cursorStyle = p.get(0);
      vt.modes.cursorBlink = false;
    },
  ),

  csi("Pt;Pb r", "DECSTBM", "Set the top and bottom margins", (vt, p) => {
    const top = p.count(0) - 1;
    const bottom = Math.min(p.count(1, vt.rows), vt.rows) - 1;
    if (top >= bottom) return;
    vt.margins.top = top;
    vt.margins.bottom = bottom;
    moveHome(vt);
  }),
  csi("Pl;Pr s", "DECSLRM, SCOSC", "With mode 69, set the side margins; else as DECSC", (vt, p) => {
    if (!vt.modes.leftRightMargins) return saveCursor(vt);
    const left = p.count(0) - 1;
    const right = Math.min(p.count(1, vt.cols), vt.cols) - 1;
    if (left >= right) return;
    vt.margins.left = left;
    vt.margins.right = right;
    moveHome(vt);
  }),

  csi("Ps I", "CHT", "Move right by tab stops", (vt, p) => tabForward(vt, p.count(0))),
  csi("Ps Z", "CBT", "Move left by tab stops", (vt, p) => {
    const left = originColumn(vt);
    let { col } = vt.cursor;
    for (let n = p.count(0); n > 0 && col > left; n--) col = vt.tabStops.previous(col, left);
    moveTo(vt, vt.cursor.row, col);
  }),
  esc("H", "HTS", "Set a tab stop", (vt) => vt.tabStops.set(vt.cursor.col, true)),
  csi("Ps g", "TBC", "Clear this tab stop (0) or all (3)", (vt, p) => {
    if (p.get(0) === 0) vt.tabStops.set(vt.cursor.col, false);
    else if (p.get(0) === 3) vt.tabStops.clearAll();
  }),
  csi("Ps W", "CTC", "Set (0) or clear (2) this tab stop, or clear all (5)", (vt, p) => {
    if (p.get(0) === 0 || p.get(0) === 2) vt.tabStops.set(vt.cursor.col, p.get(0) === 0);
    else if (p.get(0) === 5) vt.tabStops.clearAll();
  }),
  csi("? Ps W", "DECST8C", "With 5, set a tab stop at every eighth column", (vt, p) => {
    if (p.get(0) === 5) vt.tabStops.reset();
  }),
];
