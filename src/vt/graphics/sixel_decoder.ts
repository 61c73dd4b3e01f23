// Turns a stream of sixel data into pixels. What lies beyond the size limits is cut off.

import { type Bytes, discard, NO_BYTES, withRoom } from "./byte_buffer.ts";
import { StoredImage } from "../grid/image.ts";
import { COLOR_REGISTERS, MAX_IMAGE_BYTES, MAX_IMAGE_PIXELS, MAX_IMAGE_SIDE } from "./limits.ts";
import { hlsColor, rgbColor } from "./sixel_palette.ts";
import type { WorkBudget } from "./work_budget.ts";

/** Pixels in a sixel, which is one column of a band. */
const BAND = 6;
const FIRST_SIXEL = 0x3f;
const LAST_SIXEL = 0x7e;

const REPEAT = 0x21; // !
const RASTER = 0x22; // "
const COLOR = 0x23; // #
const CARRIAGE_RETURN = 0x24; // $
const NEXT_BAND = 0x2d; // -
const SEPARATOR = 0x3b; // ;

const HLS = 1;
const RGB = 2;
const MAX_PARAMETERS = 5;
const MAX_VALUE = 65535;
/** As on a VT340, drawing starts in this register. */
const FIRST_REGISTER = 3;

/** Decodes one image. */
export class SixelDecoder {
  readonly #registers: Int32Array;
  readonly #budget: WorkBudget;

  // The bands lie end to end, each only as long as it was drawn and column by column, so that an
  // image of unknown size grows without being rearranged. Zero is a pixel that was never drawn.
  #bytes: Bytes = NO_BYTES;
  #pixels: Int32Array = new Int32Array(0);
  readonly #bandWidths: number[] = [];
  #bandStart = 0;
  #bandWidth = 0;
  /** The rows of this band that were drawn on, as bits. */
  #bandRows = 0;

  #x = 0;
  #width = 0;
  #height = 0;
  #color: number;
  #repeat = 1;
  #command = 0;
  #parameterIndex = 0;
  readonly #parameters = new Int32Array(MAX_PARAMETERS + 1);

  constructor(registers: Int32Array, budget: WorkBudget) {
    this.#registers = registers;
    this.#budget = budget;
    this.#color = registers[FIRST_REGISTER];
  }

