// What all terminals on one display and visual share: glyphs, pens and scratch pictures.

import { addressOf, type Bytes, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import { ZPixmap } from "../../ffi/xlib_constants.ts";
import { XImage } from "../../ffi/xlib_structs.ts";
import {
  CPRepeat,
  PictStandardARGB32,
  type Xrender,
  xrender,
  XRenderPictureAttributes,
} from "../../ffi/xrender.ts";
import { premultiply } from "./colors.ts";
import type { Connection } from "./connection.ts";
import { XFT_RESOURCES } from "./fonts/font_request.ts";
import { FontSet } from "./fonts/font_set.ts";
import { GlyphCache } from "./glyph_cache.ts";
import type { FontSettings } from "./settings.ts";

/** Solid pictures kept in the server. A screen with more colours is painted from strips. */
const PEN_COUNT = 256;

/** A 32-bit pixmap, and the picture through which it is read. */
export interface Texture {
  readonly pixmap: number;
  readonly picture: number;
}

/** Looks up a resource such as `Xft.dpi` by the part after the dot. */
export type XftResource = (name: string) => string | undefined;

/** Make one for each display and visual, and dispose of it after its renderers. */
export class RenderContext implements Disposable {
  readonly display: Deno.PointerValue;
  readonly xrender: Xrender = xrender();
  /** The `XRenderPictFormat` of windows. */
  readonly format: Deno.PointerValue;

  readonly #glyphCaches = new Map<string, { cache: GlyphCache; users: number }>();
  readonly #penColors = new Int32Array(PEN_COUNT);
  readonly #pens = new Int32Array(PEN_COUNT);
  readonly #color = new Uint16Array(new ArrayBuffer(8));
  #textureGc: Deno.PointerValue = null;

  constructor(readonly connection: Connection, visual: Deno.PointerValue, readonly depth: number) {
    this.display = connection.pointer;
    this.format = this.xrender.XRenderFindVisualFormat(this.display, visual);
    if (this.format !== null) return;
    throw new Error(
      this.xrender.XRenderFindStandardFormat(this.display, PictStandardARGB32) === null
        ? "the X server lacks the RENDER extension, with which dxvt draws; enable it in the server"
        : "the X server's RENDER extension cannot draw on this visual; choose another by -depth",
    );
  }

  /** The glyphs of these fonts, shared with every terminal that has the same. */
  acquireGlyphs(settings: FontSettings, xftResource: XftResource): GlyphCache {
    const { font, boldFont, italicFont, boldItalicFont } = settings;
    const { letterSpace, lineSpace, skipBuiltinGlyphs, ligatures } = settings;
    const lists = { font, boldFont, italicFont, boldItalicFont };
    const fonts = { ...lists, letterSpace, lineSpace, skipBuiltinGlyphs, ligatures };
    const xft = Object.fromEntries(XFT_RESOURCES.map((name) => [name, xftResource(name)]));
    const key = JSON.stringify([fonts, xft]);
    let shared = this.#glyphCaches.get(key);
    if (!shared) {
      const set = new FontSet({ connection: this.connection, xft }, fonts);
      this.#glyphCaches.set(
        key,
        shared = { cache: new GlyphCache(this.connection, set), users: 0 },
      );
    }
    shared.users++;
    return shared.cache;
  }

  /** Gives back what {@link acquireGlyphs} gave. The last user frees the fonts and the glyphs. */
  releaseGlyphs(cache: GlyphCache): void {
    for (const [key, shared] of this.#glyphCaches) {
      if (shared.cache !== cache || --shared.users > 0) continue;
      this.#glyphCaches.delete(key);
      cache.close();
    }
  }

  /** A colour as an `XRenderColor`, good until the next call. */
  renderColor(color: number): Uint16Array<ArrayBuffer> {
    const value = premultiply(color);
    const channels = this.#color;
    channels[0] = (value >> 16 & 255) * 257;
    channels[1] = (value >> 8 & 255) * 257;
    channels[2] = (value & 255) * 257;
    channels[3] = (value >>> 24) * 257;
    return channels;
  }

  /** A picture of one colour, good until the next call. */
  pen(color: number): number {
    const slot = Math.imul(color, 0x9e3779b1) >>> 24;
    const pens = this.#pens;
    if (pens[slot] === 0 || this.#penColors[slot] !== color) {
      if (pens[slot] !== 0) this.xrender.XRenderFreePicture(this.display, pens[slot]);
      pens[slot] = this.xrender.XRenderCreateSolidFill(this.display, this.renderColor(color));
      this.#penColors[slot] = color;
    }
    return pens[slot];
  }

  /** A texture whose pixels are not set yet. `repeat` says what lies beyond its edges. */
  createTexture(width: number, height: number, repeat: number): Texture {
    const { display, xrender } = this;
    const pixmap = xlib.XCreatePixmap(display, this.connection.root, width, height, 32);
    const format = xrender.XRenderFindStandardFormat(display, PictStandardARGB32);
    const attributes = new Struct(XRenderPictureAttributes.sizeof)
      .setInt(XRenderPictureAttributes.repeat, repeat);
    const picture = xrender.XRenderCreatePicture(
      display,
      pixmap,
      format,
      CPRepeat,
      attributes.bytes,
    );
    return { pixmap, picture };
  }

  /** Copies the top left `width` by `height` pixels of `image` to the same place in `texture`. */
  upload(texture: Texture, image: ClientImage, width: number, height: number): void {
    const gc = this.#textureGc ??= xlib.XCreateGC(this.display, texture.pixmap, 0, null);
    xlib.XPutImage(this.display, texture.pixmap, gc, image.pointer, 0, 0, 0, 0, width, height);
  }

  freeTexture({ pixmap, picture }: Texture): void {
    if (this.connection.lost) return;
    this.xrender.XRenderFreePicture(this.display, picture);
    xlib.XFreePixmap(this.display, pixmap);
  }

  [Symbol.dispose](): void {
    if (this.connection.lost) return;
    for (const pen of this.#pens) if (pen !== 0) this.xrender.XRenderFreePicture(this.display, pen);
    this.#pens.fill(0);
    if (this.#textureGc !== null) xlib.XFreeGC(this.display, this.#textureGc);
    this.#textureGc = null;
  }
}

/** An `XImage` over premultiplied ARGB pixels that stay ours. */
export class ClientImage {
  readonly pointer: Deno.PointerValue;
  readonly #image = new Struct(XImage.sizeof);

  constructor(readonly pixels: Bytes, width: number, height: number) {
    this.#image.setInt(XImage.width, width).setInt(XImage.height, height)
      .setInt(XImage.format, ZPixmap).setInt(XImage.depth, 32).setInt(XImage.bits_per_pixel, 32)
      .setInt(XImage.bitmap_unit, 32).setInt(XImage.bitmap_pad, 32)
      .view.setBigUint64(XImage.data, addressOf(pixels), true);
    xlib.XInitImage(this.#image.bytes);
    this.pointer = Deno.UnsafePointer.of(this.#image.bytes);
  }
}
