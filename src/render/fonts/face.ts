// What the two kinds of font, fontconfig's and the X server's, have in common.

import type { Bitmap } from "./bitmap.ts";

/** Style bits. 0 is regular, and both together are bold italic. */
export const BOLD = 1;
export const ITALIC = 2;

/** Larger fonts are refused: a program can ask for any size, and a glyph costs its square. */
export const MAX_PIXEL_SIZE = 512;

/** A character as its font draws it, with the origin on the baseline. */
export interface Drawing {
  readonly bitmap: Bitmap;
  readonly advance: number;
}

/** The cell that a font asks for, in pixels. */
export interface FaceMetrics {
  readonly width: number;
  readonly height: number;
  readonly ascent: number;
}

/** One font at one size. */
export interface Face {
  /** The name to show to the user. */
  readonly name: string;
  /** Whether its glyphs have a coverage for each colour channel. */
  readonly subpixel: boolean;
  /** Whether its glyphs are pictures in their own colours. */
  readonly color: boolean;
  has(codePoint: number): boolean;
  measure(): FaceMetrics;
  /** Draws one character or cluster. */
  draw(text: string, scaleX: number, scaleY: number): Drawing;
  close(): void;
}

/** The code points of `text` that need a glyph: not joiners, variation selectors or tags. */
export function visibleCodePoints(text: string): number[] {
  const visible: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    if (code > 0xffff) at++;
    const ignored = (code >= 0x200b && code <= 0x200f) || (code >= 0xfe00 && code <= 0xfe0f) ||
      (code >= 0x2060 && code <= 0x2064) || code === 0xfeff || code >> 12 === 0xe0;
    if (!ignored) visible.push(code);
  }
  return visible;
}

/** Whether `text` starts in one of the blocks of symbols, pictographs or private use. */
export function isIcon(text: string): boolean {
  const code = text.codePointAt(0)!;
  return (code >= 0x2190 && code < 0x2c00) || (code >= 0xe000 && code < 0xf900) ||
    (code >= 0x1f000 && code < 0x20000) || code >= 0xf0000;
}
