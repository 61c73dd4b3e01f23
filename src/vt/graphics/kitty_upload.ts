// One image on its way in by the kitty protocol: base64 in chunks, then zlib, PNG or raw pixels.
// iTerm2's images come this way too, as a PNG that may turn out to be another kind of file.

import type { ImageCodecs } from "../host.ts";
import { type Bytes, discard, NO_BYTES, resized, withRoom } from "./byte_buffer.ts";
import { StoredImage } from "../grid/image.ts";
import type { ImageStore } from "./image_store.ts";
import { type KittyCommand, Status } from "./kitty_command.ts";
import { isAllowedSize, MAX_IMAGE_BYTES } from "./limits.ts";
import { SETUP_COST, type WorkBudget } from "./work_budget.ts";

const RGB = 24;
const RGBA = 32;
/** The format `f` of an image that comes as a file. */
export const PNG = 100;
const PNG_FIRST_BYTE = 0x89;
/** A photograph of up to this many pixels is shrunk to fit the limits, rather than refused. */
const MAX_PHOTO_PIXELS = 32 << 20;
/** Where a PNG's first chunk holds the width, and then the height. */
const PNG_SIZE_OFFSET = 16;
/** Inflating and unfiltering make a pixel this many times dearer than copying it. */
const PNG_PIXEL_COST = 4;

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PADDING = 0x3d;
let base64Values: Int8Array | undefined;

/** Multiplies the first and third bytes of a word by `alpha / 255`, rounding, with no division. */
function scaled(bytes: number, alpha: number): number {
  const product = Math.imul(bytes, alpha) + 0x800080 | 0;
  return (product + (product >>> 8 & 0xff00ff) | 0) >>> 8 & 0xff00ff;
}

/** Turns RGB or RGBA at the start of the buffer into premultiplied BGRA that fills it. */
function convertInPlace(bytes: Bytes, channels: number): void {
  const pixels = new Int32Array(bytes.buffer);
  for (let pixel = pixels.length - 1, i = pixel * channels; pixel >= 0; pixel--, i -= channels) {
    const alpha = channels === 4 ? bytes[i + 3] : 0xff;
    const redBlue = bytes[i] << 16 | bytes[i + 2];
    pixels[pixel] = alpha << 24 | scaled(redBlue, alpha) | scaled(bytes[i + 1], alpha) << 8;
  }
}

function refusal({ t, o, f, s, v }: KittyCommand): Status | undefined {
  if (t !== "d") return Status.notDirect;
  if ((o !== "" && o !== "z") || (f !== RGB && f !== RGBA && f !== PNG)) return Status.badFormat;
  if (f === PNG) return undefined;
  if (s === 0 || v === 0) return Status.noSize;
  return isAllowedSize(s, v) ? undefined : Status.tooBig;
}

/** Collects and decodes the data. After a failure it swallows the rest, and holds none of it. */
export class KittyUpload {
  /** The first chunk's command, which rules for all of them. */
  readonly command: KittyCommand;
  readonly #budget: WorkBudget;
  readonly #limit: number;
  #failure: Status | undefined;
  #bytes: Bytes = NO_BYTES;
  #length = 0;
  #bits = 0;
  #bitCount = 0;

