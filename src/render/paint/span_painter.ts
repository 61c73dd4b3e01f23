// Turns a span of painted cells into XRender requests, layer by layer.

import {
  PictOpAdd,
  PictOpOutReverse,
  PictOpOver,
  PictOpSrc,
  PictStandardA8,
  PictStandardARGB32,
} from "../../../ffi/xrender.ts";
import { MARK_COUNT, MARK_OVERLINE, MARK_STRIKE } from "../builtin/marks.ts";
import type { RenderContext } from "../context.ts";
import { COLORED, GLYPH_ID, type GlyphCache, SPILLS_LEFT, SPILLS_RIGHT } from "../glyph_cache.ts";
import { ColorStrip } from "./color_strip.ts";
import type { ImagePainter, Strips } from "./image_painter.ts";
import { INK, LINE, MARKS_SHIFT, OVERLAID, PAPER, SHAPE, WORDS } from "./painted_cell.ts";
import type { Surface } from "./surface.ts";

/** Glyphs that are drawn after the others, since they overlap them or bring their own colours. */
const APART = SPILLS_LEFT | SPILLS_RIGHT | COLORED;
/** The marks in the colour of the text, and those in the colour of the underline. */
const INK_MARKS = (MARK_STRIKE | MARK_OVERLINE) << MARKS_SHIFT;
const LINE_MARKS = (MARK_COUNT - 1) << MARKS_SHIFT & ~INK_MARKS;

/** A strip costs the server about as much as one run of colour does for this many cells. */
const CELLS_PER_RUN = 6;
const MIN_RUNS_FOR_STRIP = 8;

const WHITE = -1;

/** Images with a lower z-index lie under each background but the default one. */
const LOWEST_Z_OVER_PAPER = -(2 ** 30);

/** Paints on one surface, with one font set. */
export class SpanPainter {
  /** The default background, as a painted cell has it. */
  blankPaper = 0;

  readonly #context: RenderContext;
  readonly #surface: Surface;
  readonly #glyphs: GlyphCache;
  readonly #images: ImagePainter;
  readonly #cellWidth: number;
  readonly #cellHeight: number;
  /** The glyph of each column in the layer that is being drawn, and of one run of them. */
  readonly #layer: Int32Array;
  readonly #run: Int32Array<ArrayBuffer>;
  #strip: ColorStrip | undefined = undefined;
  #maskFormat: Deno.PointerValue = null;
  #cells: Int32Array = new Int32Array(0);
  #y = 0;

  constructor(
    context: RenderContext,
    surface: Surface,
    glyphs: GlyphCache,
    images: ImagePainter,
    cols: number,
  ) {
    this.#context = context;
    this.#surface = surface;
    this.#glyphs = glyphs;
    this.#images = images;
    this.#cellWidth = glyphs.fonts.cell.width;
    this.#cellHeight = glyphs.fonts.cell.height;
    this.#layer = new Int32Array(cols);
    this.#run = new Int32Array(new ArrayBuffer(cols * 4));
  }

  /** Paints the columns from `first` up to `end`. No ink may cross either edge. */
  paint(cells: Int32Array, row: number, first: number, end: number, strips: Strips): void {
    this.#cells = cells;
    this.#y = this.#surface.textArea.y + row * this.#cellHeight;
    const layer = this.#layer;
    let shapes = 0;
    for (let col = first; col < end; col++) {
      const shape = cells[col * WORDS + SHAPE];
      shapes |= shape;
      layer[col] = shape & APART ? 0 : shape & GLYPH_ID;
    }
    this.#paintPaper(first, end);
    if (strips) this.#paintImages(strips, first, end, true);
    if (shapes & GLYPH_ID) this.#paintLayer(first, end, INK, true);
    if (shapes & APART) this.#paintApart(first, end);
    if (shapes & INK_MARKS) this.#paintMarks(first, end, INK_MARKS, INK);
    if (strips) this.#paintImages(strips, first, end, false);
    if (shapes & LINE_MARKS) this.#paintMarks(first, end, LINE_MARKS, LINE);
    const width = (end - first) * this.#cellWidth;
    this.#surface.changed(this.#x(first), this.#y, width, this.#cellHeight);
  }

  close(): void {
    this.#strip?.close();
  }

