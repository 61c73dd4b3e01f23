// Decodes a run of UTF-8 into content words, for the screen or for a scrollback record.

import type { Emulator } from "../emulator.ts";
import { WIDE, WIDE_TAIL } from "../grid/cell.ts";
import {
  AFTER_ASCII,
  charProperties,
  clusterWidth,
  continuesCluster,
  graphemeStep,
} from "../unicode/mod.ts";

/** How the last `decodeRun` ended. */
export const run = {
  /** The index after its last word. */
  end: 0,
  /** Whether the next character is a wide one, for which only one cell was left. */
  padded: false,
};

/**
 * Stores whole, valid characters that each start a cell, `step` words apart, from `at` up to
 * `limit`. Returns the index of the first byte not taken, which may be `i`.
 */
export function decodeRun(
  vt: Emulator,
  bytes: Uint8Array,
  i: number,
  end: number,
  words: Int32Array,
  at: number,
  limit: number,
  step: number,
): number {
  const { clustering } = vt.modes;
  let state = vt.grapheme;
  let last = vt.lastPrinted;
  // V8 then knows them for integers, and does not check that at each turn.
  i |= 0, end |= 0, at |= 0, limit |= 0, step |= 0;
  run.padded = false;
  while (i < end && at < limit) {
    const byte = bytes[i];
    if (byte < 0x7f) {
      if (byte < 0x20) break;
      words[at] = last = byte;
      at += step;
      state = AFTER_ASCII;
      i++;
      continue;
    }
    if (i + 3 >= end) break;
    const second = bytes[i + 1] ^ 0x80;
    let codePoint = (byte & 0x1f) << 6 | second;
    let size = 2;
    if (byte >> 5 === 0b110) {
      if (second > 0x3f || codePoint < 0xa0) break;
    } else if (byte >= 0xf0) {
      const third = bytes[i + 2] ^ 0x80;
      const fourth = bytes[i + 3] ^ 0x80;
      codePoint = (byte ^ 0xf0) << 18 | second << 12 | third << 6 | fourth;
      size = 4;
      if ((second | third | fourth) > 0x3f || codePoint < 0x10000 || codePoint > 0x10ffff) break;
    } else {
      const third = bytes[i + 2] ^ 0x80;
      codePoint = codePoint << 6 | third;
      size = 3;
      if (byte >> 4 !== 0b1110 || (second | third) > 0x3f) break;
      if (codePoint < 0x800 || codePoint >> 11 === 0xd800 >> 11) break;
    }
    const next = graphemeStep(state, charProperties(codePoint), last, clustering);
    const width = clusterWidth(next);
    if (continuesCluster(next) || width === 0) break;
    if (width === 1) {
      words[at] = codePoint;
      at += step;
    } else {
      if ((run.padded = at + step === limit)) break;
      words[at] = codePoint | WIDE;
      words[at + step] = WIDE_TAIL;
      at += 2 * step;
    }
    last = codePoint;
    state = next;
    i += size;
  }
  vt.grapheme = state;
  vt.lastPrinted = last;
  run.end = at;
  return i;
}
