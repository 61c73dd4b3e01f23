// A picture with alpha in the X server, and the XRender calls that backgrounds make on it.

import type { ImageRepeat } from "dxvt";
import { borrowBytes, type Bytes, cString, Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import { ZPixmap } from "../../../ffi/xlib_constants.ts";
import { XImage } from "../../../ffi/xlib_structs.ts";
import * as render from "../../../ffi/xrender.ts";
import { ClientImage, type RenderContext, type Texture } from "../context.ts";
import { type Channels, checkSize, type Pixels } from "./pixels.ts";

/** The first two rows of a matrix that takes a point of the target to a point of the source. */
export type Transform = [[number, number, number], [number, number, number]];

const IDENTITY: Transform = [[1, 0, 0], [0, 1, 0]];

/** urxvt's `pad` leaves the outside empty; what XRender calls padding is its `extend`. */
const REPEAT: Record<ImageRepeat, number> = {
  tile: render.RepeatNormal,
  mirror: render.RepeatReflect,
  pad: render.RepeatNone,
  extend: render.RepeatPad,
};

const ALL_PLANES = -1;

/** Xlib uses the id of a freed picture again, so that cannot stand for the content. */
let nextId = 0;

/** An ARGB32 pixmap and its picture. It starts out transparent, and must be freed. */
export class Surface {
  readonly id: number = nextId++;
  readonly width: number;
  readonly height: number;
  readonly #context: RenderContext;
  readonly #texture: Texture;

  constructor(context: RenderContext, width: number, height: number) {
    checkSize(width, height, "the image");
    this.width = width;
    this.height = height;
    this.#context = context;
    this.#texture = context.createTexture(width, height, render.RepeatNone);
    this.fill([0, 0, 0, 0]);
  }

  get picture(): number {
    return this.#texture.picture;
  }

  /** Sets every pixel to a colour with straight alpha. */
  fill(color: Channels): this {
    const [red, green, blue, alpha] = color.map((value) => Math.max(0, Math.min(1, value)));
    const parts = Uint16Array.from([red, green, blue, 1], (value) => value * alpha * 0xffff + 0.5);
    const { picture, width, height } = this;
    render.xrender()
      .XRenderFillRectangle(
        this.#context.display,
        render.PictOpSrc,
        picture,
        parts,
        0,
        0,
        width,
        height,
      );
    return this;
  }

  /** Replaces the pixels with `data`, laid out as in {@link Pixels}. */
  write(data: Bytes): this {
    const { width, height } = this;
    this.#context.upload(this.#texture, new ClientImage(data, width, height), width, height);
    return this;
  }

  /** Lends `use` a copy of the pixels, which is freed at once when it returns. */
  withPixels<T>(use: (pixels: Pixels) => T): T {
    const { width, height } = this;
    const image = xlib
      .XGetImage(
        this.#context.display,
        this.#texture.pixmap,
        0,
        0,
        width,
        height,
        ALL_PLANES,
        ZPixmap,
      );
    if (image === null) throw new Error(`the X server has no room for a ${width}x${height} image`);
    const address = Struct.at(image, XImage.sizeof).pointer(XImage.data);
    try {
      return use({ width, height, data: borrowBytes(address, width * height * 4) });
    } finally {
      xlib.XDestroyImage(image);
    }
  }

  /** Draws `source` over all of this surface, with its corner at `x`, `y`. */
  draw(source: Surface, x: number, y: number, repeat: ImageRepeat): this {
    source.#setRepeat(repeat);
    return this.drawPicture(
      source.picture,
      // Not -x: the FFI refuses -0 as an integer.
      nearOffset(0 - x, source.width, this.width, repeat),
      nearOffset(0 - y, source.height, this.height, repeat),
    );
  }

  /** Draws any picture over this surface, whose corner shows the picture's `x`, `y`. */
  drawPicture(source: number, x: number, y: number): this {
    const { picture, width, height } = this;
    render.xrender()
      // deno-fmt-ignore
      .XRenderComposite(
        this.#context.display,
        render.PictOpOver,
        source,
        0,
        picture,
        x,
        y,
        0,
        0,
        0,
        0,
        width,
        height,
      );
    return this;
  }

  /** Draws `source` through a transform, interpolating between its pixels. */
  drawTransformed(source: Surface, repeat: ImageRepeat, transform: Transform): this {
    source.#setTransform(transform, "bilinear");
    this.draw(source, 0, 0, repeat);
    source.#setTransform(IDENTITY, "nearest");
    return this;
  }

  /** A new surface with this one's content at another size. */
  scaled(width: number, height: number): Surface {
    // Interpolation sees two pixels each way, so shrinking by more at once would skip some.
    const stepWidth = Math.max(width, Math.ceil(this.width / 2));
    const stepHeight = Math.max(height, Math.ceil(this.height / 2));
    const step = new Surface(this.#context, stepWidth, stepHeight).drawTransformed(this, "extend", [
      [this.width / stepWidth, 0, 0],
      [0, this.height / stepHeight, 0],
    ]);
    if (stepWidth === width && stepHeight === height) return step;
    try {
      return step.scaled(width, height);
    } finally {
      step.free();
    }
  }

  free(): void {
    this.#context.freeTexture(this.#texture);
  }

  #setRepeat(repeat: ImageRepeat): void {
    const attributes = new Struct(render.XRenderPictureAttributes.sizeof)
      .setInt(render.XRenderPictureAttributes.repeat, REPEAT[repeat]);
    render.xrender()
      .XRenderChangePicture(this.#context.display, this.picture, render.CPRepeat, attributes.bytes);
  }

  #setTransform(transform: Transform, filter: string): void {
    const xrender = render.xrender();
    const fixedPoint = Int32Array.from(
      [...transform.flat(), 0, 0, 1],
      (n) => Math.round(n * 65536),
    );
    xrender.XRenderSetPictureTransform(this.#context.display, this.picture, fixedPoint);
    xrender.XRenderSetPictureFilter(this.#context.display, this.picture, cString(filter), null, 0);
  }
}

/** An offset into the source that gives the same pixels, and fits the protocol's 16 bits. */
function nearOffset(offset: number, source: number, target: number, repeat: ImageRepeat): number {
  if (repeat === "pad" || repeat === "extend") return Math.max(-target, Math.min(source, offset));
  return offset - Math.round(offset / (2 * source)) * 2 * source;
}