  #x(col: number): number {
    return this.#surface.textArea.x + col * this.#cellWidth;
  }

  #paintPaper(first: number, end: number): void {
    const cells = this.#cells;
    const surface = this.#surface;
    const y = this.#y, height = this.#cellHeight;
    const width = (end - first) * this.#cellWidth;
    const layered = surface.backdrop !== 0;
    if (layered) surface.fillBackdrop(this.#x(first), y, width, height);
    let runs = 1;
    for (let at = (first + 1) * WORDS + PAPER; at < end * WORDS; at += WORDS) {
      if (cells[at] !== cells[at - WORDS]) runs++;
    }
    // The strip gives the same pixels as the loop below.
    if (wantsStrip(runs, end - first)) {
      const strip = this.#loadStrip(first, end, PAPER, layered ? 0 : surface.opacity);
      surface.draw(layered ? PictOpOver : PictOpSrc, strip, 0, 0, this.#x(first), y, width, height);
      return;
    }
    for (let col = first; col < end;) {
      const start = col;
      const color = cells[col * WORDS + PAPER];
      while (col < end && cells[col * WORDS + PAPER] === color) col++;
      const runWidth = (col - start) * this.#cellWidth;
      if (!layered) surface.fill(color, this.#x(start), y, runWidth, height);
      else if (color !== 0) surface.tint(color, this.#x(start), y, runWidth, height);
    }
  }

  /** Draws the glyphs of `#layer`, each in the colour that its cell has in `word`. */
  #paintLayer(first: number, end: number, word: number, disjoint: boolean): void {
    const cells = this.#cells;
    const layer = this.#layer;
    while (first < end && layer[first] === 0) first++;
    while (first < end && layer[end - 1] === 0) end--;
    let runs = 0;
    for (let col = first, color = 0; disjoint && col < end; col++) {
      if (layer[col] === 0 || cells[col * WORDS + word] === color) continue;
      color = cells[col * WORDS + word];
      runs++;
    }
    const set = this.#glyphs.textSet;
    // Where each glyph stays in its own cells, the strip gives the same pixels as the loop below.
    if (wantsStrip(runs, end - first)) {
      const last = Math.min(layer.length, end + 3);
      const strip = this.#loadStrip(first, last, word, 0);
      this.#drawRun(PictOpOver, strip, this.#maskFormat, set, first, end);
      return;
    }
    for (let start = first; start < end;) {
      const color = cells[start * WORDS + word];
      let col = start + 1;
      let runEnd = col;
      for (; col < end && (layer[col] === 0 || cells[col * WORDS + word] === color); col++) {
        if (layer[col] !== 0) runEnd = col + 1;
      }
      this.#drawRun(PictOpOver, this.#context.pen(color), null, set, start, runEnd);
      start = col;
    }
  }

  #paintApart(first: number, end: number): void {
    const cells = this.#cells;
    const layer = this.#layer;
    for (let col = first; col < end; col++) {
      const shape = cells[col * WORDS + SHAPE];
      layer[col] = shape & APART && !(shape & COLORED) ? shape & GLYPH_ID : 0;
    }
    this.#paintLayer(first, end, INK, false);
    for (let col = first; col < end; col++) {
      const shape = cells[col * WORDS + SHAPE];
      if (!(shape & COLORED)) continue;
      // A glyph is only ever a mask, so "over" takes two steps: clear its outline, add its colours.
      const white = this.#context.pen(WHITE);
      layer[col] = shape & GLYPH_ID;
      this.#drawRun(PictOpOutReverse, white, null, this.#glyphs.textSet, col, col + 1);
      this.#drawRun(PictOpAdd, white, null, this.#glyphs.colorSet, col, col + 1);
    }
  }

  #paintMarks(first: number, end: number, bits: number, word: number): void {
    for (let col = first; col < end; col++) {
      const marks = this.#cells[col * WORDS + SHAPE] & bits;
      this.#layer[col] = marks === 0 ? 0 : this.#glyphs.marks(marks >> MARKS_SHIFT);
    }
    this.#paintLayer(first, end, word, true);
  }

  #paintImages(strips: NonNullable<Strips>, first: number, end: number, underText: boolean): void {
    const { cell } = this.#glyphs.fonts;
    const cells = this.#cells;
    for (const strip of strips) {
      if (strip.z < 0 !== underText) continue;
      const shows = (at: number): boolean =>
        !(cells[at + SHAPE] & OVERLAID) &&
        (strip.z >= LOWEST_Z_OVER_PAPER || cells[at + PAPER] === this.blankPaper);
      for (let col = first; col < end; col++) {
        const start = col;
        while (col < end && shows(col * WORDS)) col++;
        this.#images.paint(this.#surface, strip, cell, this.#y, start, col);
      }
    }
  }

  #drawRun(
    operator: number,
    source: number,
    maskFormat: Deno.PointerValue,
    set: number,
    first: number,
    end: number,
  ): void {
    const run = this.#run;
    const layer = this.#layer;
    for (let col = first; col < end; col++) run[col - first] = layer[col];
    const { xrender, display } = this.#context;
    // deno-fmt-ignore
    xrender.XRenderCompositeString32(
      display, operator, source, this.#surface.text, maskFormat, set,
      0, 0, this.#x(first), this.#y, run, end - first,
    );
  }

  #loadStrip(first: number, end: number, word: number, opacity: number): number {
    if (!this.#strip) {
      const { xrender, display } = this.#context;
      const kind = this.#glyphs.fonts.regular.subpixel ? PictStandardARGB32 : PictStandardA8;
      this.#maskFormat = xrender.XRenderFindStandardFormat(display, kind);
      this.#strip = new ColorStrip(this.#context, Math.min(32767, this.#surface.textArea.width));
    }
    const start = first * WORDS + word;
    return this.#strip.load(this.#cells, start, end - first, this.#cellWidth, opacity);
  }
}

function wantsStrip(runs: number, cells: number): boolean {
  return runs >= MIN_RUNS_FOR_STRIP && runs * CELLS_PER_RUN >= cells;
}
