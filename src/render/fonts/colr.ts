// Draws the glyphs of a COLRv1 font, each of which is a tree of shapes, fills and transformations.
// The table is read here: cairo paints it only since 1.18 and HarfBuzz since 7, which Debian 12 and
// Ubuntu 22.04 lack, and FreeType's interface to it changed in 2.13.

import type { Bitmap } from "./bitmap.ts";
import { type Color, colorLine, linear, radial, type Stop, sweep } from "./colr_gradients.ts";
import { type Fill, Layer } from "./colr_layer.ts";

/** Takes (x, y) to (xx x + xy y + dx, yx x + yy y + dy). */
export type Matrix = readonly [
  xx: number,
  yx: number,
  xy: number,
  yy: number,
  dx: number,
  dy: number,
];

/** The coverage of a glyph's outline, taken from font units to pixels with y growing downwards. */
export type Outline = (glyph: number, matrix: Matrix) => Bitmap;

/** The formats of paints. From `solid` to `skewAround`, most are followed by a variable form. */
// deno-fmt-ignore
const Paint = {
  layers: 1, solid: 2, linear: 4, radial: 6, sweep: 8, glyph: 10, colorGlyph: 11, transform: 12,
  translate: 14, scale: 16, scaleAround: 18, uniform: 20, uniformAround: 22, rotate: 24,
  rotateAround: 26, skew: 28, skewAround: 30, composite: 32,
} as const;

/** Trees may refer to themselves. The largest emoji have under a thousand paints. */
const MAX_DEPTH = 64;
const MAX_PAINTS = 20_000;

/** What stands for the colour of the text, which a cached picture cannot follow. */
const TEXT_COLOR: Color = [0.5, 0.5, 0.5, 1];

/** The `COLR` and `CPAL` tables of one font. */
export class ColorGlyphs {
  readonly #table: DataView;
  readonly #palettes: DataView;
  readonly #outline: Outline;
  #paintsLeft = 0;

  /** Whether a `COLR` table is of version 1. FreeType draws those of version 0. */
  static understands(table: DataView): boolean {
    return table.byteLength >= 34 && table.getUint16(0) === 1;
  }

  constructor(table: DataView, palettes: DataView, outline: Outline) {
    this.#table = table;
    this.#palettes = palettes;
    this.#outline = outline;
  }

  /** Paints into `canvas`. False if the glyph has no tree, or a damaged one. */
  draw(glyph: number, matrix: Matrix, canvas: Bitmap): boolean {
    try {
      const root = this.#root(glyph);
      if (root === undefined) return false;
      const layer = new Layer(canvas);
      this.#paintsLeft = MAX_PAINTS;
      this.#paint(root, matrix, layer, [], 0);
      layer.store();
      return true;
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  }

  #root(glyph: number): number | undefined {
    const table = this.#table;
    const list = table.getUint32(14);
    for (let low = 0, high = list && table.getUint32(list); low < high;) {
      const middle = low + high >> 1;
      const found = table.getUint16(list + 4 + middle * 6);
      if (found === glyph) return list + table.getUint32(list + 6 + middle * 6);
      if (found < glyph) low = middle + 1;
      else high = middle;
    }
  }

