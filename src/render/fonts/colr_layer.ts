// A picture on which a COLRv1 glyph is built up, and the ways in which two such pictures combine.

import type { Bitmap } from "./bitmap.ts";
import type { Color } from "./colr_gradients.ts";

/** The colour of a pixel, good until the next call. */
export type Fill = (x: number, y: number) => Color;

type Mix = (source: number, backdrop: number) => number;

/** Modes 0 to 12: the shares of the source and of the backdrop, given the alpha of each. */
// deno-fmt-ignore
const SHARES: readonly ((source: number, backdrop: number) => [number, number])[] = [
  () => [0, 0], () => [1, 0], () => [0, 1],
  (s) => [1, 1 - s], (_, b) => [1 - b, 1],
  (_, b) => [b, 0], (s) => [0, s],
  (_, b) => [1 - b, 0], (s) => [0, 1 - s],
  (s, b) => [b, 1 - s], (s, b) => [1 - b, s],
  (s, b) => [1 - b, 1 - s], () => [1, 1],
];

const screen: Mix = (s, b) => s + b - s * b;
const hardLight: Mix = (s, b) => s <= 0.5 ? 2 * s * b : screen(2 * s - 1, b);

/**
 * Modes 13 to 23, which mix each channel where both are opaque. Those that go by hue only cover.
 */
const BLENDS: readonly Mix[] = [
  screen,
  (s, b) => hardLight(b, s),
  Math.min,
  Math.max,
  (s, b) => b === 0 ? 0 : Math.min(1, b / (1 - s)),
  (s, b) => b === 1 ? 1 : 1 - Math.min(1, (1 - b) / s),
  hardLight,
  (s, b) => b + (2 * s - 1) * (s <= 0.5 ? b * (1 - b) : Math.sqrt(b) - b),
  (s, b) => Math.abs(s - b),
  (s, b) => s + b - 2 * s * b,
  (s, b) => s * b,
];

/** Starts transparent, with the size and place of its canvas. */
export class Layer {
  readonly #channels: Float32Array;

  constructor(readonly canvas: Bitmap) {
    this.#channels = new Float32Array(canvas.pixels.length * 4);
  }

  /** Lays `fill` over the pixels that all of `clips` cover. */
  fill(fill: Fill, clips: readonly Bitmap[]): void {
    const channels = this.#channels;
    const areas = [this.canvas, ...clips];
    const left = Math.max(...areas.map((area) => area.left));
    const top = Math.max(...areas.map((area) => area.top));
    const right = Math.min(...areas.map((area) => area.left + area.width));
    const bottom = Math.min(...areas.map((area) => area.top + area.height));
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        let coverage = 1;
        for (const clip of clips) coverage *= (clip.pixels[indexIn(clip, x, y)] & 255) / 255;
        if (coverage === 0) continue;
        const color = fill(x, y);
        const through = 1 - color[3] * coverage;
        for (let channel = 0, at = 4 * indexIn(this.canvas, x, y); channel < 4; channel++, at++) {
          channels[at] = color[channel] * coverage + channels[at] * through;
        }
      }
    }
  }

  /** This layer as the backdrop of `source`, in one of the table's composite modes. */
  combinedWith(source: Layer, mode: number): Fill {
    const shares = SHARES[mode] as typeof SHARES[number] | undefined;
    const blend = BLENDS[mode - SHARES.length] ?? ((s: number) => s);
    const color = [0, 0, 0, 0];
    return (x, y) => {
      const at = 4 * indexIn(this.canvas, x, y);
      const over = source.#channels[at + 3], under = this.#channels[at + 3];
      const [ofSource, ofBackdrop] = shares?.(over, under) ?? [1 - under, 1 - over];
      const both = shares ? 0 : over * under;
      for (let channel = 0; channel < 4; channel++) {
        const s = source.#channels[at + channel], b = this.#channels[at + channel];
        const mixed = both === 0 || channel === 3 ? 1 : blend(s / over, b / under);
        color[channel] = Math.min(1, s * ofSource + b * ofBackdrop + both * mixed);
      }
      return color;
    };
  }

  /** Makes the canvas show this layer. */
  store(): void {
    const { pixels } = this.canvas;
    const byte = (at: number): number => Math.round(this.#channels[at] * 255);
    for (let at = 0; at < pixels.length * 4; at += 4) {
      pixels[at >> 2] = byte(at + 3) << 24 | byte(at) << 16 | byte(at + 1) << 8 | byte(at + 2);
    }
  }
}

function indexIn({ left, top, width }: Bitmap, x: number, y: number): number {
  return (y - top) * width + x - left;
}
