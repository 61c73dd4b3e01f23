// Remembers how every cell looks in the window, and repaints those that should look otherwise.

import type { Emulator } from "../../vt/mod.ts";
import type { RenderContext } from "../context.ts";
import { type GlyphCache, SPILLS_LEFT, SPILLS_RIGHT } from "../glyph_cache.ts";
import type { Frame } from "../settings.ts";
import { type ImagePainter, sameStrips, type Strips } from "./image_painter.ts";
import { PAPER, SHAPE, UNPAINTED, WORDS } from "./painted_cell.ts";
import type { RowComposer } from "./row_composer.ts";
import { SpanPainter } from "./span_painter.ts";
import type { Surface } from "./surface.ts";

/** Changes closer than this many cells are painted as one span, which saves requests. */
const MIN_GAP = 12;

/** A row's state: it must be composed in the next frame, even if its text stays the same. */
const STALE = 1;
/** A row's state: it has blinking text. */
const BLINKS = 2;
/** A row's state: it is part of a paragraph whose rows decide each other's order. */
const LINKED = 4;

/** The cells of one surface, at one size of the grid and with one font set. */
export class GridPainter {
  readonly #surface: Surface;
  readonly #glyphs: GlyphCache;
  readonly #images: ImagePainter;
  readonly #spans: SpanPainter;
  readonly #painted: Int32Array;
  readonly #states: Uint8Array;
  /** For each row, the column from which it is blank. Blank ends are never looked at. */
  readonly #lengths: Int32Array;
  readonly #strips: Strips[];
  /** The number of the line at the top of the view. */
  #topLine = 0;
  #generation = -1;

  constructor(
    context: RenderContext,
    surface: Surface,
    glyphs: GlyphCache,
    images: ImagePainter,
    readonly cols: number,
    readonly rows: number,
  ) {
    this.#surface = surface;
    this.#glyphs = glyphs;
    this.#images = images;
    this.#spans = new SpanPainter(context, surface, glyphs, images, cols);
    this.#painted = new Int32Array(cols * rows * WORDS);
    this.#states = new Uint8Array(rows);
    this.#lengths = new Int32Array(rows);
    this.#strips = new Array(rows).fill(undefined);
  }

  /** Forgets what the window holds, so that the next frame paints every cell. */
  invalidate(): void {
    this.#generation = -1;
  }

