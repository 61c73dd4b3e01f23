// Puts a placement's strips on the rows.

import { index } from "../edit/scroll.ts";
import type { Emulator } from "../emulator.ts";
import type { PixelSize } from "../host.ts";
import type { Placement } from "../grid/image.ts";
import type { ImageStore } from "./image_store.ts";
import { cutStrip, withStrip } from "../grid/strips.ts";
import { STRIP_COST, type WorkBudget } from "./work_budget.ts";

/** What both protocols work with. */
export interface GraphicsContext {
  readonly vt: Emulator;
  readonly store: ImageStore;
  readonly budget: WorkBudget;
}

/** A VT340's cell, for a host that has no font. */
const FALLBACK_CELL: PixelSize = { width: 10, height: 20 };
/** Making a strip and scrolling a row for it. */
const ROW_COST = 30 * STRIP_COST;

/** The size of a cell, in pixels. */
export function cellSize(vt: Emulator): PixelSize {
  return vt.host.cellMetrics?.() ?? FALLBACK_CELL;
}

function placeLine(
  { vt, budget }: GraphicsContext,
  placement: Placement,
  line: number,
  row: number,
  col: number,
  opaque: boolean,
): void {
  const strip = cutStrip(placement, line, col, col, Infinity);
  const { images } = vt.row(row);
  budget.spend(ROW_COST + (images?.length ?? 0) * 2 * STRIP_COST);
  if (strip) vt.setRowImages(row, withStrip(images, strip, opaque));
}

/** Places an image with its corner in a cell. What would lie below the screen is left out. */
export function placeAt(
  context: GraphicsContext,
  placement: Placement,
  { row, col }: { row: number; col: number },
  opaque = false,
): void {
  const rows = Math.min(placement.rows, context.vt.rows - row);
  for (let line = 0; line < rows; line++) {
    placeLine(context, placement, line, row + line, col, opaque);
  }
  context.store.placed(placement, rows);
}

/**
 * Places an image at the cursor, scrolling as text would. The cursor ends on the image's last row:
 * in the column where it was, or with `advance` just past the image.
 */
export function placeAtCursor(
  context: GraphicsContext,
  placement: Placement,
  advance: boolean,
  opaque = false,
): void {
  const { vt } = context;
  const { cursor } = vt;
  for (let line = 0; line < placement.rows; line++) {
    // Below the scroll region, the last row does not scroll.
    if (line > 0 && cursor.row === vt.rows - 1 && cursor.row !== vt.margins.bottom) break;
    if (line > 0) index(vt);
    placeLine(context, placement, line, cursor.row, cursor.col, opaque);
  }
  context.store.placed(placement, placement.rows);
  const end = advance ? cursor.col + placement.cols : cursor.col;
  cursor.col = Math.min(end, vt.cols - 1);
  cursor.pendingWrap = end >= vt.cols;
}
