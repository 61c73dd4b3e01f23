// A font file that fontconfig chose, rasterised by FreeType as the matched pattern asks.

import * as fc from "../../../ffi/fontconfig.ts";
import * as ft from "../../../ffi/freetype.ts";
import { MissingLibrary } from "../../../ffi/library.ts";
import { cString, Struct } from "../../../ffi/memory.ts";
import { addCoverage, type Bitmap, blankBitmap, merge, moveTo, scale } from "./bitmap.ts";
import { ColorGlyphs, type Matrix } from "./colr.ts";
import {
  type Drawing,
  type Face,
  type FaceMetrics,
  MAX_PIXEL_SIZE,
  visibleCodePoints,
} from "./face.ts";
import { activeFeatures, type Features, parseFeatures, tagOf } from "./opentype.ts";
import type { Pattern } from "./pattern.ts";
import { advanceOf, type ShapedGlyph, Shaper } from "./shaper.ts";
import { slotBitmap } from "./slot_bitmap.ts";

/** A cell holds the ink of these, which makes it the size that urxvt's is for the same font. */
const NARROW_SAMPLES = "0mWX_\u00cd\u00d5\u0114\u0177\u0643";
const WIDE_SAMPLES = "\u304c\u672c";

/** The glyphs of words are kept for the next word, up to this many pixels of them. */
const MAX_KEPT_PIXELS = 1 << 18;
/**
 * Within a word, a glyph's place is rounded to this part of a pixel, and its width to this share.
 */
const PHASES = 4;
const WIDTH_STEPS = 64;

let sharedLibrary: Deno.PointerValue = null;

function library(): Deno.PointerValue {
  if (sharedLibrary === null) {
    const out = new Struct(8);
    ft.freetype().FT_Init_FreeType(out.bytes);
    sharedLibrary = out.pointer(0);
  }
  return sharedLibrary;
}

/** A FreeType face. */
export class FileFace implements Face {
  readonly name: string;
  readonly subpixel: boolean;
  readonly color: boolean;
  /** The OpenType features that the font's name asks for. */
  readonly features: Features;
  /** What was named as a feature, but is none. */
  readonly unknownFeatures: readonly string[];
  readonly #pattern: Pattern;
  readonly #pointer: Deno.PointerValue;
  readonly #record: Struct;
  readonly #slotPointer: Deno.PointerValue;
  readonly #slot: Struct;
  readonly #transform = new Struct(ft.FT_Matrix.sizeof);
  readonly #offset = new Struct(ft.FT_Vector.sizeof);
  readonly #matrix: number[];
  readonly #loadFlags: number;
  readonly #renderMode: number;
  readonly #blueFirst: boolean;
  readonly #lcdFilter: number;
  readonly #embolden: boolean;
  readonly #kept = new Map<string, Bitmap>();
  #keptPixels = 0;
  /** FreeType has a transformation other than none. */
  #transforms = false;
  /** These two are null if there can be none. */
  #shaper: Shaper | null | undefined;
  #colorGlyphs: ColorGlyphs | null | undefined;

