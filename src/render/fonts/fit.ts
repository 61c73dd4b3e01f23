// Places a glyph in its cells, and shrinks it if it is too large for them.

import { type Bitmap, crop, merge, moveTo, scale } from "./bitmap.ts";
import type { Drawing } from "./face.ts";

/** The cells that a character has, in pixels. */
export interface Box {
  readonly width: number;
  readonly height: number;
  readonly ascent: number;
  /** How far ink may stick out at the sides before the glyph is shrunk. */
  readonly slack: number;
}

/** A glyph whose origin is the top left corner of its box. */
export interface Fitted {
  readonly bitmap: Bitmap;
  /** It was too wide, and would be larger with more room. */
  readonly shrunk: boolean;
}

/** What a character is, for the way in which it may be moved and scaled. */
export type Kind = "letter" | "icon" | "other";

/** A letter up to this much taller than its box keeps its size, and has its accents pressed in. */
const MAX_SQUASH = 1.3;
/** Below this share of the ascent, a letter has only its body. */
const BODY_HEIGHT = 0.6;

/** Draws a character, scaled by the given factors. */
export type Draw = (scaleX: number, scaleY: number) => Drawing;

/**
 * Makes a picture, drawn at its `natural` size, as large as its box allows, in the middle of it.
 */
export function fitPicture(natural: Bitmap, draw: Draw, box: Box): Fitted {
  if (natural.pixels.length === 0) return { bitmap: natural, shrunk: false };
  const factor = Math.min(box.width / natural.width, box.height / natural.height);
  // One that is much too large is a PNG, and drawing it again would mean decoding it again.
  const bitmap = factor < 0.5 ? scale(natural, factor, factor) : draw(factor, factor).bitmap;
  const left = (box.width - bitmap.width) >> 1;
  return {
    bitmap: moveTo(bitmap, left, (box.height - bitmap.height) >> 1),
    shrunk: box.width / natural.width < box.height / natural.height,
  };
}

/**
 * Sets a glyph on the baseline. One that is `native` to the font that gave the cell its size stays
 * where its designer put it, unless it is too wide; any other is moved and scaled into the box.
 * Only an icon is made smaller rather than narrower, and a letter never leaves the baseline.
 */
export function fitText(draw: Draw, box: Box, native: boolean, kind: Kind): Fitted {
  const icon = kind === "icon";
  const room = box.height * (kind === "letter" ? MAX_SQUASH : 1);
  const { bitmap: natural, advance } = draw(1, 1);
  const shrunk = natural.width > box.width + box.slack;
  const narrowing = shrunk ? box.width / natural.width : 1;
  const lowering = native ? 1 : Math.min(1, room / natural.height);
  const scaleX = Math.min(narrowing, lowering);
  const scaleY = icon ? scaleX : lowering;
  let bitmap = natural;
  let left = natural.left + Math.trunc((box.width - advance) / 2);
  let top = box.ascent + natural.top;
  if (scaleX < 1) {
    bitmap = draw(scaleX, scaleY).bitmap;
    top = icon ? top + ((natural.height - bitmap.height) >> 1) : box.ascent + bitmap.top;
  }
  const slack = native ? box.slack : 0;
  // Patched fonts give their icons the advance of one cell, however wide they are.
  const overgrown = icon && natural.width > 1.3 * advance && advance < 0.75 * box.width;
  if (scaleX < 1 || overgrown || bitmap.width > box.width + slack) {
    left = (box.width - bitmap.width) >> 1;
  } else if (left < -slack || left + bitmap.width > box.width + slack) {
    left = Math.max(0, Math.min(left, box.width - bitmap.width));
  }
  if (kind === "letter") return { bitmap: squash(moveTo(bitmap, left, top), box), shrunk };
  if (!native) top = Math.max(0, Math.min(top, box.height - bitmap.height));
  return { bitmap: moveTo(bitmap, left, top), shrunk };
}

/**
 * Sets the glyphs of a ligature or a word, which are `advance` wide, in the middle of their box.
 * They are narrowed, or widened by up to `stretch`, to fill it. `draw` is given the factor and
 * where to start. Unless they are `native`, no ink stays outside.
 */
export function fitRun(
  draw: (scaleX: number, left: number) => Bitmap,
  advance: number,
  stretch: number,
  box: Box,
  native: boolean,
): Bitmap {
  const factor = Math.min(stretch, box.width / Math.max(1, advance));
  let bitmap = draw(factor, Math.round((box.width - advance * factor) / 2));
  if (native) return moveTo(bitmap, bitmap.left, box.ascent + bitmap.top);
  // Letters that join overlap by a pixel, which is no reason to move them.
  if (bitmap.width > box.width + 2) bitmap = draw(factor * box.width / bitmap.width, 0);
  const left = Math.max(-1, Math.min(bitmap.left, box.width + 1 - bitmap.width));
  const placed = moveTo(bitmap, left, box.ascent + bitmap.top);
  return squash(crop(placed, 0, -Infinity, box.width, Infinity), box);
}

/** Presses what sticks out above or below the box into it, and leaves the letters' bodies alone. */
function squash(bitmap: Bitmap, { height, ascent }: Box): Bitmap {
  const bottom = bitmap.top + bitmap.height;
  if (bitmap.top >= 0 && bottom <= height) return bitmap;
  const band = (from: number, to: number): Bitmap => {
    const rows = crop(bitmap, -Infinity, from, Infinity, to);
    const top = Math.max(0, rows.top);
    const room = Math.min(height, rows.top + rows.height) - top;
    return room > 0 ? moveTo(scale(rows, 1, room / rows.height), rows.left, top) : rows;
  };
  const shoulder = Math.round(ascent * (1 - BODY_HEIGHT));
  return merge([band(-Infinity, shoulder), band(shoulder, ascent), band(ascent, Infinity)]);
}
