// C strings and structs, for the LP64 little-endian layout that Linux x86-64 and arm64 share.

const encoder = new TextEncoder();

/** Bytes that can be handed to C. */
export type Bytes = Uint8Array<ArrayBuffer>;

/**
 * The parameter type for a C `long` or `size_t` that is given as a JS number. A plain "u32" would
 * leave the upper half of a stack slot undefined, and "i64" would demand a BigInt.
 */
export const LONG = "i64" as unknown as "i32";

/** A byte that is not UTF-8 is kept in a string as the lone surrogate of this plus its value. */
const RAW_BYTE_BASE = 0xdc00;
const RAW_BYTE = /([\udc80-\udcff])/u;

/** In a string of one character a byte: a well-formed sequence of UTF-8, or else any high byte. */
const SEQUENCE =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;

/** `text` as NUL-terminated UTF-8, with the bytes that {@link decodeLosslessly} kept put back. */
export function cString(text: string): Bytes {
  if (text.isWellFormed()) return encoder.encode(`${text}\0`);
  const pieces = `${text}\0`.split(RAW_BYTE).map((piece, index) =>
    index % 2 ? [piece.charCodeAt(0) - RAW_BYTE_BASE] : [...encoder.encode(piece)]
  );
  return new Uint8Array(pieces.flat());
}

/** Decodes a path, an argument or a variable, which need not be UTF-8, so that no byte is lost. */
export function decodeLosslessly(bytes: Uint8Array): string {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  if (!text.includes("\ufffd")) return text;
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("").replace(
    SEQUENCE,
    (found) =>
      found.length === 1
        ? String.fromCharCode(RAW_BYTE_BASE + found.charCodeAt(0))
        : decodeURIComponent(escape(found)),
  );
}

/** As {@link readCString}, but by {@link decodeLosslessly}. */
export function readCStringLosslessly(pointer: Deno.PointerObject): string {
  const view = new Deno.UnsafePointerView(pointer);
  const text = view.getCString();
  if (!text.includes("\ufffd")) return text;
  let length = 0;
  while (view.getUint8(length) !== 0) length++;
  return decodeLosslessly(borrowBytes(pointer, length));
}

/** The NUL-terminated string at `pointer`; bytes that are not UTF-8 become U+FFFD. */
export function readCString(pointer: Deno.PointerValue): string {
  return pointer === null ? "" : Deno.UnsafePointerView.getCString(pointer);
}

/** C's own memory, not a copy: it is good only until C frees it. */
export function borrowBytes(pointer: Deno.PointerValue, length: number): Bytes {
  if (pointer === null || length === 0) return new Uint8Array(0);
  return new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(pointer, length));
}

/** The address of `bytes`. The caller keeps `bytes` alive for as long as C may use it. */
export function addressOf(bytes: Bytes): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
}

/** A NULL-terminated `char **`. The strings lie in the same buffer, so they live as long as it. */
export function cStringArray(strings: readonly string[]): Bytes {
  const encoded = strings.map(cString);
  let offset = (strings.length + 1) * 8;
  const block = new Struct(encoded.reduce((size, text) => size + text.length, offset));
  const base = addressOf(block.bytes);
  encoded.forEach((text, index) => {
    block.view.setBigUint64(index * 8, base + BigInt(offset), true);
    block.bytes.set(text, offset);
    offset += text.length;
  });
  return block.bytes;
}

/** A C struct or out-parameter, read and written by byte offset. Pass `bytes` to C. */
export class Struct {
  readonly bytes: Bytes;
  readonly view: DataView;

  /** Zeroed memory of the given size, or a window onto existing bytes. */
  constructor(source: number | Bytes) {
    // An explicit ArrayBuffer never lies on V8's moving heap, so its address is stable.
    this.bytes = typeof source === "number" ? new Uint8Array(new ArrayBuffer(source)) : source;
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  /** The struct that C holds at `pointer`. */
  static at(pointer: Deno.PointerValue, size: number): Struct {
    return new Struct(borrowBytes(pointer, size));
  }

  int(offset: number): number {
    return this.view.getInt32(offset, true);
  }

  /** An `unsigned int`, or the low half of a `long`, which is all of an XID, atom, mask or time. */
  uint(offset: number): number {
    return this.view.getUint32(offset, true);
  }

  ushort(offset: number): number {
    return this.view.getUint16(offset, true);
  }

  long(offset: number): number {
    return this.uint(offset) + this.int(offset + 4) * 2 ** 32;
  }

  pointer(offset: number): Deno.PointerValue {
    return Deno.UnsafePointer.create(this.view.getBigUint64(offset, true));
  }

  setInt(offset: number, value: number): this {
    this.view.setInt32(offset, value, true);
    return this;
  }

  setShort(offset: number, value: number): this {
    this.view.setInt16(offset, value, true);
    return this;
  }

  setLong(offset: number, value: number): this {
    return this.setInt(offset, value).setInt(offset + 4, Math.floor(value / 2 ** 32));
  }

  setPointer(offset: number, pointer: Deno.PointerValue): this {
    this.view.setBigUint64(offset, Deno.UnsafePointer.value(pointer), true);
    return this;
  }
}
