// Sequences that move and resize the window, and that report on it.

import { requestSize } from "../edit/reset.ts";
import type { Emulator } from "../emulator.ts";
import type { PixelSize, WindowOperation } from "../host.ts";
import { csi, type Handler } from "../parser/handler.ts";
import { OMITTED, type Parameters } from "../parser/parameters.ts";
import { replyCsi } from "./reply.ts";
import { popTitle, pushTitle, reportTitle } from "./titles.ts";

/** From this number on, XTWINOPS is DECSLPP, and the number is that of the rows. */
const FIRST_ROW_COUNT = 24;

function operation(p: Parameters): WindowOperation | undefined {
  const how = p.get(1);
  switch (p.get(0)) {
    case 1:
      return { kind: "deiconify" };
    case 2:
      return { kind: "iconify" };
    case 3:
      return { kind: "move", x: how, y: p.get(2) };
    case 5:
      return { kind: "raise" };
    case 6:
      return { kind: "lower" };
    case 9:
      return {
        kind: "maximize",
        horizontal: how === 1 || how === 3,
        vertical: how === 1 || how === 2,
      };
    case 10:
      return { kind: "fullscreen", on: how === 2 ? "toggle" : how === 1 };
  }
}

/** In either direction, a size left out stays as it is, and 0 is that of the X screen. */
function resizeWindow(vt: Emulator, p: Parameters, inPixels: boolean): void {
  const cell = vt.host.cellMetrics?.();
  if (!cell || !vt.settings.insecure) return;
  const cells = (index: number, side: keyof PixelSize, current: number) => {
    const size = p.get(index, OMITTED);
    if (size === OMITTED) return current;
    if (size > 0 && !inPixels) return size;
    const pixels = size || vt.host.windowState?.().screen[side];
    return pixels ? Math.max(1, Math.floor(pixels / cell[side])) : current;
  };
  requestSize(vt, cells(2, "width", vt.cols), cells(1, "height", vt.rows));
}

function report(vt: Emulator, what: number, variant: number): number[] | undefined {
  if (what === 18) return [8, vt.rows, vt.cols];
  const cell = vt.host.cellMetrics?.();
  if (!cell) return;
  if (what === 16) return [6, cell.height, cell.width];
  if (what === 14 && variant !== 2) return [4, vt.rows * cell.height, vt.cols * cell.width];
  const state = vt.host.windowState?.();
  if (!state) return;
  const { screen, size } = state;
  switch (what) {
    case 11:
      return [state.iconified ? 2 : 1];
    case 13:
      // Parameters have no sign.
      return [3, state.x & 0xffff, state.y & 0xffff];
    case 14:
      return [4, size.height, size.width];
    case 15:
      return [5, screen.height, screen.width];
    case 19:
      return [9, Math.floor(screen.height / cell.height), Math.floor(screen.width / cell.width)];
  }
}

function windowOperations(vt: Emulator, p: Parameters): void {
  const what = p.get(0);
  if (what >= FIRST_ROW_COUNT) requestSize(vt, vt.cols, what);
  else if (what === 22) pushTitle(vt, p.get(1));
  else if (what === 23) popTitle(vt, p.get(1));
  else if (what >= 20) reportTitle(vt, what === 20 ? "iconName" : "title");
  else if (what >= 11) {
    const numbers = report(vt, what, p.get(1));
    if (numbers) replyCsi(vt, numbers.join(";") + "t");
  } else if (what === 4 || what === 8) resizeWindow(vt, p, what === 4);
  else if (what === 7) vt.host.windowOperation?.({ kind: "refresh" });
  else if (vt.settings.insecure) {
    const wanted = operation(p);
    if (wanted) vt.host.windowOperation?.(wanted);
  }
}

/** The family's handlers. */
export const windowHandlers = (): Handler[] => [
  csi(
    "Ps;Pm t",
    "XTWINOPS",
    "Repaint (7); report the state, position and sizes (11 to 19); push and pop titles (22, 23). " +
      "With `-insecure`: iconify, move, resize, raise, lower, maximize, full screen (1 to 10); " +
      "report titles (20, 21); set the rows (24 and up)",
    windowOperations,
  ),
  csi("Ps $ |", "DECSCPP", "Set 80 or 132 columns (`-insecure`)", (vt, p) => {
    const cols = p.count(0, 80);
    if (cols === 80 || cols === 132) requestSize(vt, cols, vt.rows);
  }, 3),
  csi("Ps * |", "DECSNLS", "Set the rows (`-insecure`)", (vt, p) => {
    requestSize(vt, vt.cols, p.count(0, vt.rows));
  }, 4),
];