  constructor(command: KittyCommand, budget: WorkBudget, failure: Status | undefined) {
    this.command = command;
    this.#budget = budget;
    this.#failure = failure ?? refusal(command);
    const isRaw = command.f !== PNG && command.o === "";
    this.#limit = isRaw ? command.s * command.v * 4 : MAX_IMAGE_BYTES;
    if (!this.#failure) budget.spend(SETUP_COST);
  }

  /** Takes more base64. Chunks may be padded one by one, or split anywhere. */
  put(text: Uint8Array, start: number, end: number): void {
    if (this.#failure) return;
    const values = base64Values ??= Int8Array.from(
      { length: 256 },
      (_, code) => BASE64.indexOf(String.fromCharCode(code)),
    );
    const needed = Math.min(this.#limit, this.#length + Math.ceil((end - start) * 3 / 4));
    const bytes = this.#bytes = withRoom(this.#bytes, needed, this.#limit);
    let length = this.#length;
    let bits = this.#bits;
    let bitCount = this.#bitCount;
    for (let i = start; i < end; i++) {
      const value = values[text[i]];
      if (value >= 0) {
        bits = bits << 6 | value;
        bitCount += 6;
        if (bitCount < 8) continue;
        if (length === this.#limit) return this.fail(Status.tooBig);
        bitCount -= 8;
        bytes[length++] = bits >> bitCount;
      } else if (text[i] === PADDING) bitCount = 0;
      else if (text[i] > 0x20) return this.fail(Status.badBase64);
    }
    this.#length = length;
    this.#bits = bits;
    this.#bitCount = bitCount;
  }

  /** Gives up, and frees what was collected. */
  fail(status: Status): void {
    this.#failure ??= status;
    discard(this.#bytes);
  }

  /** The image, for which `store` has made room, or why there is none. With `anyFile`, not only a PNG. */
  finish(
    store: ImageStore,
    codecs: ImageCodecs | undefined,
    anyFile = false,
  ): StoredImage | Status {
    const { f, o } = this.command;
    if (!codecs && (f === PNG || o === "z")) this.fail(Status.unsupported);
    try {
      const result = this.#failure ??
        (f !== PNG
          ? this.#decodeRaw(store, codecs!)
          : anyFile && this.#bytes[0] !== PNG_FIRST_BYTE
          ? this.#decodePicture(store, codecs!)
          : this.#decodePng(store, codecs!));
      if (typeof result === "string") this.fail(result);
      return result;
    } catch (error) {
      this.fail(Status.unsupported);
      throw error;
    }
  }

  #decodeRaw(store: ImageStore, codecs: ImageCodecs): StoredImage | Status {
    const { f, o, s: width, v: height } = this.command;
    const channels = f / 8;
    const size = width * height * channels;
    if (o === "" && this.#length < size) return Status.tooLittle;
    store.makeRoom(width * height * 4);
    this.#budget.spend(width * height * 2);
    if (o === "") this.#bytes = resized(this.#bytes, width * height * 4);
    else if (!this.#inflate(codecs, width * height * 4) || this.#length < size) {
      return Status.badZlib;
    }
    convertInPlace(this.#bytes, channels);
    return new StoredImage(width, height, this.#bytes);
  }

  #decodePng(store: ImageStore, codecs: ImageCodecs): StoredImage | Status {
    const { o, S } = this.command;
    if (S > MAX_IMAGE_BYTES) return Status.tooBig;
    if (o === "z" && !this.#inflate(codecs, S || MAX_IMAGE_BYTES)) return Status.badZlib;
    if (this.#length < PNG_SIZE_OFFSET + 8) return Status.badPng;
    const header = new DataView(this.#bytes.buffer, PNG_SIZE_OFFSET);
    const width = header.getUint32(0);
    const height = header.getUint32(4);
    if (!isAllowedSize(width, height)) return Status.tooBig;
    store.makeRoom(width * height * 4);
    this.#budget.spend(width * height * PNG_PIXEL_COST + 10 * SETUP_COST);
    const png = this.#bytes;
    this.#bytes = new Uint8Array(width * height * 4);
    const decoded = codecs.decodePng(png.subarray(0, this.#length), this.#bytes);
    discard(png);
    if (!decoded) return Status.badPng;
    convertInPlace(this.#bytes, 4);
    return new StoredImage(width, height, this.#bytes);
  }

  #decodePicture(store: ImageStore, codecs: ImageCodecs): StoredImage | Status {
    this.#budget.spend(100 * SETUP_COST);
    const file = this.#bytes.subarray(0, this.#length);
    const picture = codecs.decodePicture(file, (width, height, shrinks) => {
      const pixels = width * height;
      if (shrinks && pixels <= MAX_PHOTO_PIXELS && !isAllowedSize(width, height)) {
        [width, height] = [Math.ceil(width / 2), Math.ceil(height / 2)];
      }
      if (!isAllowedSize(width, height)) return undefined;
      store.makeRoom(width * height * 4);
      this.#budget.spend(pixels * 2 * PNG_PIXEL_COST);
      return { width, height };
    });
    discard(this.#bytes);
    if (!picture) return Status.badFormat;
    convertInPlace(picture.rgba, 4);
    return new StoredImage(picture.width, picture.height, picture.rgba);
  }

  /** Replaces the data by what it inflates to, in a buffer of `capacity` bytes. */
  #inflate(codecs: ImageCodecs, capacity: number): boolean {
    const deflated = this.#bytes;
    this.#budget.spend(capacity / 4 + SETUP_COST);
    this.#bytes = new Uint8Array(capacity);
    this.#length = codecs.inflate(deflated.subarray(0, this.#length), this.#bytes);
    discard(deflated);
    return this.#length >= 0;
  }
}
