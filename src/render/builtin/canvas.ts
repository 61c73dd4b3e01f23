// A cell to draw shapes in.

import { type Bitmap, blankBitmap, GRAY } from "../fonts/bitmap.ts";
import type { CellMetrics } from "../settings.ts";

/** Samples along each side of a pixel, for curves and slopes. */
const SAMPLES = 4;

/** The thickness of a thin line that suits the text in such cells. */
export function strokeWidth(cell: CellMetrics): number {
  return Math.max(1, Math.round(Math.min(cell.width / 9, cell.height / 18)));
}

/** Coverage, in pixels from the top left corner. */
export class Canvas {
  readonly bitmap: Bitmap;

  constructor(readonly width: number, readonly height: number, readonly stroke: number) {
    this.bitmap = blankBitmap(0, 0, width, height);
  }

  /** Sets the pixels between the given edges to `coverage`. */
  fill(left: number, top: number, right: number, bottom: number, coverage = 255): void {
    const { width, height } = this;
    const from = Math.max(0, left);
    const to = Math.max(from, Math.min(width, right));
    for (let y = Math.max(0, top); y < Math.min(height, bottom); y++) {
      this.bitmap.pixels.fill(coverage * GRAY, y * width + from, y * width + to);
    }
  }

  /** Adds the points for which `inside` holds, with smooth edges. */
  shape(inside: (x: number, y: number) => boolean): void {
    const { pixels } = this.bitmap;
    for (let at = 0; at < pixels.length; at++) {
      let hits = 0;
      for (let sample = 0; sample < SAMPLES * SAMPLES; sample++) {
        const x = at % this.width + (sample % SAMPLES + 0.5) / SAMPLES;
        const y = Math.floor(at / this.width) + (Math.floor(sample / SAMPLES) + 0.5) / SAMPLES;
        if (inside(x, y)) hits++;
      }
      pixels[at] = Math.max(pixels[at], Math.round(hits * 255 / SAMPLES ** 2) * GRAY);
    }
  }

  /** Adds a thin line through two points, from edge to edge. */
  line(x0: number, y0: number, x1: number, y1: number): void {
    const reach = Math.hypot(x1 - x0, y1 - y0) * this.stroke * 0.55;
    this.shape((x, y) => Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) <= reach);
  }

  /** Swaps left and right. */
  mirror(): void {
    const { pixels } = this.bitmap;
    for (let at = 0; at < pixels.length; at += this.width) {
      pixels.subarray(at, at + this.width).reverse();
    }
  }
}
