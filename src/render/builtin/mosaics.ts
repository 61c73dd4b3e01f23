// Characters that divide the cell: blocks, shades, quadrants, sextants and braille.

import type { Canvas } from "./canvas.ts";

/** U+2596 to U+259F, as the parts that {@link drawMosaic} fills. */
const QUADRANTS = [4, 8, 1, 13, 9, 7, 11, 2, 6, 14];

/** Draws the block element `offset` places after U+2580. */
export function drawBlock(canvas: Canvas, offset: number): void {
  const { width, height } = canvas;
  // Even an eighth gets a pixel, and all but the full block leave one.
  const edge = (size: number, eighths: number): number =>
    eighths % 8 === 0
      ? size * eighths / 8
      : Math.max(1, Math.min(size - 1, Math.round(size * eighths / 8)));
  const fill = (left: number, top: number, right: number, bottom: number): void =>
    canvas.fill(edge(width, left), edge(height, top), edge(width, right), edge(height, bottom));
  if (offset === 0x00) fill(0, 0, 8, 4);
  else if (offset <= 0x08) fill(0, 8 - offset, 8, 8);
  else if (offset <= 0x0f) fill(0, 0, 0x10 - offset, 8);
  else if (offset === 0x10) fill(4, 0, 8, 8);
  else if (offset <= 0x13) canvas.fill(0, 0, width, height, (offset - 0x10) * 64);
  else if (offset === 0x14) fill(0, 0, 8, 1);
  else if (offset === 0x15) fill(7, 0, 8, 8);
  else drawMosaic(canvas, 2, QUADRANTS[offset - 0x16]);
}

/** Draws the sextant `offset` places after U+1FB00. */
export function drawSextant(canvas: Canvas, offset: number): void {
  // The two patterns that are half blocks have no code of their own.
  drawMosaic(canvas, 3, offset + 1 + Math.floor(offset / 20));
}

/** Fills parts of a grid two wide, one for each bit of `parts`, in reading order. */
function drawMosaic(canvas: Canvas, rows: number, parts: number): void {
  const x = (column: number): number => Math.round(canvas.width * column / 2);
  const y = (row: number): number => Math.round(canvas.height * row / rows);
  for (let part = 0; part < rows * 2; part++) {
    const column = part & 1;
    const row = part >> 1;
    if (parts >> part & 1) canvas.fill(x(column), y(row), x(column + 1), y(row + 1));
  }
}

/** Draws the braille pattern whose dots are the bits of `dots`, evenly spaced across cells. */
export function drawBraille(canvas: Canvas, dots: number): void {
  const { width, height } = canvas;
  const size = Math.max(1, Math.round(Math.min(width / 2, height / 4) * 0.55));
  for (let dot = 0; dot < 8; dot++) {
    if (!(dots >> dot & 1)) continue;
    const [column, row] = dot < 6 ? [Math.floor(dot / 3), dot % 3] : [dot - 6, 3];
    const left = Math.round(width * (column + 0.5) / 2 - size / 2);
    const top = Math.round(height * (row + 0.5) / 4 - size / 2);
    const radius = size / 2;
    if (size < 4) canvas.fill(left, top, left + size, top + size);
    else canvas.shape((x, y) => Math.hypot(x - left - radius, y - top - radius) <= radius);
  }
}
