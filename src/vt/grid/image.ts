// Images, their placements, and the strips of them that rows carry.

/** Decoded pixels. */
export interface TerminalImage {
  readonly width: number;
  readonly height: number;
  /** Premultiplied BGRA, which is XRender's ARGB32. Never changed, but emptied on release. */
  readonly pixels: Uint8Array<ArrayBuffer>;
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

  constructor(
    readonly width: number,
    readonly height: number,
    readonly pixels: Uint8Array<ArrayBuffer>,
  ) {}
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
 * All of it is worked out on demand, which keeps the thousands in a scrollback small.
 */
export class ImageStrip implements Box {
  /**
   * The strip is of row `line` of the placement, whose first column would be at `origin`. It
   * touches `cols` cells from `col` on.
   */
  constructor(
    readonly placement: Placement,
    readonly line: number,
    readonly origin: number,
    readonly col: number,
    readonly cols: number,
  ) {}

  get image(): TerminalImage {
    return this.placement.image;
  }

  /** Below 0, the strip lies under the text. */
  get z(): number {
    return this.placement.z;
  }

  get x(): number {
    return Math.max(this.origin + this.placement.target.x, this.col);
  }

  get y(): number {
    return Math.max(this.placement.target.y - this.line, 0);
  }

  get width(): number {
    const { target } = this.placement;
    return Math.min(this.origin + target.x + target.width, this.col + this.cols) - this.x;
  }

  get height(): number {
    const { target } = this.placement;
    return Math.min(target.y + target.height - this.line, 1) - this.y;
  }

  /** This and the next three are in the image's pixels, and are not always whole. */
  get sourceX(): number {
    const { source, target } = this.placement;
    return source.x + (this.x - (this.origin + target.x)) * source.width / target.width;
  }

  get sourceY(): number {
    const { source, target } = this.placement;
    return source.y + Math.max(this.line - target.y, 0) * source.height / target.height;
  }

  get sourceWidth(): number {
    return this.width * this.placement.source.width / this.placement.target.width;
  }

  get sourceHeight(): number {
    return this.height * this.placement.source.height / this.placement.target.height;
  }
}
