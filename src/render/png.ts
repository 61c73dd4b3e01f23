// PNG and zlib decoding for images that programs send, with libpng and zlib loaded on first use.

import { type Bytes, Struct } from "../../ffi/memory.ts";
import {
  loadPng,
  PNG_FORMAT_RGBA,
  png_image,
  PNG_IMAGE_FLAG_16BIT_sRGB,
  PNG_IMAGE_VERSION,
} from "../../ffi/png.ts";
import { loadZlib, Z_NO_FLUSH, Z_OK, z_stream, Z_STREAM_END } from "../../ffi/zlib.ts";
import type { ImageCodecs } from "../vt/mod.ts";
import { decodePicture } from "./decode_picture.ts";

const SIGNATURE_BYTES = 8;
/** A chunk's length and type come before its data, and its checksum after. */
const CHUNK_HEAD = 8;
const CHUNK_TAIL = 4;
/** The others may hold compressed text and profiles, which libpng would inflate, however large. */
const NEEDED_CHUNKS = ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"];
/** Encoders write chunks of 8 kB or more, so this is far above any image within the size limit. */
const MAX_CHUNKS = 16384;
/** Sixteen-bit RGBA takes eight bytes a pixel, and at worst each pixel has a filter byte. */
const MAX_BYTES_PER_PIXEL = 9;
const SCRATCH_BYTES = 1 << 15;

/** C reads these between our calls, so they must outlive JavaScript's last use of them. */
const lent = new Set<unknown>();

/**
 * The length to which a zlib stream, given in pieces, inflates; -1 if it is damaged or passes
 * `limit`. The output goes to `window`, and starts again at its beginning whenever that is full.
 */
function inflatePieces(pieces: Bytes[], window: Bytes, limit: number): number {
  const zlib = loadZlib();
  const stream = new Struct(z_stream.sizeof);
  if (zlib.inflateInit_(stream.bytes, zlib.zlibVersion(), z_stream.sizeof) !== Z_OK) return -1;
  const pending = pieces.filter((piece) => piece.length > 0).reverse();
  const point = (next: number, available: number, bytes: Bytes) =>
    stream.setPointer(next, Deno.UnsafePointer.of(bytes)).setInt(available, bytes.length);
  const buffers = [pieces, window];
  lent.add(buffers);
  let status = Z_OK;
  while (status === Z_OK && stream.long(z_stream.total_out) <= limit) {
    if (stream.int(z_stream.avail_in) === 0 && pending.length > 0) {
      point(z_stream.next_in, z_stream.avail_in, pending.pop()!);
    }
    if (stream.int(z_stream.avail_out) === 0) point(z_stream.next_out, z_stream.avail_out, window);
    status = zlib.inflate(stream.bytes, Z_NO_FLUSH);
  }
  const length = stream.long(z_stream.total_out);
  zlib.inflateEnd(stream.bytes);
  lent.delete(buffers);
  return status === Z_STREAM_END && length <= limit ? length : -1;
}

/** Drops, in place, the chunks that pixels do not need. Gives the rest, and its pixel data. */
function stripChunks(data: Bytes): { png: Bytes; pixelData: Bytes[] } {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const pixelData: Bytes[] = [];
  let length = SIGNATURE_BYTES;
  for (let at = length, count = 0; at + CHUNK_HEAD <= data.length && count < MAX_CHUNKS; count++) {
    const size = CHUNK_HEAD + view.getUint32(at) + CHUNK_TAIL;
    if (at + size > data.length) break;
    const type = String.fromCharCode(data[at + 4], data[at + 5], data[at + 6], data[at + 7]);
    if (NEEDED_CHUNKS.includes(type)) {
      data.copyWithin(length, at, at + size);
      if (type === "IDAT") {
        pixelData.push(data.subarray(length + CHUNK_HEAD, length + size - CHUNK_TAIL));
      }
      length += size;
    }
    at += size;
  }
  return { png: data.subarray(0, length), pixelData };
}

function decodePng(data: Bytes, into: Bytes): boolean {
  const { png, pixelData } = stripChunks(data);
  // libpng inflates all the data that follows the last row, if only to complain of it.
  const limit = into.length / 4 * MAX_BYTES_PER_PIXEL;
  if (inflatePieces(pixelData, new Uint8Array(SCRATCH_BYTES), limit) < 0) return false;

  const libpng = loadPng();
  const image = new Struct(png_image.sizeof).setInt(png_image.version, PNG_IMAGE_VERSION);
  lent.add(png);
  const begun = libpng.png_image_begin_read_from_memory(image.bytes, png, png.length) !== 0;
  const fits = image.uint(png_image.width) * image.uint(png_image.height) * 4 === into.length;
  image.setInt(png_image.format, PNG_FORMAT_RGBA);
  image.setInt(png_image.flags, PNG_IMAGE_FLAG_16BIT_sRGB);
  const decoded = begun && fits && libpng.png_image_finish_read(image.bytes, null, into, 0, null);
  libpng.png_image_free(image.bytes);
  lent.delete(png);
  return Boolean(decoded);
}

/** What the emulator's host gives as `imageCodecs`. */
export const imageCodecs: ImageCodecs = {
  inflate: (data, into) => inflatePieces([data], into, into.length),
  decodePng,
  decodePicture,
};
