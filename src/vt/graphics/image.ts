// Images, their placements, and the strips of them that rows carry.

import type { Bytes } from "./byte_buffer.ts";

/** Decoded pixels. */
export interface TerminalImage {
  readonly width: number;
  readonly height: number;
  /** Premultiplied BGRA, which is XRender's ARGB32. Never changed, but emptied on release. */
  readonly pixels: Bytes;
  /** The terminal has dropped the image, and no strip of it will be shown again. */
  readonly released: boolean;
}

/** An image and what the terminal knows about it. */
export class StoredImage implements TerminalImage {
  released = false;
  /** The kitty protocol's id and number, or 0. */
  id = 0;
  number = 0;
  /** Whether a program may still ask for it by id, so that it is kept with no placement. */
  kept = false;
  /** Goes up to delete all placements at once, wherever they have scrolled to. */
  generation = 0;
  /** The placements that have an id, and under 0 the last virtual one that has none. */
  readonly placements: Map<number, Placement> = new Map();

  constructor(readonly width: number, readonly height: number, readonly pixels: Bytes) {}
}

/** A rectangle. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** One showing of an image, or of a part of it. */
export class Placement {
  z = 0;
  /** A sixel: text that is written or erased takes its place. */
  erasable = false;
  /** Shown only where placeholder characters ask for it. */
  virtual = false;
  deleted = false;
  readonly #generation: number;

  /** `source` is in pixels; `target` is in cells, from the corner of the first cell. */
  constructor(readonly image: StoredImage, readonly source: Box, readonly target: Box) {
    this.#generation = image.generation;
  }

  /** Rows lose the strips of a dead placement lazily, so whoever reads them asks this. */
  get alive(): boolean {
    return !this.deleted && !this.image.released && this.#generation === this.image.generation;
  }

  get cols(): number {
    return cellsSpanned(this.target.x + this.target.width);
  }

  get rows(): number {
    return cellsSpanned(this.target.y + this.target.height);
  }
}

/** Rounds up, but not for what is only the error of a division. */
function cellsSpanned(extent: number): number {
  return Math.max(1, Math.ceil(extent - 1e-6));
}

/**
 * The part of an image that lies on one row. The box is in cells, so that the image follows a
 * change of font: `x` counts from the row's left edge, and `y` from its top, up to 1.
 */
export interface ImageStrip extends Box {
  readonly image: TerminalImage;
  /** Below 0, the strip lies under the text. */
  readonly z: number;
  /** The cells that it touches. */
  readonly col: number;
  readonly cols: number;
  /** In the image's pixels, and not always whole. */
  readonly sourceX: number;
  readonly sourceY: number;
  readonly sourceWidth: number;
  readonly sourceHeight: number;

  readonly placement: Placement;
  /** Which of the placement's rows this is. */
  readonly line: number;
  /** The column in which the placement's first would be. */
  readonly origin: number;
}