  #paint(at: number, matrix: Matrix, layer: Layer, clips: Bitmap[], depth: number): void {
    if (depth > MAX_DEPTH || --this.#paintsLeft < 0) throw new RangeError("the tree has no end");
    const table = this.#table;
    const format = table.getUint8(at);
    if (format === Paint.layers) {
      const list = table.getUint32(18);
      const first = table.getUint32(at + 2);
      for (let index = first; index < first + table.getUint8(at + 1); index++) {
        this.#paint(list + table.getUint32(list + 4 + index * 4), matrix, layer, clips, depth + 1);
      }
    } else if (format < Paint.glyph) layer.fill(this.#fill(at, matrix), clips);
    else if (format === Paint.glyph) {
      const shape = this.#outline(table.getUint16(at + 4), matrix);
      this.#paint(this.#child(at), matrix, layer, [...clips, shape], depth + 1);
    } else if (format === Paint.colorGlyph) {
      const root = this.#root(table.getUint16(at + 1));
      if (root !== undefined) this.#paint(root, matrix, layer, clips, depth + 1);
    } else if (format < Paint.composite) {
      const inner = multiply(matrix, this.#transformation(at));
      this.#paint(this.#child(at), inner, layer, clips, depth + 1);
    } else if (format === Paint.composite) {
      const [source, backdrop] = [1, 5].map((field) => {
        const part = new Layer(layer.canvas);
        this.#paint(this.#child(at, field), matrix, part, [], depth + 1);
        return part;
      });
      layer.fill(backdrop.combinedWith(source, table.getUint8(at + 4)), clips);
    }
  }

  /** Follows the 24-bit offset in a paint's `field`. */
  #child(at: number, field = 1): number {
    return at + (this.#table.getUint32(at + field - 1) & 0xffffff);
  }

  /** The `count` 16-bit numbers that follow a paint's format and offset. */
  #numbers(at: number, count: number): number[] {
    return Array.from({ length: count }, (_, index) => this.#table.getInt16(at + 4 + index * 2));
  }

  #transformation(at: number): Matrix {
    const format = this.#table.getUint8(at) & ~1;
    if (format === Paint.transform) {
      const start = this.#child(at, 4);
      const fixed = (index: number): number => this.#table.getInt32(start + index * 4) / 0x10000;
      return [fixed(0), fixed(1), fixed(2), fixed(3), fixed(4), fixed(5)];
    }
    const single = format >= Paint.uniform && format <= Paint.rotateAround;
    const around = format > Paint.translate && (format & 2) !== 0;
    const numbers = this.#numbers(at, (single ? 1 : 2) + (around ? 2 : 0));
    if (format === Paint.translate) return [1, 0, 0, 1, numbers[0], numbers[1]];
    const [x, y] = around ? numbers.splice(-2) : [0, 0];
    const [a, b = a] = numbers.map((number) => number / 0x4000);
    const [cos, sin] = [Math.cos(a * Math.PI), Math.sin(a * Math.PI)];
    const [xx, yx, xy, yy] = format < Paint.rotate
      ? [a, 0, 0, b]
      : format < Paint.skew
      ? [cos, sin, -sin, cos]
      : [1, Math.tan(b * Math.PI), -Math.tan(a * Math.PI), 1];
    return [xx, yx, xy, yy, x - xx * x - xy * y, y - yx * x - yy * y];
  }

  #fill(at: number, [xx, yx, xy, yy, dx, dy]: Matrix): Fill {
    const table = this.#table;
    const format = table.getUint8(at);
    if (format < Paint.linear) {
      const color = this.#color(at + 1);
      return () => color;
    }
    const line = this.#child(at);
    const stops = Array.from({ length: table.getUint16(line + 1) }, (_, index): Stop => {
      const stop = line + 3 + index * (format & 1 ? 10 : 6);
      return { offset: table.getInt16(stop) / 0x4000, color: this.#color(stop + 2) };
    });
    const colorAt = colorLine(stops, table.getUint8(line));
    const gradient = format < Paint.radial ? linear : format < Paint.sweep ? radial : sweep;
    const offsetAt = gradient(this.#numbers(at, gradient === sweep ? 4 : 6));
    const determinant = xx * yy - xy * yx;
    return (column, row) => {
      const x = column + 0.5 - dx, y = row + 0.5 - dy;
      return colorAt(offsetAt((yy * x - xy * y) / determinant, (xx * y - yx * x) / determinant));
    };
  }

  /** The colour of a palette index and the opacity after it. */
  #color(at: number): Color {
    const palettes = this.#palettes;
    const index = this.#table.getUint16(at);
    const record = palettes.getUint32(8) + 4 * (palettes.getUint16(12) + index);
    const [red, green, blue, own] = index === 0xffff
      ? TEXT_COLOR
      : [2, 1, 0, 3].map((channel) => palettes.getUint8(record + channel) / 255);
    const alpha = own * Math.max(0, Math.min(1, this.#table.getInt16(at + 2) / 0x4000));
    return [red * alpha, green * alpha, blue * alpha, alpha];
  }
}

/** The transformation that does `inner` and then `outer`. */
function multiply([xx, yx, xy, yy, dx, dy]: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d, e, f] = inner;
  // deno-fmt-ignore
  return [
    xx * a + xy * b, yx * a + yy * b,
    xx * c + xy * d, yx * c + yy * d,
    xx * e + xy * f + dx, yx * e + yy * f + dy,
  ];
}
