// Pixels read from the X server.

import { run } from "./process.ts";

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Indices of the 32-bit, big-endian fields of an xwd file's header. */
const XWD = { headerSize: 0, depth: 3, width: 4, height: 5, stride: 12, colours: 19 };
const XWD_COLOUR_BYTES = 12;

/** An image whose pixels are 0xRRGGBB, or 0xAARRGGBB from a window of depth 32. */
export class Picture {
  constructor(readonly width: number, readonly height: number, readonly pixels: Uint32Array) {}

  /** Decodes what xwd writes for a TrueColor window. */
  static fromXwd(bytes: Uint8Array): Picture {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const field = (index: number) => view.getUint32(index * 4);
    const [width, height, stride] = [XWD.width, XWD.height, XWD.stride].map(field);
    const start = field(XWD.headerSize) + field(XWD.colours) * XWD_COLOUR_BYTES;
    const mask = field(XWD.depth) === 32 ? 0xffffffff : 0xffffff;
    const pixels = new Uint32Array(width * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        pixels[y * width + x] = view.getUint32(start + y * stride + x * 4, true) & mask;
      }
    }
    return new Picture(width, height, pixels);
  }

  at(x: number, y: number): number {
    return this.crop({ x, y, width: 1, height: 1 }).pixels[0];
  }

  crop({ x, y, width, height }: Rectangle): Picture {
    if (x < 0 || y < 0 || x + width > this.width || y + height > this.height) {
      throw new RangeError(`${width}x${height}+${x}+${y} leaves ${this.width}x${this.height}`);
    }
    const pixels = new Uint32Array(width * height);
    for (let row = 0; row < height; row++) {
      const from = (y + row) * this.width + x;
      pixels.set(this.pixels.subarray(from, from + width), row * width);
    }
    return new Picture(width, height, pixels);
  }

  /** How many pixels have this colour. */
  count(colour: number): number {
    return this.pixels.reduce((sum, pixel) => sum + Number(pixel === colour), 0);
  }

  /** The colours present, commonest first: in a cell, the first is usually its background. */
  colours(): number[] {
    const counts = new Map<number, number>();
    for (const pixel of this.pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
    return [...counts].sort((a, b) => b[1] - a[1]).map(([colour]) => colour);
  }

  equals(other: Picture): boolean {
    return this.width === other.width && this.height === other.height &&
      this.pixels.every((pixel, index) => pixel === other.pixels[index]);
  }

  /** Writes a PNG file to look at. This alone needs ImageMagick. */
  async save(path: string): Promise<void> {
    const size = `${this.width}x${this.height}`;
    const argv = ["convert", "-size", size, "-depth", "8", "bgra:-", "-alpha", "off", path];
    await run(argv, { input: new Uint8Array(this.pixels.buffer) });
  }
}
