// Sequences that insert, delete, erase and scroll, and that set a row's size.

import {
  betweenSideMargins,
  insideMargins,
  lastColumn,
  moveHome,
  moveTo,
  resetMargins,
  rightStop,
} from "../edit/cursor.ts";
import { clearScreen, eraseCells, eraseInDisplay, eraseInLine } from "../edit/erase.ts";
import { printRepeated } from "../edit/print.ts";
import {
  type CellShift,
  deleteCells,
  deleteRows,
  insertCells,
  insertRows,
  scrollUp,
  shiftColumns,
} from "../edit/scroll.ts";
import type { Emulator } from "../emulator.ts";
import {
  ROW_DOUBLE_BOTTOM,
  ROW_DOUBLE_TOP,
  ROW_DOUBLE_WIDTH,
  ROW_SIZE,
  ROW_WRAPPED,
} from "../grid/row.ts";
import { csi, esc, type Handler } from "../parser/handler.ts";

function shiftCells(vt: Emulator, shift: CellShift, count: number): void {
  const { cursor } = vt;
  const right = rightStop(vt);
  if (!betweenSideMargins(vt) || cursor.col > right) return;
  cursor.pendingWrap = false;
  shift(vt, cursor.row, cursor.col, right, count);
}

function shiftRows(vt: Emulator, shift: typeof insertRows, count: number): void {
  if (!insideMargins(vt)) return;
  shift(vt, vt.cursor.row, count);
  moveTo(vt, vt.cursor.row, vt.margins.left);
}

function setRowSize(vt: Emulator, size: number): void {
  if (vt.modes.leftRightMargins) return;
  const { row, col } = vt.cursor;
  vt.screen.setFlags(row, ROW_SIZE, size);
  vt.screen.erase(row, lastColumn(vt, row) + 1, vt.cols, 0);
  moveTo(vt, row, col);
}

/** The family's handlers. */
export const editingHandlers = (): Handler[] => [
  csi("Ps @", "ICH", "Insert empty cells", (vt, p) => shiftCells(vt, insertCells, p.count(0))),
  csi("Ps P", "DCH", "Delete cells", (vt, p) => shiftCells(vt, deleteCells, p.count(0))),
  csi("Ps L", "IL", "Insert rows", (vt, p) => shiftRows(vt, insertRows, p.count(0))),
  csi("Ps M", "DL", "Delete rows", (vt, p) => shiftRows(vt, deleteRows, p.count(0))),
  csi("Ps ' }", "DECIC", "Insert columns", (vt, p) => {
    if (insideMargins(vt)) shiftColumns(vt, insertCells, vt.cursor.col, p.count(0));
  }, 4),
  csi("Ps ' ~", "DECDC", "Delete columns", (vt, p) => {
    if (insideMargins(vt)) shiftColumns(vt, deleteCells, vt.cursor.col, p.count(0));
  }, 4),
  csi("Ps b", "REP", "Repeat the last character", (vt, p) => {
    if (vt.lastPrinted !== 0) {
      printRepeated(vt, vt.lastPrinted, Math.min(p.count(0), vt.rows * vt.cols));
    }
  }),

  csi("Ps X", "ECH", "Erase cells", (vt, p) => {
    const { cursor } = vt;
    const end = Math.min(cursor.col + p.count(0), vt.cols);
    cursor.pendingWrap = false;
    eraseCells(vt, cursor.row, cursor.col, end, vt.modes.isoProtection);
  }),
  csi(
    "Ps K",
    "EL",
    "Erase right (0), left (1), the row (2), or right unless it wraps (3)",
    (vt, p) => {
      const part = p.get(0);
      if (part === 3 && vt.rowFlags(vt.cursor.row) & ROW_WRAPPED) return;
      eraseInLine(vt, part === 3 ? 0 : part, vt.modes.isoProtection);
    },
  ),
  csi("Ps J", "ED", "Erase below (0), above (1), the screen (2) or the scrollback (3)", (vt, p) => {
    eraseInDisplay(vt, p.get(0), vt.modes.isoProtection);
  }),
  csi("? Ps K", "DECSEL", "As EL, but spare protected cells", (vt, p) => {
    eraseInLine(vt, p.get(0), true);
  }, 2),
  csi("? Ps J", "DECSED", "As ED, but spare protected cells", (vt, p) => {
    eraseInDisplay(vt, p.get(0), true);
  }, 2),

  csi("Ps S", "SU", "Scroll up", (vt, p) => scrollUp(vt, p.count(0))),
  csi("Ps T", "SD", "Scroll down", (vt, p) => {
    // With more parameters it starts xterm's highlight tracking.
    if (p.length === 1) insertRows(vt, vt.margins.top, p.count(0));
  }),
  csi("Ps ^", "SD", "Scroll down", (vt, p) => insertRows(vt, vt.margins.top, p.count(0))),
  csi("Ps SP @", "SL", "Scroll left", (vt, p) => {
    shiftColumns(vt, deleteCells, vt.margins.left, p.count(0));
  }),
  csi("Ps SP A", "SR", "Scroll right", (vt, p) => {
    shiftColumns(vt, insertCells, vt.margins.left, p.count(0));
  }),

  esc("# 3", "DECDHL", "Double-height row, top half", (vt) => {
    setRowSize(vt, ROW_DOUBLE_WIDTH | ROW_DOUBLE_TOP);
  }),
  esc("# 4", "DECDHL", "Double-height row, bottom half", (vt) => {
    setRowSize(vt, ROW_DOUBLE_WIDTH | ROW_DOUBLE_BOTTOM);
  }),
  esc("# 5", "DECSWL", "Single-width row", (vt) => setRowSize(vt, 0)),
  esc("# 6", "DECDWL", "Double-width row", (vt) => setRowSize(vt, ROW_DOUBLE_WIDTH)),
  esc("# 8", "DECALN", "Fill the screen with E", (vt) => {
    vt.modes.origin = false;
    resetMargins(vt);
    clearScreen(vt, 0x45);
    moveHome(vt);
  }),
];
