// Width and emoji presentation of single code points.

import { EMOJI_PRESENTATION, WIDTH_MASK } from "./layout.ts";
import { PROPERTY_RUNS } from "./table.ts";

// Flat, so that a look-up is one read. Its untouched pages, three quarters of it, cost no memory.
const table = new Uint8Array(0x110000);
/** The table is filled only as far as it is asked: a prompt's few symbols need little of it. */
let unpackedTo = 0;
/** Where the first run that is not yet unpacked starts in `PROPERTY_RUNS`. */
let nextRun = 0;

/** Ranges whose width differs between releases of glibc, or between glibc and Unicode. */
// deno-fmt-ignore
const DISPUTED = [
  [0x2630, 0x2637], [0x268a, 0x268f], [0x3164, 0x3164], [0x3248, 0x324f], [0xffa0, 0xffa0],
  [0xfff9, 0xfffb], [0x1171e, 0x1171e], [0x13430, 0x1343f], [0x1d300, 0x1d356], [0x1d360, 0x1d376],
];
let nextDisputed = 0;
let arbiter: ((codePoint: number) => number) | undefined;

/** Lets the C library's `wcwidth` settle the few disputed widths. Call it before any look-up. */
export function settleWidthsBy(wcwidth: (codePoint: number) => number): void {
  arbiter = wcwidth;
}

function unpackThrough(codePoint: number): void {
  const run = /(\w\w)(\w+)/g;
  run.lastIndex = nextRun;
  for (let match; unpackedTo <= codePoint && (match = run.exec(PROPERTY_RUNS));) {
    const properties = parseInt(match[1], 36);
    const start = unpackedTo;
    unpackedTo += parseInt(match[2], 36);
    if (properties !== 0) table.fill(properties, start, unpackedTo);
    nextRun = run.lastIndex;
  }
  while (arbiter && nextDisputed < DISPUTED.length && DISPUTED[nextDisputed][1] < unpackedTo) {
    const [first, last] = DISPUTED[nextDisputed++];
    const width = arbiter(first);
    if (width >= 0) table.fill(table[first] & ~WIDTH_MASK | width ^ 1, first, last + 1);
  }
}

/** A code point's packed properties, for {@link widthOf} and `graphemeStep`. */
export function charProperties(codePoint: number): number {
  if (codePoint >= unpackedTo) unpackThrough(codePoint);
  return table[codePoint];
}

/** The cells that a character with these properties takes on its own: 0, 1 or 2. */
export function widthOf(properties: number): number {
  return (properties & WIDTH_MASK) ^ 1;
}

/** The cells that a code point takes on its own, as `wcwidth` counts them; 0 for a control. */
export function charWidth(codePoint: number): number {
  return codePoint >= 0x20 && codePoint < 0x7f ? 1 : widthOf(charProperties(codePoint));
}

/** Whether a code point is a colour emoji when no variation selector follows it. */
export function hasEmojiPresentation(codePoint: number): boolean {
  return codePoint > 0xff && (charProperties(codePoint) & EMOJI_PRESENTATION) !== 0;
}
