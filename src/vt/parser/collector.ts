// Collects a short string whole, for a handler that wants it as text.

import type { StringHandler } from "../graphics/mod.ts";

/** Past this, the buffer gets its full size at once: pages that are not written cost nothing. */
const SMALL_BYTES = 16 << 10;
/** Up to this many bytes of ASCII, a loop is quicker than a call of the decoder. */
const SHORT_TEXT = 12;

/**
 * Calls `done` with the text of each complete string. One of over `limit` bytes is dropped, unless
 * `overflow`, given its start, finds a handler for the rest.
 */
export class Collector implements StringHandler {
  readonly #limit: number;
  readonly #done: (text: string) => void;
  readonly #overflow: ((start: Uint8Array) => StringHandler | undefined) | undefined;
  #rest: StringHandler | undefined = undefined;
  #bytes = new Uint8Array(64);
  #length = 0;

  constructor(
    limit: number,
    done: (text: string) => void,
    overflow?: (start: Uint8Array) => StringHandler | undefined,
  ) {
    this.#overflow = overflow;
    this.#limit = limit;
    this.#done = done;
  }

  put(bytes: Uint8Array, start: number, end: number): void {
    const used = this.#length;
    if (used + end - start > this.#limit) return this.#putExcess(bytes, start, end);
    this.#length += end - start;
    if (this.#length > this.#bytes.length) {
      const grown = new Uint8Array(this.#length > SMALL_BYTES ? this.#limit : this.#length * 2);
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    for (let at = used; start < end;) this.#bytes[at++] = bytes[start++];
  }

  end(complete: boolean): void {
    const bytes = this.#bytes;
    const length = this.#length;
    this.#length = 0;
    if (complete && length <= this.#limit) this.#done(decodeUtf8(bytes, length));
    const rest = this.#rest;
    this.#rest = undefined;
    rest?.end(complete);
  }

  #putExcess(bytes: Uint8Array, start: number, end: number): void {
    const room = this.#limit - this.#length;
    if (room >= 0) {
      this.put(bytes, start, start += room);
      this.#length++;
      this.#rest = this.#overflow?.(this.#bytes.subarray(0, this.#limit));
    }
    this.#rest?.put(bytes, start, end);
  }
}

let decoder: TextDecoder | undefined;

/** Bytes as text, with U+FFFD for what is not UTF-8. */
export function decodeUtf8(bytes: Uint8Array, length: number = bytes.length): string {
  if (length <= SHORT_TEXT) {
    let text = "";
    for (let i = 0; i < length && bytes[i] < 0x80; i++) text += String.fromCharCode(bytes[i]);
    if (text.length === length) return text;
  }
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes.subarray(0, length));
}
