// The colours of a row of cells as a picture one pixel high, which repeats downwards. With it as
// the source, one request paints a row's backgrounds or glyphs, however many colours they have.

import { RepeatNormal } from "../../../ffi/xrender.ts";
import { premultiply } from "../colors.ts";
import { ClientImage, type RenderContext, type Texture } from "../context.ts";
import { WORDS } from "./painted_cell.ts";

/** A reusable strip. */
export class ColorStrip {
  readonly #context: RenderContext;
  readonly #texture: Texture;
  readonly #pixels: Int32Array<ArrayBuffer>;
  readonly #image: ClientImage;

  constructor(context: RenderContext, width: number) {
    this.#context = context;
    this.#texture = context.createTexture(width, 1, RepeatNormal);
    this.#pixels = new Int32Array(new ArrayBuffer(width * 4));
    this.#image = new ClientImage(new Uint8Array(this.#pixels.buffer), width, 1);
  }

  /**
   * The picture of `count` cells' colours, taken from `cells[start]` on, with the bits of
   * `opacity` added. It is good until the next call.
   */
  load(
    cells: Int32Array,
    start: number,
    count: number,
    cellWidth: number,
    opacity: number,
  ): number {
    const pixels = this.#pixels;
    const width = Math.min(pixels.length, count * cellWidth);
    for (let x = 0, at = start; x < width; at += WORDS) {
      const color = premultiply(cells[at] | opacity);
      for (const end = Math.min(width, x + cellWidth); x < end; x++) pixels[x] = color;
    }
    this.#context.upload(this.#texture, this.#image, width, 1);
    return this.#texture.picture;
  }

  close(): void {
    this.#context.freeTexture(this.#texture);
  }
}
