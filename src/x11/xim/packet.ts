// The packets of the X Input Method protocol. We ask for them little-endian.

import type { Bytes } from "../../../ffi/memory.ts";

/** The major opcodes. The answer to a request has the next number. */
export const Op = {
  connect: 1,
  disconnect: 3,
  error: 20,
  open: 30,
  registerTriggerKeys: 34,
  triggerNotify: 35,
  setEventMask: 37,
  encodingNegotiation: 38,
  getImValues: 44,
  createIc: 50,
  destroyIc: 52,
  setIcValues: 54,
  setIcFocus: 58,
  unsetIcFocus: 59,
  forwardEvent: 60,
  sync: 61,
  syncReply: 62,
  commit: 63,
  resetIc: 64,
  preeditStart: 73,
  preeditDraw: 75,
  preeditCaret: 76,
  preeditDone: 78,
} as const;

/** The flag of a key or a commit whose sender waits for `syncReply`. */
export const SYNCHRONOUS = 1;

/** The bytes of a packet's fields. */
export type Fields = readonly number[];

/** 16-bit fields. */
export function shorts(...values: number[]): Fields {
  return values.flatMap((value) => [value & 0xff, value >> 8 & 0xff]);
}

/** 32-bit fields. */
export function longs(...values: number[]): Fields {
  return values.flatMap((value) => shorts(value, value >>> 16));
}

/** Text, after its length in one byte or two. */
export function counted(text: string, lengthBytes: 1 | 2): Fields {
  const bytes = new TextEncoder().encode(text).subarray(0, lengthBytes === 1 ? 0xff : 0x1000);
  return [...shorts(bytes.length).slice(0, lengthBytes), ...bytes];
}

/** `fields`, filled up to a multiple of four bytes. */
export function padded(fields: Fields): Fields {
  return [...fields, ...Array(-fields.length & 3).fill(0)];
}

/** A whole packet. */
export function packet(op: number, fields: Fields): Bytes {
  const body = padded(fields);
  return Uint8Array.from([op, 0, ...shorts(body.length / 4), ...body]);
}

/** The size of the packet that `bytes` begin with. */
export function packetSize(bytes: Bytes): number {
  return 4 + 4 * (bytes[2] | bytes[3] << 8);
}

/** Reads fields in order. Past the end they are all zero, so a packet that is short does no harm. */
export class Reader {
  readonly #bytes: Bytes;
  #at = 0;

  constructor(bytes: Bytes) {
    this.#bytes = bytes;
  }

  short(): number {
    return this.#bytes[this.#at++] | this.#bytes[this.#at++] << 8;
  }

  long(): number {
    return this.short() | this.short() << 16;
  }

  bytes(length: number): Bytes {
    return this.#bytes.subarray(this.#at, this.#at += length);
  }

  /** Bytes that follow their 16-bit length, and are followed by padding. */
  counted(): Bytes {
    const bytes = this.bytes(this.short());
    this.#at += -this.#at & 3;
    return bytes;
  }

  /** The items in the next `length` bytes. */
  list<T>(length: number, read: (item: Reader) => T): T[] {
    const reader = new Reader(this.bytes(length >>> 0));
    const items: T[] = [];
    while (reader.#at < reader.#bytes.length) items.push(read(reader));
    return items;
  }
}
