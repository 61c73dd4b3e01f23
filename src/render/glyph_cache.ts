// Keeps each glyph of a font set in the X server, from its first use on.
//
// Every glyph advances by one cell, so a row of cells is a string of glyphs. A glyph is cropped to
// the height of its row, and says whether its ink crosses into a neighbour. That is what lets a
// few cells be repainted with the same result as the whole screen.

import { Struct } from "../../ffi/memory.ts";
import { PictStandardA8, PictStandardARGB32, XGlyphInfo, xrender } from "../../ffi/xrender.ts";
import { drawMarks, MARK_COUNT } from "./builtin/marks.ts";
import type { Connection } from "./connection.ts";
import {
  type Bitmap,
  blankBitmap,
  columnCoverage,
  crop,
  GRAY,
  hashOf,
  moveTo,
} from "./fonts/bitmap.ts";
import { isIcon } from "./fonts/face.ts";
import type { FontSet, GlyphShape, Stretch, Word } from "./fonts/font_set.ts";

/** A glyph: its id in the server's glyph sets, which is 0 if it has no ink. */
export const GLYPH_ID = 0xffff;
/** A glyph: its ink reaches into the cell on the left. */
export const SPILLS_LEFT = 1 << 16;
/** A glyph: its ink reaches into the cell after its last. */
export const SPILLS_RIGHT = 1 << 17;
/** A glyph: it has its own colours, in `colorSet`, and its outline in `textSet`. */
export const COLORED = 1 << 18;
/** A glyph: it is an icon that was shrunk, and has a larger form under `ROOMY`. */
export const SHRUNK = 1 << 19;

/** A variant: the two lowest bits are the font's style. */
const STYLE = 3;
/** A variant: the character takes two cells. */
export const TWO_CELLS = 1 << 2;
/** A variant: the character takes one cell, but may use the blank one after it. */
export const ROOMY = 1 << 3;
/** A variant: twice as wide. Also set with the next two. */
export const STRETCHED = 1 << 4;
/** A variant: the top half of a glyph twice as high. */
export const TOP_HALF = 1 << 5;
/** A variant: the bottom half of it. */
export const BOTTOM_HALF = 1 << 6;

/** Past either of these, the cache starts again. All of the common CJK characters fit. */
export const MAX_GLYPHS = 32768;
const MAX_BYTES = 32 << 20;

/** A frame draws new glyphs for this long, so that a screen full of them never holds up a key. */
const DRAWING_MS = 16;
/** The same while text rushes by: glyphs that are gone by the next frame are not worth more. */
const RUSHED_DRAWING_MS = 2;
/** Rushed frames this close are a flood, whose new ligatures wait until it pauses. */
const FLOOD_MS = 100;

/** Ink outside the cell that is fainter than this is a fringe of smoothing, and is cut off. */
const FRINGE = 80;

const UNKNOWN = -1;

/** Characters that were drawn together and then cut apart: a glyph for each, from `first` on. */
export interface Slices {
  readonly first: number;
  readonly glyphs: readonly number[];
}

/** Maps characters to glyphs. */
export class GlyphCache {
  /** The regular, bold, italic and bold italic glyphs of ASCII; negative until they are drawn. */
  readonly ascii: Int32Array = new Int32Array(4 * 128);
  /** Goes up when all glyphs are dropped, and so may come to mean something else. */
  generation = 0;
  /** This frame ran out of time, and gave 0 for a glyph that a later one will draw. */
  postponed = false;
  textSet = 0;
  colorSet = 0;

  readonly #connection: Connection;
  readonly #others = new Map<number, number>();
  readonly #clusters = new Map<string, Map<number, number>>();
  /** Ligatures and words, by their variant and text. */
  readonly #runs = new Map<string, readonly Slices[]>();
  /** Their glyphs by a hash of the pixels, since most come up in many of them. */
  readonly #slices = new Map<number, number>();
  readonly #marks = new Int32Array(MARK_COUNT);
  readonly #id = new Struct(8);
  readonly #info = new Struct(XGlyphInfo.sizeof);
  /** Holds a glyph of ordinary size on its way to the server. */
  readonly #scratch = new Uint8Array(4096);
  #budget = DRAWING_MS;
  #deadline = 0;
  #late = false;
  #rushedAt = -Infinity;
  #flooded = false;
  #entries = 0;
  #lastId = 0;
  #bytes = 0;

  constructor(connection: Connection, readonly fonts: FontSet) {
    this.#connection = connection;
  }

