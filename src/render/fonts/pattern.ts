// A fontconfig pattern: a request for a font, or the description of one.

import {
  FC_CHARSET_MAP_SIZE,
  FcFontSet,
  FcMatchPattern,
  FcMatrix,
  FcResultMatch,
  FcValue,
  FcValueBindingStrong,
  fontconfig,
} from "../../../ffi/fontconfig.ts";
import { cString, readCString, Struct } from "../../../ffi/memory.ts";

type Getter = `FcPatternGet${"" | "Bool" | "Double" | "String" | "Matrix" | "CharSet"}`;

const pageBits = new Int32Array(new ArrayBuffer(FC_CHARSET_MAP_SIZE * 4));
const pageStart = new Int32Array(new ArrayBuffer(4));

/** Owns an `FcPattern` until {@link Pattern.destroy}. */
export class Pattern {
  #charset: Deno.PointerValue | undefined;
  #color: boolean | undefined;
  /** Which characters the font has, by pages of 256, so that fontconfig is asked once a page. */
  #pages: Map<number, Int32Array | undefined> | undefined;

  constructor(readonly pointer: Deno.PointerObject) {}

  /** The pattern that `name` spells, or undefined if it is malformed. */
  static parse(name: string): Pattern | undefined {
    return wrap(fontconfig().FcNameParse(cString(name)));
  }

  copy(): Pattern {
    return wrap(fontconfig().FcPatternDuplicate(this.pointer))!;
  }

  destroy(): void {
    fontconfig().FcPatternDestroy(this.pointer);
  }

  has(property: string): boolean {
    return this.#get("FcPatternGet", property) !== undefined;
  }

  number(property: string): number | undefined {
    return this.#get("FcPatternGetDouble", property)?.view.getFloat64(0, true);
  }

  boolean(property: string): boolean | undefined {
    const value = this.#get("FcPatternGetBool", property);
    return value && value.int(0) !== 0;
  }

  strings(property: string): string[] {
    const found: string[] = [];
    for (let value; (value = this.#get("FcPatternGetString", property, found.length));) {
      found.push(readCString(value.pointer(0)));
    }
    return found;
  }

  /** Whether the font's glyphs have their own colours. */
  get color(): boolean {
    return this.#color ??= this.boolean("color") ?? false;
  }

  /** The transformation, as xx, xy, yx and yy. */
  matrix(): number[] {
    const value = this.#get("FcPatternGetMatrix", "matrix");
    if (!value) return [1, 0, 0, 1];
    const { view } = Struct.at(value.pointer(0), FcMatrix.sizeof);
    return [FcMatrix.xx, FcMatrix.xy, FcMatrix.yx, FcMatrix.yy].map((at) =>
      view.getFloat64(at, true)
    );
  }

  /** Whether the `index`th family counts as much as one that the user named. */
  bindsStrongly(index: number): boolean {
    const binding = new Struct(4);
    const value = new Struct(FcValue.sizeof);
    const family = cString("family");
    fontconfig().FcPatternGetWithBinding(this.pointer, family, index, value.bytes, binding.bytes);
    return binding.int(0) === FcValueBindingStrong;
  }

  /** Whether the font has a glyph for `codePoint`. */
  covers(codePoint: number): boolean {
    const bits = this.#page(codePoint & ~255);
    return bits !== undefined && (bits[codePoint >> 5 & 7] >> codePoint & 1) !== 0;
  }

  /** Whether it has any of the 256 code points from `page` on. */
  coversPartOf(page: number): boolean {
    return this.#page(page) !== undefined;
  }

  remove(property: string): this {
    fontconfig().FcPatternDel(this.pointer, cString(property));
    return this;
  }

  /** Replaces a property's values. */
  set(property: string, value: number | boolean | string): this {
    return this.remove(property).add(property, value);
  }

  /** Gives a property one more value, which counts less than those before it. */
  add(property: string, value: number | boolean | string): this {
    const library = fontconfig();
    const name = cString(property);
    if (typeof value === "string") library.FcPatternAddString(this.pointer, name, cString(value));
    else if (typeof value === "boolean") library.FcPatternAddBool(this.pointer, name, +value);
    else if (Number.isInteger(value)) library.FcPatternAddInteger(this.pointer, name, value);
    else library.FcPatternAddDouble(this.pointer, name, value);
    return this;
  }

  /** Applies the rules of fonts.conf to this request. */
  configure(): void {
    fontconfig().FcConfigSubstitute(null, this.pointer, FcMatchPattern);
  }

  /** The installed font closest to this request, ready to open. */
  match(): Pattern | undefined {
    return wrap(fontconfig().FcFontMatch(null, this.pointer, new Struct(4).bytes));
  }

  /** The installed fonts that each add some character, closest first. They die with `destroy`. */
  sort(): { fonts: Pattern[]; destroy(): void } {
    const pointer = fontconfig().FcFontSort(null, this.pointer, 1, null, new Struct(4).bytes);
    if (pointer === null) return { fonts: [], destroy() {} };
    const set = Struct.at(pointer, FcFontSet.sizeof);
    const length = set.int(FcFontSet.nfont);
    const array = Struct.at(set.pointer(FcFontSet.fonts), length * 8);
    return {
      fonts: Array.from({ length }, (_, index) => wrap(array.pointer(index * 8))!),
      destroy: () => fontconfig().FcFontSetDestroy(pointer),
    };
  }

  /** One of the fonts from {@link Pattern.sort}, ready to open as this request asks. */
  prepare(font: Pattern): Pattern | undefined {
    return wrap(fontconfig().FcFontRenderPrepare(null, this.pointer, font.pointer));
  }

  #page(page: number): Int32Array | undefined {
    const pages = this.#pages ??= new Map();
    if (pages.has(page)) return pages.get(page);
    this.#charset ??= this.#get("FcPatternGetCharSet", "charset")?.pointer(0);
    pageStart[0] = page;
    const found = this.#charset &&
      fontconfig().FcCharSetNextPage(this.#charset, pageBits, pageStart);
    const bits = found === page ? pageBits.slice() : undefined;
    pages.set(page, bits);
    return bits;
  }

  #get(getter: Getter, property: string, index = 0): Struct | undefined {
    const value = new Struct(FcValue.sizeof);
    const result = fontconfig()[getter](this.pointer, cString(property), index, value.bytes);
    return result === FcResultMatch ? value : undefined;
  }
}

/** The number behind one of fontconfig's names, such as `hintslight`. */
export function namedConstant(name: string): number | undefined {
  const value = new Struct(4);
  return fontconfig().FcNameConstant(cString(name), value.bytes) ? value.int(0) : undefined;
}

function wrap(pointer: Deno.PointerValue): Pattern | undefined {
  return pointer === null ? undefined : new Pattern(pointer);
}

/** Rereads the font folders if they have changed, since a daemon outlives many installations. */
export function noticeNewFonts(): void {
  fontconfig().FcInitBringUptoDate();
}
