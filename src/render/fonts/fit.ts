// Places a glyph in its cells, and shrinks it if it is too large for them.

import { type Bitmap, moveTo, scale } from "./bitmap.ts";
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

/** Draws a character, scaled by the given factors. */
export type Draw = (scaleX: number, scaleY: number) => Drawing;

/** Makes a picture, drawn at its `natural` size, as large as its box allows, in the middle of it. */
export function fitPicture(natural: Bitmap, draw: Draw, box: Box): Fitted {
  if (natural.pixels.length === 0) return { bitmap: natural, shrunk: false };
  const factor = Math.min(box.width / natural.width, box.height / natural.height);
  // Drawing it again would mostly mean decoding the same large PNG.
  const bitmap = factor < 1 ? scale(natural, factor, factor) : draw(factor, factor).bitmap;
  const left = (box.width - bitmap.width) >> 1;
  return {
    bitmap: moveTo(bitmap, left, (box.height - bitmap.height) >> 1),
    shrunk: box.width / natural.width < box.height / natural.height,
  };
}

/**
 * Sets a glyph on the baseline. One that is `native` to the font that gave the cell its size stays
 * where its designer put it, unless it is too wide; any other is moved and scaled into the box.
 * A `letter` is narrowed rather than made smaller, to keep the height of its neighbours.
 */
export function fitText(draw: Draw, box: Box, native: boolean, letter: boolean): Fitted {
  const { bitmap: natural, advance } = draw(1, 1);
  const shrunk = natural.width > box.width + box.slack;
  const narrowing = shrunk ? box.width / natural.width : 1;
  const lowering = native ? 1 : Math.min(1, box.height / natural.height);
  const scaleX = Math.min(narrowing, lowering);
  const scaleY = letter ? lowering : scaleX;
  let bitmap = natural;
  let left = natural.left + Math.trunc((box.width - advance) / 2);
  let top = box.ascent + natural.top;
  if (scaleX < 1) {
    bitmap = draw(scaleX, scaleY).bitmap;
    top = letter ? box.ascent + bitmap.top : top + ((natural.height - bitmap.height) >> 1);
  }
  const slack = native ? box.slack : 0;
  // Patched fonts give their icons the advance of one cell, however wide they are.
  const overgrown = !letter && natural.width > 1.3 * advance && advance < 0.75 * box.width;
  if (scaleX < 1 || overgrown || bitmap.width > box.width + slack) {
    left = (box.width - bitmap.width) >> 1;
  } else if (left < -slack || left + bitmap.width > box.width + slack) {
    left = Math.max(0, Math.min(left, box.width - bitmap.width));
  }
  if (!native) top = Math.max(0, Math.min(top, box.height - bitmap.height));
  return { bitmap: moveTo(bitmap, left, top), shrunk };
}
