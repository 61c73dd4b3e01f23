// One of the X server's own fonts. The server draws its glyphs, and we read them back, so that
// they are painted the same way as all others.

import { borrowBytes, cString, readCString, Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import { XA_FONT, ZPixmap } from "../../../ffi/xlib_constants.ts";
import { XCharStruct, XFontStruct } from "../../../ffi/xlib_fonts.ts";
import { XImage } from "../../../ffi/xlib_structs.ts";
import type { Connection } from "../connection.ts";
import { type Bitmap, blankBitmap, embolden, GRAY, merge, scale, slant } from "./bitmap.ts";
import { type Codeset, findCodeset } from "./codeset.ts";
import {
  BOLD,
  type Drawing,
  type Face,
  type FaceMetrics,
  ITALIC,
  MAX_PIXEL_SIZE,
  visibleCodePoints,
} from "./face.ts";

/** Glyphs fetched in one round trip: all of ASCII, or a cheap guess at what comes next. */
const PAGE_SIZE = 128;
const PAGE_COLUMNS = 16;
const KEPT_PAGES = 4;

/** The limit that the XLFD conventions set. */
const MAX_NAME_LENGTH = 255;

/** Places of the fields in a full XLFD name that is split at its dashes. */
const WEIGHT = 3, SLANT = 4, ADD_STYLE = 6, PIXEL_SIZE = 7, REGISTRY = 13, FIELD_COUNT = 15;

/** The ink and advance of a glyph, or the extremes of all. */
interface Extents {
  readonly left: number;
  readonly right: number;
  readonly advance: number;
  readonly ascent: number;
  readonly descent: number;
}

/** A core font. */
export class CoreFace implements Face {
  readonly subpixel = false;
  readonly color = false;
  readonly #connection: Connection;
  readonly #pointer: Deno.PointerValue;
  readonly #font: Struct;
  readonly #fields: string[];
  readonly #codeset: Codeset;
  readonly #pages = new Map<number, Uint8Array>();
  /** The style bits that the font lacks, and that we fake. */
  #faked = 0;

  /**
   * The font called `name`, or its relative in `style`; with `unicode`, its relative that is
   * indexed by ISO 10646. Undefined if the server has none.
   */
  static open(
    connection: Connection,
    name: string,
    style: number,
    unicode = false,
  ): CoreFace | undefined {
    let face = CoreFace.#load(connection, name);
    if (face && unicode) {
      const latin = face;
      const wanted = /^iso8859|^koi8/.test(latin.#fields[REGISTRY] ?? "");
      face = wanted ? latin.#relative({ [REGISTRY]: "iso10646", [REGISTRY + 1]: "1" }) : undefined;
      latin.close();
    }
    return face && style !== 0 ? face.#inStyle(style) : face;
  }

  static #load(connection: Connection, name: string): CoreFace | undefined {
    if (!isReasonable(name) || connection.lost) return undefined;
    const pointer = xlib.XLoadQueryFont(connection.pointer, cString(name));
    if (pointer === null) return undefined;
    const face = new CoreFace(connection, pointer, name);
    const { width, height } = face.#tile();
    if (Math.min(width, height) > 0 && Math.max(width, height) <= MAX_PIXEL_SIZE) return face;
    face.close();
  }

  private constructor(connection: Connection, pointer: Deno.PointerValue, readonly name: string) {
    this.#connection = connection;
    this.#pointer = pointer;
    this.#font = Struct.at(pointer, XFontStruct.sizeof);
    const atom = new Struct(8);
    if (xlib.XGetFontProperty(pointer, XA_FONT, atom.bytes)) {
      const fullName = xlib.XGetAtomName(connection.pointer, atom.uint(0));
      this.name = readCString(fullName).toLowerCase();
      xlib.XFree(fullName);
    }
    this.#fields = this.name.split("-");
    this.#codeset = findCodeset(this.#fields.slice(REGISTRY).join("-")) ?? findCodeset("ascii")!;
  }

  has(codePoint: number): boolean {
    return this.#extents(this.#codeset(codePoint)) !== undefined;
  }

  measure(): FaceMetrics {
    const ascent = this.#font.int(XFontStruct.ascent);
    const height = Math.max(1, ascent + this.#font.int(XFontStruct.descent));
    const advances = Array.from("0mWX_\u304c", (char) => {
      const advance = this.#extents(this.#codeset(char.charCodeAt(0)))?.advance ?? 0;
      return char > "\xff" ? Math.ceil(advance / 2) : advance;
    });
    const widest = readExtents(this.#font, XFontStruct.max_bounds).advance;
    return { width: Math.max(...advances) || Math.max(1, widest), height, ascent };
  }

  draw(text: string, scaleX: number, scaleY: number): Drawing {
    const indices = visibleCodePoints(text).map((code) => this.#codeset(code)!);
    // Marks in these fonts are drawn to overstrike the cell of their base.
    let bitmap = merge(indices.map((index) => this.#glyph(index)));
    if (this.#faked & BOLD) bitmap = embolden(bitmap);
    if (this.#faked & ITALIC) bitmap = slant(bitmap);
    const advance = Math.round(this.#extents(indices[0])!.advance * scaleX);
    return { bitmap: scale(bitmap, scaleX, scaleY), advance };
  }

  close(): void {
    if (!this.#connection.lost) xlib.XFreeFont(this.#connection.pointer, this.#pointer);
  }

  /** Gives up this face for its nearest relative in `style`. */
  #inStyle(style: number): CoreFace {
    for (const real of new Set([style, style & BOLD, style & ITALIC])) {
      if (real === 0) continue;
      for (const slant of real & ITALIC ? ["o", "i"] : [this.#fields[SLANT]]) {
        const weight = real & BOLD ? "bold" : this.#fields[WEIGHT];
        const relative = this.#relative({ [WEIGHT]: weight, [SLANT]: slant, [ADD_STYLE]: "*" });
        if (!relative) continue;
        relative.#faked = style & ~real;
        this.close();
        return relative;
      }
    }
    this.#faked = style;
    return this;
  }

  #relative(changes: Record<number, string>): CoreFace | undefined {
    if (this.#fields.length !== FIELD_COUNT) return undefined;
    const name = this.#fields.map((field, index) => changes[index] ?? field).join("-");
    return CoreFace.#load(this.#connection, name);
  }

  #extents(index: number | undefined): Extents | undefined {
    if (index === undefined) return undefined;
    const font = this.#font;
    const firstColumn = font.uint(XFontStruct.min_char_or_byte2);
    const columns = font.uint(XFontStruct.max_char_or_byte2) - firstColumn + 1;
    const firstRow = font.uint(XFontStruct.min_byte1);
    const rows = font.uint(XFontStruct.max_byte1) - firstRow + 1;
    const row = (index >> 8) - firstRow;
    const column = (index & 255) - firstColumn;
    if (row < 0 || row >= rows || column < 0 || column >= columns) return undefined;
    const table = font.pointer(XFontStruct.per_char);
    if (table === null) return readExtents(font, XFontStruct.max_bounds);
    const all = Struct.at(table, rows * columns * XCharStruct.sizeof);
    const extents = readExtents(all, (row * columns + column) * XCharStruct.sizeof);
    return Object.values(extents).some((value) => value !== 0) ? extents : undefined;
  }

  /** The box that holds any glyph, and where a glyph's origin lies in it. */
  #tile(): { width: number; height: number; x: number; y: number } {
    const { right, ascent, descent } = readExtents(this.#font, XFontStruct.max_bounds);
    const { left } = readExtents(this.#font, XFontStruct.min_bounds);
    return { width: right - left, height: ascent + descent, x: -left, y: ascent };
  }

  #glyph(index: number): Bitmap {
    const { left, right, ascent, descent } = this.#extents(index)!;
    const width = Math.max(0, right - left);
    const bitmap = blankBitmap(left, -ascent, width, Math.max(0, ascent + descent));
    const place = index % PAGE_SIZE;
    const page = this.#page(index - place);
    const tile = this.#tile();
    const stride = tile.width * PAGE_COLUMNS;
    const start = (Math.floor(place / PAGE_COLUMNS) * tile.height + tile.y - ascent) * stride +
      place % PAGE_COLUMNS * tile.width + tile.x + left;
    for (let y = 0; y < bitmap.height; y++) {
      for (let x = 0; x < width; x++) {
        bitmap.pixels[y * width + x] = page[start + y * stride + x] * GRAY;
      }
    }
    return bitmap;
  }

  #page(first: number): Uint8Array {
    let page = this.#pages.get(first);
    if (page) return page;
    if (this.#pages.size === KEPT_PAGES) this.#pages.clear();
    this.#pages.set(first, page = this.#fetchPage(first));
    return page;
  }

  /** A byte a pixel. Sixteen tiles make a row whose length needs no padding. */
  #fetchPage(first: number): Uint8Array {
    const { pointer: display, root } = this.#connection;
    const tile = this.#tile();
    const width = tile.width * PAGE_COLUMNS;
    const height = tile.height * PAGE_SIZE / PAGE_COLUMNS;
    const page = new Uint8Array(width * height);
    if (this.#connection.lost) return page;
    const pixmap = xlib.XCreatePixmap(display, root, width, height, 8);
    const gc = xlib.XCreateGC(display, pixmap, 0, null);
    xlib.XFillRectangle(display, pixmap, gc, 0, 0, width, height);
    xlib.XSetForeground(display, gc, 255);
    xlib.XSetFont(display, gc, this.#font.uint(XFontStruct.fid));
    for (let place = 0; place < PAGE_SIZE; place++) {
      const x = place % PAGE_COLUMNS * tile.width + tile.x;
      const y = Math.floor(place / PAGE_COLUMNS) * tile.height + tile.y;
      xlib.XDrawString16(display, pixmap, gc, x, y, Uint8Array.of(first >> 8, first + place), 1);
    }
    const image = xlib.XGetImage(display, pixmap, 0, 0, width, height, 255, ZPixmap);
    if (image !== null) {
      page.set(borrowBytes(Struct.at(image, XImage.sizeof).pointer(XImage.data), page.length));
      xlib.XDestroyImage(image);
    }
    xlib.XFreeGC(display, gc);
    xlib.XFreePixmap(display, pixmap);
    return page;
  }
}

/** The server scales a whole font before it answers, and serves nobody else meanwhile. */
function isReasonable(name: string): boolean {
  if (name === "" || name.length > MAX_NAME_LENGTH || name.includes("[")) return false;
  const [pixels, decipoints, xDpi, yDpi, , averageWidth] = name.split("-").slice(PIXEL_SIZE)
    .map((field) => Math.abs(parseInt(field.replace("~", ""))) || 0);
  const fromPoints = decipoints / 720 * Math.max(100, xDpi, yDpi);
  return ![pixels, fromPoints, averageWidth / 10].some((size) => size > MAX_PIXEL_SIZE);
}

function readExtents({ view }: Struct, offset: number): Extents {
  return {
    left: view.getInt16(offset + XCharStruct.lbearing, true),
    right: view.getInt16(offset + XCharStruct.rbearing, true),
    advance: view.getInt16(offset + XCharStruct.width, true),
    ascent: view.getInt16(offset + XCharStruct.ascent, true),
    descent: view.getInt16(offset + XCharStruct.descent, true),
  };
}
