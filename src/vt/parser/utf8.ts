// Decodes UTF-8 a byte at a time, so that a character may be split between two writes.

/** The byte began or continued a character. */
export const INCOMPLETE = -1;
/** The character so far was cut short: it counts as U+FFFD, and the byte must be given again. */
export const INTERRUPTED = -2;

/** Replaces invalid input exactly as `TextDecoder` does. */
export class Utf8Decoder {
  #codePoint = 0;
  #missing = 0;
  /** The range of the next byte. It is narrower where the full one would be invalid. */
  #low = 0;
  #high = 0;

  /** Takes a byte above 0x7f, or any byte after `INCOMPLETE`. Returns a code point, if it can. */
  take(byte: number): number {
    if (this.#missing === 0) {
      if (byte < 0xc2 || byte > 0xf4) return 0xfffd;
      this.#missing = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
      this.#codePoint = byte & 0x3f >> this.#missing;
      this.#low = byte === 0xe0 ? 0xa0 : byte === 0xf0 ? 0x90 : 0x80;
      this.#high = byte === 0xed ? 0x9f : byte === 0xf4 ? 0x8f : 0xbf;
      return INCOMPLETE;
    }
    if (byte < this.#low || byte > this.#high) {
      this.#missing = 0;
      return INTERRUPTED;
    }
    this.#low = 0x80;
    this.#high = 0xbf;
    this.#codePoint = this.#codePoint << 6 | byte & 0x3f;
    return --this.#missing === 0 ? this.#codePoint : INCOMPLETE;
  }
}