  /**
   * Call before each frame: glyphs stay valid until the next call. `rushed`: no row of the last
   * frame is left. `hurried`: nor will this frame stay.
   */
  prepare(rushed = false, hurried = false): void {
    this.#budget = hurried || rushed && this.postponed ? RUSHED_DRAWING_MS : DRAWING_MS;
    // A view that needs more than the limits would never be finished if it lost its glyphs.
    const share = this.postponed ? 1.9 : 1;
    const hasRoom = this.#entries < MAX_GLYPHS * share && this.#bytes < MAX_BYTES * share;
    const now = rushed ? performance.now() : -Infinity;
    this.#flooded = rushed && now - this.#rushedAt < FLOOD_MS;
    this.#rushedAt = now;
    this.#deadline = 0;
    this.postponed = this.#late = false;
    if (this.textSet !== 0 && hasRoom) return;
    this.#freeSets();
    this.ascii.fill(UNKNOWN);
    this.#marks.fill(UNKNOWN);
    this.#others.clear();
    this.#clusters.clear();
    this.#runs.clear();
    this.#slices.clear();
    this.#entries = this.#lastId = this.#bytes = 0;
    this.generation++;
    this.textSet = this.#createSet(this.fonts.regular.subpixel);
    this.#add(this.textSet, 0, blankBitmap(0, 0, 0, 0), false);
  }

