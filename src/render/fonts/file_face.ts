// A font file that fontconfig chose, rasterised by FreeType as the matched pattern asks.

import * as fc from "../../../ffi/fontconfig.ts";
import * as ft from "../../../ffi/freetype.ts";
import { MissingLibrary } from "../../../ffi/library.ts";
import { cString, Struct } from "../../../ffi/memory.ts";
import { blankBitmap, merge, moveTo, scale } from "./bitmap.ts";
import {
  type Drawing,
  type Face,
  type FaceMetrics,
  MAX_PIXEL_SIZE,
  visibleCodePoints,
} from "./face.ts";
import type { Pattern } from "./pattern.ts";
import { Shaper } from "./shaper.ts";
import { slotBitmap } from "./slot_bitmap.ts";

/** A cell holds the ink of these, which makes it the size that urxvt's is for the same font. */
const NARROW_SAMPLES = "0mWX_\u00cd\u00d5\u0114\u0177\u0643";
const WIDE_SAMPLES = "\u304c\u672c";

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
  readonly #pattern: Pattern;
  readonly #pointer: Deno.PointerValue;
  readonly #record: Struct;
  readonly #slotPointer: Deno.PointerValue;
  readonly #slot: Struct;
  readonly #transform = new Struct(ft.FT_Matrix.sizeof);
  readonly #matrix: number[];
  readonly #loadFlags: number;
  readonly #renderMode: number;
  readonly #blueFirst: boolean;
  readonly #lcdFilter: number;
  readonly #embolden: boolean;
  #shaper: Shaper | undefined;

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
    const size = Struct.at(this.#record.pointer(ft.FT_FaceRec.size), ft.FT_SizeRec.sizeof);
    const metric = (field: number): number => size.long(ft.FT_SizeRec.metrics + field) / 64;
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
    if (text === String.fromCodePoint(first)) return this.#drawCharacter(first, scaleX, scaleY);
    ft.freetype().FT_Set_Transform(this.#pointer, null, null);
    try {
      this.#shaper ??= new Shaper(this.#pointer);
    } catch (error) {
      if (!(error instanceof MissingLibrary)) throw error;
      // Marks overstrike their base; of joined emoji, only the first can be shown.
      const parts = visibleCodePoints(text).slice(0, this.color ? 1 : undefined)
        .map((code) => this.#drawCharacter(code, scaleX, scaleY));
      const { advance } = parts[0];
      const placed = parts.map(({ bitmap, advance: own }) =>
        own === 0 ? moveTo(bitmap, bitmap.left + advance, bitmap.top) : bitmap
      );
      return { bitmap: merge(placed), advance };
    }
    const { glyphs, advance } = this.#shaper.shape(text);
    const parts = glyphs.map(({ index, x, y }) => {
      const { bitmap } = this.#drawGlyph(index, scaleX, scaleY);
      const left = bitmap.left + Math.round(x * scaleX);
      return moveTo(bitmap, left, bitmap.top + Math.round(y * scaleY));
    });
    return { bitmap: merge(parts), advance: Math.round(advance * scaleX) };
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

  #drawCharacter(codePoint: number, scaleX: number, scaleY: number): Drawing {
    const index = ft.freetype().FT_Get_Char_Index(this.#pointer, codePoint);
    return this.#drawGlyph(index, scaleX, scaleY);
  }

  #drawGlyph(index: number, scaleX: number, scaleY: number): Drawing {
    const freetype = ft.freetype();
    const [xx, xy, yx, yy] = this.#matrix.map((value) => value * 0x10000);
    const matrix = this.#transform
      .setLong(ft.FT_Matrix.xx, Math.round(xx * scaleX))
      .setLong(ft.FT_Matrix.xy, Math.round(xy * scaleX))
      .setLong(ft.FT_Matrix.yx, Math.round(yx * scaleY))
      .setLong(ft.FT_Matrix.yy, Math.round(yy * scaleY));
    freetype.FT_Set_Transform(this.#pointer, matrix.bytes, null);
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
