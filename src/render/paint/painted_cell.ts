// A cell as it looks: all that decides its pixels, in four words. Two cells with equal words
// (and equal neighbours, where ink spills) have equal pixels, so comparing them finds the damage.

import { GLYPH_ID, SPILLS_LEFT } from "../glyph_cache.ts";

/** Words in a painted cell. */
export const WORDS = 4;
/** The word with the glyph, the marks and `OVERLAID`. */
export const SHAPE = 0;
/** The word with the colour of the glyph; 0 if there is none. */
export const INK = 1;
/** The word with the background; 0 where only the background picture shows. */
export const PAPER = 2;
/** The word with the colour of the underline and the cursor's outline; 0 if there is none. */
export const LINE = 3;

/** Shape: where the `MARK_` bits start. */
export const MARKS_SHIFT = 20;
/** Shape: the bits of the glyph. */
export const GLYPH = (1 << MARKS_SHIFT) - 1;
/** Shape: the cell belongs to an overlay, which no image may cover. */
export const OVERLAID = 1 << 29;
/** A shape that no cell has: what the window holds there is unknown. */
export const UNPAINTED = 1 << 30;
/** The glyph of a cell that the character to its left covers. */
export const COVERED = SPILLS_LEFT;

/** Whether a cell of this shape is covered by the character to its left. */
export function isCovered(shape: number): boolean {
  return (shape & (GLYPH_ID | SPILLS_LEFT)) === COVERED;
}
