// The numbers of a control sequence.

import { MAX_PARAMETER_VALUE, MAX_PARAMETERS } from "../limits.ts";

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

  /**
   * Reads the CSI at `start`, if all of it is there and it has only numbers and semicolons before
   * its final byte. Returns that byte's index; or -1, and the parser's state machine must do it.
   */
  scan(bytes: Uint8Array, start: number, end: number): number {
    const { values } = this;
    let i = start + 1;
    if (i >= end || bytes[i] !== 0x5b) return -1;
    let length = 0;
    let value = OMITTED;
    while (++i < end) {
      const byte = bytes[i];
      const digit = byte - 0x30;
      if (digit >>> 0 < 10) {
        value = (value < 0 ? 0 : Math.imul(value, 10)) + digit | 0;
        if (value > MAX_PARAMETER_VALUE) break;
        continue;
      }
      values[length++] = value;
      value = OMITTED;
      if (byte === 0x3b && length < MAX_PARAMETERS) continue;
      if (byte < 0x40 || byte > 0x7e) break;
      this.length = length;
      this.hasColons = false;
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
