// Collects a short string whole, for a handler that wants it as text.

import type { StringHandler } from "../graphics/mod.ts";

/** Calls `done` with the text of a complete string. One of more than `limit` bytes is dropped. */
export class Collector implements StringHandler {
  readonly #limit: number;
  readonly #done: (text: string) => void;
  #bytes = new Uint8Array(64);
  #length = 0;

  constructor(limit: number, done: (text: string) => void) {
    this.#limit = limit;
    this.#done = done;
  }

  put(bytes: Uint8Array, start: number, end: number): void {
    const used = this.#length;
    this.#length += end - start;
    if (this.#length > this.#limit) return;
    if (this.#length > this.#bytes.length) {
      const grown = new Uint8Array(Math.min(this.#limit, this.#length * 2));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    for (let at = used; start < end;) this.#bytes[at++] = bytes[start++];
  }

  end(complete: boolean): void {
    if (!complete || this.#length > this.#limit) return;
    this.#done(decodeUtf8(this.#bytes.subarray(0, this.#length)));
  }
}

let decoder: TextDecoder | undefined;

/** Bytes as text, with U+FFFD for what is not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string {
  return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
}
