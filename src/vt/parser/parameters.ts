// The numbers of a control sequence.

import { MAX_PARAMETERS } from "../limits.ts";

/** The value of a parameter that was left out. */
export const OMITTED = -1;

/** One object serves every sequence of a parser, so a handler must not keep it. */
export class Parameters {
  /** One more than is kept: the last takes what is dropped. */
  readonly values: Int32Array = new Int32Array(MAX_PARAMETERS + 1);
  /** 1 where a colon follows the parameter, so that the next is its sub-parameter. */
  readonly colons: Uint8Array = new Uint8Array(MAX_PARAMETERS + 1);
  /** If this is false, `colons` is stale. */
  hasColons = false;
  /** At least 1: a sequence without any has one that is omitted. */
  length = 0;
  /** After `scan`: the number by which the sequence's handler is found. */
  key = 0;

  /**
   * Reads the CSI at `start`, if all of it is there and it has only a `?`, numbers and semicolons
   * before its final byte. Returns that byte's index; or -1, and the state machine must do it.
   */
  scan(bytes: Uint8Array, start: number, end: number): number {
    const { values } = this;
    // A number is read without a look at the end, and one of over four digits is not read here.
    const last = end - 5 | 0;
    let i = start + 2 | 0;
    if (i > last || bytes[i - 1] !== 0x5b) return -1;
    const marker = bytes[i] === 0x3f ? 0x3f00 : 0;
    if (marker !== 0) i++;
    for (let length = 0; i <= last && length < MAX_PARAMETERS; i++) {
      let value = OMITTED;
      let digit = bytes[i] ^ 0x30;
      if (digit < 10) {
        value = digit;
        if ((digit = bytes[++i] ^ 0x30) < 10) {
          value = value * 10 + digit;
          if ((digit = bytes[++i] ^ 0x30) < 10) {
            value = value * 10 + digit;
            if ((digit = bytes[++i] ^ 0x30) < 10) {
              value = value * 10 + digit;
              digit = bytes[++i] ^ 0x30;
            }
          }
        }
      }
      values[length++] = value;
      const byte = digit ^ 0x30;
      if (byte === 0x3b) continue;
      if (byte < 0x40 || byte > 0x7e) break;
      this.length = length;
      this.hasColons = false;
      this.key = marker | byte;
      return i;
    }
    return -1;
  }

  /** A parameter, or `fallback` if it was left out. */
  get(index: number, fallback = 0): number {
    return index < this.length && this.values[index] !== OMITTED ? this.values[index] : fallback;
  }

  /** A count or a coordinate: `fallback` if it was left out or is 0. */
  count(index: number, fallback = 1): number {
    return index < this.length && this.values[index] > 0 ? this.values[index] : fallback;
  }

  /** Every parameter from `first` on, with 0 for those left out. */
  list(first = 0): number[] {
    const list: number[] = [];
    for (let index = first; index < this.length; index++) list.push(this.get(index));
    return list;
  }
}
