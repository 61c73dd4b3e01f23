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
  /** At least 1: a sequence without any has one that is omitted. */
  length = 0;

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