  /** The glyph of one code point. */
  character(codePoint: number, variant: number): number {
    if (codePoint < 128 && variant <= STYLE) {
      const at = variant << 7 | codePoint;
      if (this.ascii[at] < 0) this.ascii[at] = this.#draw(String.fromCharCode(codePoint), variant);
      return this.ascii[at];
    }
    const key = variant << 21 | codePoint;
    let glyph = this.#others.get(key);
    if (glyph === undefined) {
      if (this.#isLate()) return 0;
      const text = codePoint > 0x10ffff ? "\ufffd" : String.fromCodePoint(codePoint);
      this.#others.set(key, glyph = this.#draw(text, variant));
    }
    return glyph;
  }

  /** The glyph of several code points in one cell. */
  cluster(text: string, variant: number): number {
    const variants = this.#clusters.get(text);
    let glyph = variants?.get(variant);
    if (glyph === undefined) {
      if (this.#isLate()) return 0;
      glyph = this.#draw(text, variant);
      this.#clusters.set(text, (variants ?? new Map()).set(variant, glyph));
    }
    return glyph;
  }

  /** The ligatures in some ASCII; none yet, if the frame is late. */
  ligatures(text: string, variant: number): readonly Slices[] {
    const key = String.fromCharCode(variant) + text;
    const known = this.#runs.get(key);
    if (known) return known;
    if (!this.#flooded) {
      return this.#drawRun(key, variant, (shape) => this.fonts.drawLigatures(text, shape)) ?? [];
    }
    this.postponed = true;
    return [];
  }

  /** The glyphs of a word; none if no font shapes it, and blank ones if the frame is late. */
  word(word: Word, variant: number): readonly Slices[] {
    const { characters, widths, before, after, exact } = word;
    const key = `${variant} ${exact} ${before} ${characters.join(" ")} ${after} ${widths.join("")}`;
    return this.#runs.get(key) ??
      this.#drawRun(key, variant, (shape) => this.fonts.drawWord(word, shape), widths) ??
      [{ first: 0, glyphs: widths.map(() => 0) }];
  }

  /** The id of the glyph for a combination of `MARK_` bits. */
  marks(marks: number): number {
    if (this.#marks[marks] < 0) this.#marks[marks] = this.#store(drawMarks(marks, this.fonts.cell));
    return this.#marks[marks];
  }

  close(): void {
    this.#freeSets();
    this.fonts.close();
  }

  #isLate(): boolean {
    if (this.#late) return true;
    const now = performance.now();
    this.#deadline ||= now + this.#budget;
    if (now > this.#deadline) this.postponed = this.#late = true;
    return this.#late;
  }

  #draw(text: string, variant: number): number {
    const { bitmap, shrunk } = this.fonts.draw(text, shapeOf(variant));
    const glyph = this.#place(bitmap, variant);
    return glyph !== 0 && shrunk && variant <= STYLE && isIcon(text) ? glyph | SHRUNK : glyph;
  }

  /** Undefined if the frame is late. Without `widths`, each character takes one cell. */
  #drawRun(
    key: string,
    variant: number,
    draw: (shape: GlyphShape) => Stretch[],
    widths?: readonly number[],
  ): Slices[] | undefined {
    if (this.#isLate()) return undefined;
    this.#entries++;
    const shape = shapeOf(variant);
    const slices = draw(shape).map(({ first, end, bitmap }) => {
      const glyphs: number[] = [];
      for (let at = first, left = bitmap.left; at < end; at++) {
        const cells = widths?.[at] ?? 1;
        const width = this.fonts.cell.width * shape.scaleX * cells;
        const from = at === first ? -Infinity : 0;
        const to = at === end - 1 ? Infinity : width;
        const slice = crop(moveTo(bitmap, left, bitmap.top), from, -Infinity, to, Infinity);
        glyphs.push(this.#placeOnce(slice, cells === 2 ? variant | TWO_CELLS : variant));
        left -= width;
      }
      return { first, glyphs };
    });
    this.#runs.set(key, slices);
    return slices;
  }

  #placeOnce(bitmap: Bitmap, variant: number): number {
    const hash = hashOf(bitmap, variant);
    let glyph = this.#slices.get(hash);
    if (glyph === undefined) this.#slices.set(hash, glyph = this.#place(bitmap, variant));
    return glyph;
  }

  /** Makes a glyph of what lies in the character's row, and in its cells or next to them. */
  #place(whole: Bitmap, variant: number): number {
    this.#entries++;
    const { width, height } = this.fonts.cell;
    const right = width * (variant & STRETCHED ? 2 : 1) * (variant & TWO_CELLS ? 2 : 1);
    const raised = variant & BOTTOM_HALF ? moveTo(whole, whole.left, whole.top - height) : whole;
    const bitmap = trimFringe(crop(raised, -width, 0, right + width, height), right);
    const id = this.#store(bitmap);
    if (id === 0) return 0;
    return id | (bitmap.left < 0 ? SPILLS_LEFT : 0) | (bitmap.color ? COLORED : 0) |
      (bitmap.left + bitmap.width > right ? SPILLS_RIGHT : 0);
  }

  #store(bitmap: Bitmap): number {
    if (bitmap.pixels.length === 0 || this.#lastId === GLYPH_ID || this.#connection.lost) return 0;
    const id = ++this.#lastId;
    let outline = bitmap;
    if (bitmap.color) {
      this.#add(this.colorSet ||= this.#createSet(true), id, bitmap, true);
      outline = { ...bitmap, pixels: bitmap.pixels.map((pixel) => (pixel >>> 24) * GRAY) };
    }
    this.#add(this.textSet, id, outline, this.fonts.regular.subpixel);
    return id;
  }

  #add(set: number, id: number, bitmap: Bitmap, fourChannels: boolean): void {
    const { width, height, left, top, pixels } = bitmap;
    const stride = fourChannels ? width * 4 : (width + 3) & ~3;
    const length = stride * height;
    const bytes = length <= this.#scratch.length ? this.#scratch : new Uint8Array(length);
    if (fourChannels) new Uint32Array(bytes.buffer).set(pixels);
    else {
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) bytes[y * stride + x] = pixels[y * width + x] >>> 24;
      }
    }
    const info = this.#info
      .setShort(XGlyphInfo.width, width).setShort(XGlyphInfo.height, height)
      .setShort(XGlyphInfo.x, -left).setShort(XGlyphInfo.y, -top)
      .setShort(XGlyphInfo.xOff, this.fonts.cell.width);
    const ids = this.#id.setLong(0, id);
    const display = this.#connection.pointer;
    xrender().XRenderAddGlyphs(display, set, ids.bytes, info.bytes, 1, bytes, length);
    this.#bytes += length;
  }

  #createSet(fourChannels: boolean): number {
    const display = this.#connection.pointer;
    const kind = fourChannels ? PictStandardARGB32 : PictStandardA8;
    const format = xrender().XRenderFindStandardFormat(display, kind);
    return xrender().XRenderCreateGlyphSet(display, format);
  }

  #freeSets(): void {
    const { pointer, lost } = this.#connection;
    for (const set of [this.textSet, this.colorSet]) {
      if (set !== 0 && !lost) xrender().XRenderFreeGlyphSet(pointer, set);
    }
    this.textSet = this.colorSet = 0;
  }
}

function shapeOf(variant: number): GlyphShape {
  return {
    style: variant & STYLE,
    cells: variant & (TWO_CELLS | ROOMY) ? 2 : 1,
    scaleX: variant & STRETCHED ? 2 : 1,
    scaleY: variant & (TOP_HALF | BOTTOM_HALF) ? 2 : 1,
  };
}

/** Cuts off the faint columns that lie outside of 0 to `right`, so that few glyphs spill. */
function trimFringe(bitmap: Bitmap, right: number): Bitmap {
  let from = bitmap.left;
  let to = from + bitmap.width;
  while (from < Math.min(0, to) && columnCoverage(bitmap, from) < FRINGE) from++;
  while (to > Math.max(right, from) && columnCoverage(bitmap, to - 1) < FRINGE) to--;
  return crop(bitmap, from, -Infinity, to, Infinity);
}
