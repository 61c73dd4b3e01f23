// The characters that we draw ourselves, so that they join at any cell size.

import type { Bitmap } from "../fonts/bitmap.ts";
import type { CellMetrics } from "../settings.ts";
import { drawBox } from "./box_drawing.ts";
import { Canvas, strokeWidth } from "./canvas.ts";
import { drawBlock, drawBraille, drawSextant } from "./mosaics.ts";
import { drawPowerline } from "./powerline.ts";

type Range = readonly [first: number, last: number, draw: (canvas: Canvas, offset: number) => void];

const RANGES: readonly Range[] = [
  [0x23ba, 0x23bd, drawScanLine],
  [0x2500, 0x257f, drawBox],
  [0x2580, 0x259f, drawBlock],
  [0x2800, 0x28ff, drawBraille],
  [0xe0b0, 0xe0bf, drawPowerline],
  [0x1fb00, 0x1fb3b, drawSextant],
];

/** Draws a character in a box of `width` by `height`, or gives undefined if it is not ours. */
export function drawBuiltin(
  codePoint: number,
  width: number,
  height: number,
  cell: CellMetrics,
): Bitmap | undefined {
  const range = RANGES.find(([first, last]) => codePoint >= first && codePoint <= last);
  if (!range) return undefined;
  const canvas = new Canvas(width, height, strokeWidth(cell));
  range[2](canvas, codePoint - range[0]);
  return canvas.bitmap;
}

/** The empty box that stands for a character that no font has. */
export function drawMissing(width: number, height: number, cell: CellMetrics): Bitmap {
  const stroke = strokeWidth(cell);
  const canvas = new Canvas(width, height, stroke);
  const margin = Math.round(height / 6);
  canvas.fill(stroke, margin, width - stroke, height - margin);
  canvas.fill(2 * stroke, margin + stroke, width - 2 * stroke, height - margin - stroke, 0);
  return canvas.bitmap;
}

/** DEC's scan lines 1, 3, 7 and 9. Line 5, between them, is U+2500. */
function drawScanLine(canvas: Canvas, offset: number): void {
  const top = Math.floor((canvas.height - canvas.stroke) * (offset < 2 ? offset : offset + 1) / 4);
  canvas.fill(0, top, canvas.width, top + canvas.stroke);
}