  /** Takes over `pattern`. Undefined if its file cannot be read or its size is absurd. */
  static open(pattern: Pattern): FileFace | undefined {
    const size = pattern.number("pixelsize") ?? 0;
    const width = size * (pattern.number("aspect") ?? 1);
    const stretch = Math.max(1, ...pattern.matrix().map(Math.abs));
    const file = cString(pattern.strings("file")[0] ?? "");
    const out = new Struct(8);
    if (
      Math.min(size, width) >= 1 && Math.max(size, width) * stretch <= MAX_PIXEL_SIZE &&
      ft.freetype().FT_New_Face(library(), file, pattern.number("index") ?? 0, out.bytes) === 0
    ) {
      const face = new FileFace(pattern, out.pointer(0));
      if (face.#setSize(width, size)) return face;
      face.close();
    } else {
      pattern.destroy();
    }
  }

  private constructor(pattern: Pattern, pointer: Deno.PointerValue) {
    this.#pattern = pattern;
    this.#pointer = pointer;
    this.#record = Struct.at(pointer, ft.FT_FaceRec.sizeof);
    this.#slotPointer = this.#record.pointer(ft.FT_FaceRec.glyph);
    this.#slot = Struct.at(this.#slotPointer, ft.FT_GlyphSlotRec.sizeof);
    this.name = [pattern.strings("family")[0], pattern.strings("style")[0]].join(" ").trim();
    this.color = pattern.color;
    const { features, unknown } = parseFeatures(pattern.strings("fontfeatures"));
    this.features = features;
    this.unknownFeatures = unknown;
    this.#matrix = this.#scalable ? pattern.matrix() : [1, 0, 0, 1];
    this.#embolden = !this.color && (pattern.boolean("embolden") ?? false);
    this.#lcdFilter = pattern.number("lcdfilter") ?? fc.FC_LCD_DEFAULT;
    const order = pattern.number("rgba");
    this.#blueFirst = order === fc.FC_RGBA_BGR || order === fc.FC_RGBA_VBGR;
    this.#renderMode = this.color ? ft.FT_RENDER_MODE_NORMAL : renderMode(pattern);
    this.subpixel = this.#renderMode >= ft.FT_RENDER_MODE_LCD;
    this.#loadFlags = this.color ? ft.FT_LOAD_COLOR : this.#hintingFlags();
  }

  has(codePoint: number): boolean {
    return this.#pattern.covers(codePoint);
  }

  measure(): FaceMetrics {
    const metric = (field: number): number => this.#metric(field) / 64;
    const ascent = Math.ceil(metric(ft.FT_Size_Metrics.ascender));
    const descent = Math.ceil(-metric(ft.FT_Size_Metrics.descender));
    let height = Math.max(1, ascent + descent, Math.ceil(metric(ft.FT_Size_Metrics.height)));
    let width = 0;
    for (const char of NARROW_SAMPLES + WIDE_SAMPLES) {
      if (!this.has(char.charCodeAt(0))) continue;
      const { bitmap } = this.draw(char, 1, 1);
      const cells = WIDE_SAMPLES.includes(char) ? 2 : 1;
      width = Math.max(width, Math.ceil((bitmap.left + bitmap.width) / cells));
      height = Math.max(height, bitmap.height);
    }
    // A font of symbols alone has none of the samples.
    return { width: width || Math.ceil(height / 2), height, ascent };
  }

  draw(text: string, scaleX: number, scaleY: number): Drawing {
    const first = text.codePointAt(0)!;
    const single = text.length === (first > 0xffff ? 2 : 1);
    if (!(single && this.features.size === 0) && this.shaper) {
      const glyphs = this.shape(text);
      const bitmap = this.drawShaped(glyphs, scaleX, scaleY, 0);
      return { bitmap, advance: Math.round(advanceOf(glyphs) * scaleX) };
    }
    if (single) return this.#drawGlyph(this.glyphIndex(first), scaleX, scaleY);
    // Marks overstrike their base; of joined emoji, only the first can be shown.
    const parts = visibleCodePoints(text).slice(0, this.color ? 1 : undefined)
      .map((code) => this.#drawGlyph(this.glyphIndex(code), scaleX, scaleY));
    const { advance } = parts[0];
    const placed = parts.map(({ bitmap, advance: own }) =>
      own === 0 ? moveTo(bitmap, bitmap.left + advance, bitmap.top) : bitmap
    );
    return { bitmap: merge(placed), advance };
  }

  glyphIndex(codePoint: number): number {
    return ft.freetype().FT_Get_Char_Index(this.#pointer, codePoint);
  }

  /** The features that may change ASCII in this font. */
  activeFeatures(): string[] {
    return activeFeatures(this.#table("GSUB"), this.features);
  }

  /** Undefined without HarfBuzz. */
  get shaper(): Shaper | undefined {
    try {
      if (this.#shaper === undefined) {
        this.#resetTransform();
        this.#shaper = new Shaper(this.#pointer, this.features);
      }
    } catch (error) {
      if (!(error instanceof MissingLibrary)) throw error;
      this.#shaper = null;
    }
    return this.#shaper ?? undefined;
  }

  /** As {@link Shaper.shape}. There must be a {@link shaper}. */
  shape(text: string, before?: string, after?: string): ShapedGlyph[] {
    // HarfBuzz asks FreeType for the advances.
    this.#resetTransform();
    return this.shaper!.shape(text, before, after);
  }

  /** Draws glyphs in a row that starts `left` pixels from the origin. */
  drawShaped(glyphs: readonly ShapedGlyph[], scaleX: number, scaleY: number, left: number): Bitmap {
    const smooth = !this.color && this.#scalable && this.#renderMode !== ft.FT_RENDER_MODE_MONO;
    const phases = smooth ? PHASES : 1;
    const stretch = Math.max(1, Math.round(scaleX * WIDTH_STEPS)) / WIDTH_STEPS;
    let pen = left;
    const parts = glyphs.map(({ index, advance, x, y }) => {
      const place = Math.round((pen + x * scaleX) * phases) / phases;
      pen += advance * scaleX;
      const whole = Math.floor(place);
      const bitmap = this.color
        ? this.#drawGlyph(index, scaleX, scaleY).bitmap
        : this.#keptGlyph(index, stretch, scaleY, place - whole);
      return moveTo(bitmap, bitmap.left + whole, bitmap.top + Math.round(y * scaleY));
    });
    return merge(parts, smooth ? addCoverage : Math.max);
  }

  close(): void {
    this.#shaper?.close();
    ft.freetype().FT_Done_Face(this.#pointer);
    this.#pattern.destroy();
  }

  get #scalable(): boolean {
    return (this.#record.uint(ft.FT_FaceRec.face_flags) & ft.FT_FACE_FLAG_SCALABLE) !== 0;
  }

  #setSize(width: number, height: number): boolean {
    const freetype = ft.freetype();
    if (this.#scalable) {
      return freetype.FT_Set_Char_Size(this.#pointer, width * 64 | 0, height * 64 | 0, 0, 0) === 0;
    }
    const length = this.#record.int(ft.FT_FaceRec.num_fixed_sizes);
    const { sizeof, y_ppem } = ft.FT_Bitmap_Size;
    const strikes = Struct.at(this.#record.pointer(ft.FT_FaceRec.available_sizes), length * sizeof);
    const misses = Array.from(
      { length },
      (_, index) => Math.abs(strikes.long(index * sizeof + y_ppem) / 64 - height),
    );
    return freetype.FT_Select_Size(this.#pointer, misses.indexOf(Math.min(...misses))) === 0;
  }

  #hintingFlags(): number {
    const pattern = this.#pattern;
    const style = pattern.number("hintstyle") ?? fc.FC_HINT_FULL;
    const mono = this.#renderMode === ft.FT_RENDER_MODE_MONO;
    const transformed = this.#matrix.join() !== "1,0,0,1";
    let flags = pattern.boolean("autohint") ? ft.FT_LOAD_FORCE_AUTOHINT : 0;
    if (this.#scalable && (transformed || (!mono && !pattern.boolean("embeddedbitmap")))) {
      flags |= ft.FT_LOAD_NO_BITMAP;
    }
    if (pattern.boolean("hinting") === false || style === fc.FC_HINT_NONE) {
      flags |= ft.FT_LOAD_NO_HINTING;
    }
    if (mono) return flags | ft.FT_LOAD_TARGET_MONO;
    if (style === fc.FC_HINT_SLIGHT) return flags | ft.FT_LOAD_TARGET_LIGHT;
    if (!this.subpixel || style !== fc.FC_HINT_FULL) return flags;
    const vertical = this.#renderMode === ft.FT_RENDER_MODE_LCD_V;
    return flags | (vertical ? ft.FT_LOAD_TARGET_LCD_V : ft.FT_LOAD_TARGET_LCD);
  }

  #metric(field: number): number {
    const size = Struct.at(this.#record.pointer(ft.FT_FaceRec.size), ft.FT_SizeRec.sizeof);
    return size.long(ft.FT_SizeRec.metrics + field);
  }

  /** One of the font's OpenType tables; empty if it has none of that name. */
  #table(name: string): DataView {
    const length = new Struct(8);
    const load = (bytes: Uint8Array<ArrayBuffer> | null): number =>
      ft.freetype().FT_Load_Sfnt_Table(this.#pointer, tagOf(name), 0, bytes, length.bytes);
    const table = new Struct(load(null) === 0 ? length.long(0) : 0);
    if (table.bytes.length > 0) load(table.bytes);
    return table.view;
  }

  /** With y growing upwards, as in FreeType. */
  #setTransform(xx: number, yx: number, xy: number, yy: number, dx: number, dy: number): void {
    const transforms = xx !== 1 || yy !== 1 || yx !== 0 || xy !== 0 || dx !== 0 || dy !== 0;
    if (!transforms && !this.#transforms) return;
    this.#transforms = transforms;
    const matrix = this.#transform
      .setLong(ft.FT_Matrix.xx, Math.round(xx * 0x10000))
      .setLong(ft.FT_Matrix.xy, Math.round(xy * 0x10000))
      .setLong(ft.FT_Matrix.yx, Math.round(yx * 0x10000))
      .setLong(ft.FT_Matrix.yy, Math.round(yy * 0x10000));
    const offset = this.#offset
      .setLong(ft.FT_Vector.x, Math.round(dx * 64)).setLong(ft.FT_Vector.y, Math.round(dy * 64));
    ft.freetype().FT_Set_Transform(this.#pointer, matrix.bytes, offset.bytes);
  }

  #resetTransform(): void {
    this.#setTransform(1, 0, 0, 1, 0, 0);
  }

  #keptGlyph(index: number, scaleX: number, scaleY: number, phase: number): Bitmap {
    const key = `${index} ${scaleX} ${scaleY} ${phase}`;
    let bitmap = this.#kept.get(key);
    if (bitmap) return bitmap;
    bitmap = this.#drawGlyph(index, scaleX, scaleY, phase).bitmap;
    if ((this.#keptPixels += bitmap.pixels.length + 1) > MAX_KEPT_PIXELS) {
      this.#kept.clear();
      this.#keptPixels = 0;
    }
    this.#kept.set(key, bitmap);
    return bitmap;
  }

  /** A COLRv1 glyph, in a box as wide as its advance and as high as the font. */
  #drawColorGlyph(index: number, scaleX: number, scaleY: number): Drawing | undefined {
    if (this.#colorGlyphs === undefined) {
      const table = this.#table("COLR");
      this.#colorGlyphs = this.#scalable && ColorGlyphs.understands(table)
        ? new ColorGlyphs(table, this.#table("CPAL"), (...args) => this.#drawOutline(...args))
        : null;
    }
    if (!this.#colorGlyphs) return undefined;
    this.#resetTransform();
    if (ft.freetype().FT_Load_Glyph(this.#pointer, index, ft.FT_LOAD_NO_SCALE) !== 0) return;
    const unitX = this.#metric(ft.FT_Size_Metrics.x_scale) / 0x10000 / 64 * scaleX;
    const unitY = this.#metric(ft.FT_Size_Metrics.y_scale) / 0x10000 / 64 * scaleY;
    const advance = Math.round(this.#slot.long(ft.FT_GlyphSlotRec.advance) * unitX);
    const [top, bottom] = [ft.FT_FaceRec.ascender, ft.FT_FaceRec.descender].map((field) =>
      -this.#record.view.getInt16(field, true) * unitY
    );
    const height = Math.max(0, Math.round(bottom - top));
    const bitmap = blankBitmap(0, Math.round(top), advance, height, true);
    const drawn = this.#colorGlyphs.draw(index, [unitX, 0, 0, -unitY, 0, bitmap.top - top], bitmap);
    return drawn ? { bitmap, advance } : undefined;
  }

  #drawOutline(index: number, [xx, yx, xy, yy, dx, dy]: Matrix): Bitmap {
    const freetype = ft.freetype();
    // An outline that is not scaled is in font units, which the rasteriser takes for 64ths.
    this.#setTransform(xx * 64, -yx * 64, xy * 64, -yy * 64, dx, -dy);
    const drawn = freetype.FT_Load_Glyph(this.#pointer, index, ft.FT_LOAD_NO_SCALE) === 0 &&
      freetype.FT_Render_Glyph(this.#slotPointer, ft.FT_RENDER_MODE_NORMAL) === 0;
    return drawn ? slotBitmap(this.#slot, false) : nothing().bitmap;
  }

  #drawGlyph(index: number, scaleX: number, scaleY: number, phase = 0): Drawing {
    const colored = this.color && this.#drawColorGlyph(index, scaleX, scaleY);
    if (colored) return colored;
    const freetype = ft.freetype();
    const [xx, xy, yx, yy] = this.#matrix;
    this.#setTransform(xx * scaleX, yx * scaleY, xy * scaleX, yy * scaleY, phase, 0);
    if (freetype.FT_Load_Glyph(this.#pointer, index, this.#loadFlags) !== 0) return nothing();
    const pointer = this.#slotPointer;
    const slot = this.#slot;
    const advance = Math.round(slot.long(ft.FT_GlyphSlotRec.advance) / 64);
    // FreeType transforms outlines only.
    const unscaled = slot.int(ft.FT_GlyphSlotRec.format) === ft.FT_GLYPH_FORMAT_BITMAP;
    if (this.#embolden) freetype.FT_GlyphSlot_Embolden(pointer);
    if (this.subpixel) freetype.FT_Library_SetLcdFilter(library(), this.#lcdFilter);
    if (!unscaled && freetype.FT_Render_Glyph(pointer, this.#renderMode) !== 0) return nothing();
    const bitmap = slotBitmap(slot, this.#blueFirst);
    return { bitmap: unscaled ? scale(bitmap, scaleX, scaleY) : bitmap, advance };
  }
}

function nothing(): Drawing {
  return { bitmap: blankBitmap(0, 0, 0, 0), advance: 0 };
}

function renderMode(pattern: Pattern): number {
  if (pattern.boolean("antialias") === false) return ft.FT_RENDER_MODE_MONO;
  const order = pattern.number("rgba");
  if (order === fc.FC_RGBA_RGB || order === fc.FC_RGBA_BGR) return ft.FT_RENDER_MODE_LCD;
  if (order === fc.FC_RGBA_VRGB || order === fc.FC_RGBA_VBGR) return ft.FT_RENDER_MODE_LCD_V;
  return ft.FT_RENDER_MODE_NORMAL;
}
