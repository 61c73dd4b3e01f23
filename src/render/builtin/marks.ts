// What is drawn over a character, one cell at a time: its lines, and the cursor's outline.

import type { Bitmap } from "../fonts/bitmap.ts";
import type { CellMetrics } from "../settings.ts";
import { Canvas, strokeWidth } from "./canvas.ts";

/** The underline's style, numbered as in SGR 4:n. */
export const MARK_UNDERLINE = 7;
/** The edges of the cell that the cursor covers. With the top one, they are thin. */
export const MARK_CURSOR_LEFT = 1 << 3;
export const MARK_CURSOR_RIGHT = 1 << 4;
export const MARK_CURSOR_TOP = 1 << 5;
export const MARK_CURSOR_BOTTOM = 1 << 6;
export const MARK_STRIKE = 1 << 7;
export const MARK_OVERLINE = 1 << 8;
/** How many combinations there are. */
export const MARK_COUNT = 1 << 9;

const SINGLE = 1, DOUBLE = 2, CURLY = 3, DOTTED = 4, DASHED = 5;

/** Draws a combination of marks. Patterns repeat with the cell, so they run on without a seam. */
export function drawMarks(marks: number, cell: CellMetrics): Bitmap {
  const { width, height, ascent } = cell;
  const stroke = strokeWidth(cell);
  const canvas = new Canvas(width, height, stroke);
  drawUnderline(canvas, marks & MARK_UNDERLINE, ascent);
  const strike = Math.round(ascent - height * 0.24 - stroke / 2);
  if (marks & MARK_STRIKE) canvas.fill(0, strike, width, strike + stroke);
  if (marks & MARK_OVERLINE) canvas.fill(0, 0, width, stroke);
  const edge = marks & MARK_CURSOR_TOP ? stroke : stroke + 1;
  if (marks & MARK_CURSOR_LEFT) canvas.fill(0, 0, edge, height);
  if (marks & MARK_CURSOR_RIGHT) canvas.fill(width - edge, 0, width, height);
  if (marks & MARK_CURSOR_TOP) canvas.fill(0, 0, width, edge);
  if (marks & MARK_CURSOR_BOTTOM) canvas.fill(0, height - edge, width, height);
  return canvas.bitmap;
}

function drawUnderline(canvas: Canvas, style: number, ascent: number): void {
  const { width, height, stroke } = canvas;
  // The top of a band that lies under the baseline, as far as the cell has room.
  const under = (thickness: number): number => Math.min(ascent + stroke, height - thickness);
  const dash = (left: number, right: number, top = under(stroke)): void =>
    canvas.fill(Math.round(left), top, Math.round(right), top + stroke);
  if (style === SINGLE) dash(0, width);
  else if (style === DOUBLE) {
    dash(0, width, under(3 * stroke));
    dash(0, width, under(3 * stroke) + 2 * stroke);
  } else if (style === CURLY) {
    const swing = stroke * 1.1;
    const middle = under(Math.ceil(3.2 * stroke)) + swing + stroke / 2;
    const turn = 2 * Math.PI / width;
    canvas.shape((x, y) =>
      Math.abs(y - middle - swing * Math.cos(x * turn)) <=
        0.55 * stroke * Math.hypot(1, swing * turn * Math.sin(x * turn))
    );
  } else if (style === DOTTED) {
    const step = width / Math.max(1, Math.floor(width / (2 * stroke)));
    for (let x = 0; x < width - 0.5; x += step) dash(x, x + stroke);
  } else if (style === DASHED) dash(width * 0.15, width * 0.8);
}