  /** Brings the cells up to date. `recolored` says that any of them may have another colour. */
  paint(emulator: Emulator, frame: Frame, composer: RowComposer, recolored: boolean): void {
    const { damage, viewStart } = emulator;
    const glyphs = this.#glyphs;
    const states = this.#states;
    const topLine = emulator.lineOffset + viewStart;
    glyphs.prepare(Math.abs(topLine - this.#topLine) >= this.rows, frame.hurried);
    composer.begin(emulator, frame, glyphs);
    const { blankPaper } = composer;
    let all = recolored || damage.all;
    if (this.#generation !== glyphs.generation || blankPaper !== this.#spans.blankPaper) {
      this.#clear(blankPaper);
      all = true;
    } else if (damage.all) {
      // Only a guess at what moved, but a wrong one costs nothing but time.
      this.#scroll(0, this.rows - 1, topLine - this.#topLine);
    } else if (damage.scrollBy !== 0) {
      all ||= viewStart !== 0 || states.some((state) => state & LINKED);
      if (!this.#scroll(damage.scrollTop, damage.scrollBottom, damage.scrollBy)) all = true;
    }
    this.#topLine = topLine;
    // Should a row throw, the next frame starts afresh.
    this.#generation = -1;

    frame.hasBlinkingText = false;
    for (let y = 0; y < this.rows; y++) {
      const decorated = composer.isDecorated(y);
      const current = !decorated && !(states[y] & ~LINKED) && !damage.isDirty(viewStart + y);
      if (current && !all) continue;
      if (!decorated && !(states[y] & LINKED) && this.#paintErased(y, composer.erasedPaper(y))) {
        continue;
      }
      composer.compose(y, this.#lengths[y]);
      if (!all && (composer.linked || states[y] & LINKED)) {
        // Rows that have not changed may now have another order, those above included.
        all = true;
        y = -1;
        continue;
      }
      const stale = decorated || composer.images !== undefined ||
        glyphs.postponed;
      states[y] = (stale ? STALE : 0) | (composer.blinks ? BLINKS : 0) |
        (composer.linked ? LINKED : 0);
      if (composer.blinks) frame.hasBlinkingText = true;
      this.#paintRow(
        y,
        composer.cells,
        Math.max(composer.length, this.#lengths[y]),
        composer.images,
      );
      this.#lengths[y] = composer.length;
    }
    frame.unfinished = glyphs.postponed;
    this.#generation = glyphs.generation;
    this.#images.keepOnly(this.#strips);
  }

  close(): void {
    this.#spans.close();
  }

  /** Makes every cell blank. */
  #clear(paper: number): void {
    const surface = this.#surface;
    const { x, y, width, height } = surface.textArea;
    if (surface.backdrop === 0) surface.fill(paper, x, y, width, height);
    else {
      surface.fillBackdrop(x, y, width, height);
      surface.tint(paper, x, y, width, height);
    }
    surface.changed(x, y, width, height);
    this.#noteBlank(0, this.rows, this.#spans.blankPaper = paper);
    this.#lengths.fill(0);
    this.#strips.fill(undefined);
  }

  /** Equals `#paintRow` for a row that was erased to a new colour, at no cost for each cell. */
  #paintErased(y: number, paper: number | undefined): boolean {
    const surface = this.#surface;
    if (paper === undefined || surface.backdrop !== 0) return false;
    if (paper === this.#painted[y * this.cols * WORDS + PAPER]) return false;
    const { height } = this.#glyphs.fonts.cell;
    const { x, y: top, width } = surface.textArea;
    surface.fill(paper, x, top + y * height, width, height);
    surface.changed(x, top + y * height, width, height);
    this.#noteBlank(y, 1, paper);
    this.#lengths[y] = paper === this.#spans.blankPaper ? 0 : this.cols;
    this.#states[y] = 0;
    this.#strips[y] = undefined;
    return true;
  }

  #noteBlank(y: number, rows: number, paper: number): void {
    const start = y * this.cols * WORDS;
    const size = rows * this.cols * WORDS;
    const painted = this.#painted.fill(0, start, start + WORDS);
    painted[start + PAPER] = paper;
    for (let done = WORDS; done < size; done *= 2) {
      painted.copyWithin(start + done, start, start + Math.min(done, size - done));
    }
  }

  /** Moves the pixels of some rows up, or down if `by` is negative. False if they stay. */
  #scroll(top: number, bottom: number, by: number): boolean {
    const count = bottom + 1 - top - Math.abs(by);
    const surface = this.#surface;
    const { y, height } = surface.textArea;
    // A window may be covered, a backdrop stays behind, and rows beyond the surface have no pixels.
    const movable = surface.buffered && surface.backdrop === 0 && y + height <= surface.height;
    if (by === 0 || count <= 0 || bottom >= this.rows || !movable) return false;
    const from = top + Math.max(0, by);
    const to = top + Math.max(0, -by);
    const rowHeight = this.#glyphs.fonts.cell.height;
    const stride = this.cols * WORDS;
    surface.move(y + from * rowHeight, y + to * rowHeight, count * rowHeight);
    this.#painted.copyWithin(to * stride, from * stride, (from + count) * stride);
    this.#strips.copyWithin(to, from, from + count);
    this.#lengths.copyWithin(to, from, from + count);
    this.#states.copyWithin(to, from, from + count);
    this.#states.fill(STALE, by > 0 ? to + count : top, by > 0 ? bottom + 1 : to);
    return true;
  }

  #paintRow(y: number, cells: Int32Array, length: number, strips: Strips): void {
    const { cols } = this;
    const painted = this.#painted;
    const base = y * cols * WORDS;
    if (!sameStrips(strips, this.#strips[y])) {
      this.#strips[y] = strips?.slice();
      painted.fill(UNPAINTED, base, base + cols * WORDS);
    }
    let first = -1;
    let end = 0;
    for (let col = 0, at = 0; col < length; col++, at += WORDS) {
      const old = base + at;
      if (
        cells[at] === painted[old] && cells[at + 1] === painted[old + 1] &&
        cells[at + 2] === painted[old + 2] && cells[at + 3] === painted[old + 3]
      ) continue;
      if (first >= 0 && col - end >= MIN_GAP) {
        this.#paintSpan(y, cells, length, first, end, strips);
        first = -1;
      }
      if (first < 0) first = col;
      end = col + 1;
    }
    if (first < 0) return;
    this.#paintSpan(y, cells, length, first, end, strips);
    for (let at = 0; at < length * WORDS; at++) painted[base + at] = cells[at];
  }

  /** Paints the changed cells, and as many more as it takes for no ink to cross the edges. */
  #paintSpan(
    y: number,
    cells: Int32Array,
    length: number,
    first: number,
    end: number,
    strips: Strips,
  ): void {
    const base = y * this.cols * WORDS;
    while (first > 0 && this.#isCrossed(cells, base, first)) first--;
    while (end < length && this.#isCrossed(cells, base, end)) end++;
    this.#spans.paint(cells, y, first, end, strips);
  }

  /** Whether old or new ink crosses the left edge of `col`. */
  #isCrossed(cells: Int32Array, base: number, col: number): boolean {
    const painted = this.#painted;
    const at = col * WORDS + SHAPE;
    return ((cells[at] | painted[base + at]) & SPILLS_LEFT) !== 0 ||
      ((cells[at - WORDS] | painted[base + at - WORDS]) & SPILLS_RIGHT) !== 0;
  }
}
