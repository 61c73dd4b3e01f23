// Paints the parts of images that lie in a row, and keeps those in view in the X server.

import { cString } from "../../../ffi/memory.ts";
import { PictOpOver, RepeatPad } from "../../../ffi/xrender.ts";
import type { ImageStrip, TerminalImage } from "../../vt/mod.ts";
import { ClientImage, type RenderContext, type Texture } from "../context.ts";
import { scale } from "../fonts/bitmap.ts";
import type { CellMetrics } from "../settings.ts";
import type { Surface } from "./surface.ts";

/** The images of one row. */
export type Strips = readonly ImageStrip[] | undefined;

/** An image in the server, and its size as a share of the original's. */
interface Copy extends Texture {
  readonly scaleX: number;
  readonly scaleY: number;
}

/** 1 in XRender's fixed-point numbers. */
const ONE = 0x10000;

/** Whether two rows show the same images. */
export function sameStrips(a: Strips, b: Strips): boolean {
  if (!a || !b) return a === b;
  return a.length === b.length && a.every((strip, index) => sameStrip(strip, b[index]));
}

/** The strips of placeholder characters are made anew each time that they are asked for. */
function sameStrip(a: ImageStrip, b: ImageStrip): boolean {
  return a.placement === b.placement && a.line === b.line && a.origin === b.origin &&
    a.col === b.col && a.cols === b.cols;
}

function fixedPoint(value: number): number {
  return Math.min(0x7fffffff, Math.round(value * ONE));
}

/** One terminal's images. */
export class ImagePainter {
  readonly #context: RenderContext;
  /** Indexed by how many times the image was halved. */
  readonly #copies = new Map<TerminalImage, Copy[]>();
  readonly #transform = new Int32Array(new ArrayBuffer(36));

  constructor(context: RenderContext) {
    this.#context = context;
  }

  /** Paints what a strip has between the columns `first` and `end`, in the row at pixel `y`. */
  paint(
    surface: Surface,
    strip: ImageStrip,
    cell: CellMetrics,
    y: number,
    first: number,
    end: number,
  ): void {
    const left = Math.round(strip.x * cell.width);
    const right = Math.round((strip.x + strip.width) * cell.width);
    const top = Math.max(0, Math.round(strip.y * cell.height));
    const bottom = Math.min(cell.height, Math.round((strip.y + strip.height) * cell.height));
    const from = Math.max(left, first * cell.width);
    const to = Math.min(right, end * cell.width);
    if (from >= to || top >= bottom || strip.image.released) return;
    const { display, xrender } = this.#context;
    const stepX = strip.sourceWidth / (strip.width * cell.width);
    const stepY = strip.sourceHeight / (strip.height * cell.height);
    const halvings = Math.max(0, Math.floor(Math.log2(Math.min(stepX, stepY))));
    const { picture, scaleX, scaleY } = this.#copy(strip.image, halvings);
    const transform = this.#transform;
    transform[0] = fixedPoint(stepX * scaleX);
    transform[2] = fixedPoint(strip.sourceX * scaleX);
    transform[4] = fixedPoint(stepY * scaleY);
    transform[5] = fixedPoint(strip.sourceY * scaleY);
    transform[8] = ONE;
    xrender.XRenderSetPictureTransform(display, picture, transform);
    const x = surface.textArea.x + from;
    surface.draw(PictOpOver, picture, from - left, 0, x, y + top, to - from, bottom - top);
  }

  /** Frees the images that none of `rows` shows. */
  keepOnly(rows: readonly Strips[]): void {
    if (this.#copies.size > 0) this.#sweep(rows);
  }

  #sweep(rows: readonly Strips[]): void {
    const shown = new Set(rows.flatMap((strips) => strips?.map(({ image }) => image) ?? []));
    for (const [image, copies] of this.#copies) {
      if (shown.has(image)) continue;
      copies.forEach((copy) => this.#context.freeTexture(copy));
      this.#copies.delete(image);
    }
  }

  /** The server's filter skips pixels when it shrinks by more than half, so we do that part. */
  #copy(image: TerminalImage, halvings: number): Copy {
    const copies = this.#copies.get(image) ?? [];
    this.#copies.set(image, copies);
    if (copies[halvings]) return copies[halvings];
    const { buffer, byteOffset } = image.pixels;
    const words = new Uint32Array(buffer, byteOffset, image.width * image.height);
    const whole = { left: 0, top: 0, width: image.width, height: image.height, color: true };
    const factor = 2 ** -halvings;
    const { width, height, pixels } = scale({ ...whole, pixels: words }, factor, factor);
    const bytes = halvings === 0 ? image.pixels : new Uint8Array(pixels.buffer);
    const context = this.#context;
    const texture = context.createTexture(width, height, RepeatPad);
    context.upload(texture, new ClientImage(bytes, width, height), width, height);
    const filter = cString("bilinear");
    context.xrender.XRenderSetPictureFilter(context.display, texture.picture, filter, null, 0);
    const [scaleX, scaleY] = [width / image.width, height / image.height];
    return copies[halvings] = { ...texture, scaleX, scaleY };
  }
}
