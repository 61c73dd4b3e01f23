// Decodes a run of UTF-8 into content words, for the screen or for a scrollback record.

import type { Emulator } from "../emulator.ts";
import { SPACE, WIDE, WIDE_TAIL } from "../grid/cell.ts";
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

/** The character that `decodeCells` stopped at because it joins the cell before, if it has a size. */
const mark = { codePoint: 0, state: 0, size: 0 };

/**
 * Stores text in cells that are `step` words apart, from `at` up to `limit`, in a row that starts
 * at `rowStart`. Returns the index of the first byte not taken, which may be `i`.
 */
export function decodeRun(
  vt: Emulator,
  bytes: Uint8Array,
  i: number,
  end: number,
  words: Int32Array,
  rowStart: number,
  at: number,
  limit: number,
  step: number,
): number {
  const first = at;
  // The cursor is on the second half of a wide character.
  const inside = at > rowStart && (words[at - step] & WIDE) !== 0;
  for (;; i += mark.size) {
    i = decodeCells(vt, bytes, i, end, words, at, limit, step);
    at = run.end;
    if (mark.size === 0 || at === rowStart || inside || vt.clusters.full) return i;
    const wide = words[at - step] === WIDE_TAIL;
    const widens = clusterWidth(mark.state) === 2 && !wide;
    // It would take on the style of the pen, which only this run's cells are sure to have.
    if (widens && at === first) return i;
    const base = at - (wide ? 2 * step : step);
    const content = vt.clusters.extend(Math.max(words[base] & ~WIDE, SPACE), mark.codePoint);
    words[base] = wide || widens ? content | WIDE : content;
    if (widens) {
      words[at] = WIDE_TAIL;
      at += step;
    }
    vt.grapheme = mark.state;
  }
}

/** The same, as far as each character starts a cell. A call in this loop would slow all of it. */
function decodeCells(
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
  mark.size = 0;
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
    if (second > 0x3f || byte < 0xc2 || byte > 0xf4) {
      if (byte === 0x7f) break;
      codePoint = 0xfffd;
      size = 1;
    } else if (byte < 0xe0) {
      if (codePoint < 0xa0) break;
    } else if (byte >= 0xf0) {
      const third = bytes[i + 2] ^ 0x80;
      const fourth = bytes[i + 3] ^ 0x80;
      codePoint = (byte ^ 0xf0) << 18 | second << 12 | third << 6 | fourth;
      size = 4;
      if ((third | fourth) > 0x3f || codePoint < 0x10000 || codePoint > 0x10ffff) break;
    } else {
      const third = bytes[i + 2] ^ 0x80;
      codePoint = codePoint << 6 | third;
      size = 3;
      if (third > 0x3f || codePoint < 0x800 || codePoint >> 11 === 0xd800 >> 11) break;
    }
    const next = graphemeStep(state, charProperties(codePoint), last, clustering);
    const width = clusterWidth(next);
    if (continuesCluster(next) || width === 0) {
      mark.codePoint = codePoint;
      mark.state = next;
      mark.size = size;
      break;
    }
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
