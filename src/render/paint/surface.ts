// What is painted on: a back buffer whose changed parts are copied to the window, or, without
// `buffered`, the window itself.

import { Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import { XRectangle } from "../../../ffi/xlib_structs.ts";
import { PictOpOver, PictOpSrc } from "../../../ffi/xrender.ts";
import type { RenderContext } from "../context.ts";
import type { Rectangle } from "../settings.ts";
import { OPAQUE } from "./color_scheme.ts";

/** The protocol's limit on a pixmap's side. */
const MAX_SIDE = 32767;

/** Separate areas copied in one frame. Any more are joined to the last. */
const MAX_AREAS = 32;

/** The pixels of one window at one size. */
export class Surface {
  /** The picture of the whole window. */
  readonly whole: number;
  /** The same pixels, clipped to the cells so that no glyph spills into the border. */
  readonly text: number;
  /** A picture that shows through the default background, or 0. */
  backdrop = 0;
  /** The colour under `backdrop`. */
  backdropColor = 0;
  /** Where the window's corner lies in `backdrop`. */
  backdropOrigin = { x: 0, y: 0 };

  readonly #context: RenderContext;
  readonly #window: number;
  readonly #drawable: number;
  readonly #gc: Deno.PointerValue;
  /** The left, top, right and bottom edges of each changed area. */
  readonly #areas = new Int32Array(MAX_AREAS * 4);
  #areasEnd = 0;

  constructor(
    context: RenderContext,
    window: number,
    readonly width: number,
    readonly height: number,
    readonly textArea: Rectangle,
    readonly buffered: boolean,
  ) {
    const { display, xrender, format, depth } = context;
    const side = (pixels: number): number => Math.max(1, Math.min(MAX_SIDE, pixels));
    this.#context = context;
    this.#window = window;
    this.#drawable = buffered
      ? xlib.XCreatePixmap(display, window, side(width), side(height), depth)
      : window;
    this.#gc = xlib.XCreateGC(display, window, 0, null);
    xlib.XSetGraphicsExposures(display, this.#gc, 0);
    this.whole = xrender.XRenderCreatePicture(display, this.#drawable, format, 0, null);
    this.text = xrender.XRenderCreatePicture(display, this.#drawable, format, 0, null);
    const clip = new Struct(XRectangle.sizeof)
      .setShort(XRectangle.width, side(textArea.width))
      .setShort(XRectangle.height, side(textArea.height));
    const { x, y } = textArea;
    xrender.XRenderSetPictureClipRectangles(display, this.text, x, y, clip.bytes, 1);
  }

  /** The bits to set in a colour that replaces pixels: only 32-bit windows can be seen through. */
  get opacity(): number {
    return this.#context.depth === 32 ? 0 : OPAQUE;
  }

  /** Replaces a rectangle's pixels. */
  fill(color: number, x: number, y: number, width: number, height: number): void {
    this.#fill(PictOpSrc, color | this.opacity, x, y, width, height);
  }

  /** Lays a colour over a rectangle. */
  tint(color: number, x: number, y: number, width: number, height: number): void {
    this.#fill(PictOpOver, color, x, y, width, height);
  }

  /** Replaces a rectangle's pixels with the backdrop's. */
  fillBackdrop(x: number, y: number, width: number, height: number): void {
    this.fill(this.backdropColor, x, y, width, height);
    const { x: left, y: top } = this.backdropOrigin;
    this.draw(PictOpOver, this.backdrop, left + x, top + y, x, y, width, height);
  }

  /** Draws a part of `picture`. */
  draw(
    operator: number,
    picture: number,
    fromX: number,
    fromY: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    if (width <= 0 || height <= 0) return;
    const { xrender, display } = this.#context;
    // deno-fmt-ignore
    xrender.XRenderComposite(
      display, operator, picture, 0, this.whole, fromX, fromY, 0, 0, x, y, width, height,
    );
  }

  /** Copies a band of the text area, `height` pixels from `fromY` down, to `toY`. */
  move(fromY: number, toY: number, height: number): void {
    const { x, width } = this.textArea;
    const drawable = this.#drawable;
    const { display } = this.#context;
    xlib.XCopyArea(display, drawable, drawable, this.#gc, x, fromY, width, height, x, toY);
    this.changed(x, toY, width, height);
  }

  /** Notes an area for {@link present}. One that touches the last is joined to it. */
  changed(x: number, y: number, width: number, height: number): void {
    const areas = this.#areas;
    let at = this.#areasEnd - 4;
    const touches = at >= 0 && y <= areas[at + 3] && y + height >= areas[at + 1] &&
      x <= areas[at + 2] && x + width >= areas[at];
    if (!touches && this.#areasEnd < areas.length) {
      at += 4;
      this.#areasEnd += 4;
      areas[at] = areas[at + 2] = x;
      areas[at + 1] = areas[at + 3] = y;
    }
    areas[at] = Math.min(areas[at], x);
    areas[at + 1] = Math.min(areas[at + 1], y);
    areas[at + 2] = Math.max(areas[at + 2], x + width);
    areas[at + 3] = Math.max(areas[at + 3], y + height);
  }

  /** Shows the changed areas. */
  present(): void {
    const { display } = this.#context;
    const areas = this.#areas;
    for (let at = 0; this.buffered && at < this.#areasEnd; at += 4) {
      const x = areas[at], y = areas[at + 1];
      const width = areas[at + 2] - x, height = areas[at + 3] - y;
      xlib.XCopyArea(display, this.#drawable, this.#window, this.#gc, x, y, width, height, x, y);
    }
    this.#areasEnd = 0;
  }

  close(): void {
    const { connection, display, xrender } = this.#context;
    if (connection.lost) return;
    xrender.XRenderFreePicture(display, this.whole);
    xrender.XRenderFreePicture(display, this.text);
    xlib.XFreeGC(display, this.#gc);
    if (this.buffered) xlib.XFreePixmap(display, this.#drawable);
  }

  #fill(operator: number, color: number, x: number, y: number, w: number, h: number): void {
    if (w <= 0 || h <= 0) return;
    const context = this.#context;
    const channels = context.renderColor(color);
    context.xrender.XRenderFillRectangle(
      context.display,
      operator,
      this.whole,
      channels,
      x,
      y,
      w,
      h,
    );
  }
}
