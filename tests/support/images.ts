// Sixel, kitty and PNG data, for tests of images.

import { crc32, deflateSync } from "node:zlib";

/** A solid red sixel image. `parameters` go between DCS and `q`. */
export function sixel(width: number, height: number, parameters = ""): string {
  const band = (top: number) =>
    `!${width}${String.fromCharCode(0x3e + 2 ** Math.min(6, height - top))}`;
  const bands = Array.from({ length: Math.ceil(height / 6) }, (_, i) => band(i * 6));
  return `\x1bP${parameters}q#1;2;100;0;0${bands.join("-")}\x1b\\`;
}

/** A kitty graphics command. */
export function kitty(keys: string, data?: ArrayLike<number>): string {
  return `\x1b_G${keys}${data ? `;${Uint8Array.from(data).toBase64()}` : ""}\x1b\\`;
}

/** One chunk of a PNG file. */
export function pngChunk(type: string, data: Uint8Array): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** An RGBA PNG file. Each row of `rows` starts with its filter byte. */
export function png(width: number, height: number, rows: Uint8Array, ...chunks: Buffer[]): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    pngChunk("IHDR", header),
    ...chunks,
    pngChunk("IDAT", deflateSync(rows)),
    pngChunk("IEND", new Uint8Array(0)),
  ]);
}