  /** Takes more of the data. It may be split anywhere. */
  put(bytes: Uint8Array, start: number, end: number): void {
    const parameters = this.#parameters;
    for (let i = start; i < end; i++) {
      const byte = bytes[i];
      if (byte >= FIRST_SIXEL && byte <= LAST_SIXEL) {
        if (this.#command !== 0) this.#runCommand();
        this.#draw(byte - FIRST_SIXEL);
      } else if (byte >= 0x30 && byte <= 0x39) {
        const index = this.#parameterIndex;
        parameters[index] = Math.min(MAX_VALUE, parameters[index] * 10 + byte - 0x30);
      } else if (byte === SEPARATOR) {
        if (this.#parameterIndex < MAX_PARAMETERS) this.#parameterIndex++;
      } else if (byte >= REPEAT && byte <= NEXT_BAND) this.#startCommand(byte);
    }
  }

  /** The size in bytes that `finish` will need. Call it after the last `put`. */
  close(): number {
    this.#runCommand();
    this.#endBand();
    this.#height = Math.min(this.#height, MAX_IMAGE_SIDE, MAX_IMAGE_PIXELS / this.#width | 0);
    return this.#width * this.#height * 4;
  }

  /** The image, with `background` wherever nothing was drawn; 0 leaves that transparent. */
  finish(background: number): { image: StoredImage; opaque: boolean } {
    const width = this.#width;
    const height = this.#height;
    const source = this.#pixels;
    const pixels = new Int32Array(width * height);
    if (background !== 0) pixels.fill(background);
    let drawn = 0;
    for (let top = 0, start = 0, band = 0; top < height; top += BAND, band++) {
      const bandWidth = this.#bandWidths[band] ?? 0;
      for (let row = 0; row < BAND && top + row < height; row++) {
        const offset = (top + row) * width;
        for (let x = 0; x < bandWidth; x++) {
          const color = source[start + x * BAND + row];
          if (color === 0) continue;
          pixels[offset + x] = color;
          drawn++;
        }
      }
      start += bandWidth * BAND;
    }
    this.#budget.spend(pixels.length);
    const image = new StoredImage(width, height, new Uint8Array(pixels.buffer));
    return { image, opaque: background !== 0 || drawn === pixels.length };
  }

  /** Frees the working memory. */
  dispose(): void {
    discard(this.#bytes);
  }

  #startCommand(byte: number): void {
    if (this.#command !== 0) this.#runCommand();
    if (byte === CARRIAGE_RETURN) this.#x = 0;
    else if (byte === NEXT_BAND) this.#endBand();
    else if (byte <= COLOR) {
      this.#command = byte;
      this.#parameterIndex = 0;
      for (let i = 0; i < MAX_PARAMETERS; i++) this.#parameters[i] = 0;
    }
  }

  #runCommand(): void {
    const parameters = this.#parameters;
    if (this.#command === REPEAT) this.#repeat = parameters[0] || 1;
    else if (this.#command === COLOR) {
      const register = parameters[0] % COLOR_REGISTERS;
      if (parameters[1] === HLS || parameters[1] === RGB) {
        const convert = parameters[1] === HLS ? hlsColor : rgbColor;
        this.#registers[register] = convert(parameters[2], parameters[3], parameters[4]);
      }
      this.#color = this.#registers[register];
    } else if (this.#command === RASTER) {
      // The first two give the pixels' aspect ratio; as in xterm, pixels are always square.
      this.#width = Math.max(this.#width, Math.min(MAX_IMAGE_SIDE, parameters[2]));
      this.#height = Math.max(this.#height, parameters[3]);
    }
    this.#command = 0;
  }

  #draw(bits: number): void {
    const from = this.#x;
    const to = this.#x = Math.min(MAX_IMAGE_SIDE, from + this.#repeat);
    this.#repeat = 1;
    if (bits === 0 || (to > this.#bandWidth && !this.#widenBand(to))) return;
    if (to - from > 1) {
      if (!this.#budget.available) return;
      this.#budget.spend((to - from) * 3);
    }
    this.#bandRows |= bits;
    const pixels = this.#pixels;
    const color = this.#color;
    const end = this.#bandStart + to * BAND;
    for (let i = this.#bandStart + from * BAND; i < end; i += BAND) {
      if (bits & 1) pixels[i] = color;
      if (bits & 2) pixels[i + 1] = color;
      if (bits & 4) pixels[i + 2] = color;
      if (bits & 8) pixels[i + 3] = color;
      if (bits & 16) pixels[i + 4] = color;
      if (bits & 32) pixels[i + 5] = color;
    }
  }

  #widenBand(width: number): boolean {
    const needed = (this.#bandStart + width * BAND) * 4;
    if (needed > MAX_IMAGE_BYTES || this.#bandWidths.length * BAND >= MAX_IMAGE_SIDE) return false;
    if (needed > this.#bytes.length) {
      if (!this.#budget.available) return false;
      this.#bytes = withRoom(this.#bytes, Math.max(needed, 1024), MAX_IMAGE_BYTES);
      this.#pixels = new Int32Array(this.#bytes.buffer);
      this.#budget.spend(this.#pixels.length / 4);
    }
    this.#bandWidth = width;
    return true;
  }

  #endBand(): void {
    const top = this.#bandWidths.length * BAND;
    if (top >= MAX_IMAGE_SIDE) return;
    if (this.#bandRows !== 0) {
      this.#height = Math.max(this.#height, top + 32 - Math.clz32(this.#bandRows));
    }
    this.#width = Math.max(this.#width, this.#bandWidth);
    this.#bandWidths.push(this.#bandWidth);
    this.#bandStart += this.#bandWidth * BAND;
    this.#x = this.#bandWidth = this.#bandRows = 0;
  }
}
