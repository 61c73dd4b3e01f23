// Background images. An image is plain data that says how to make it; the terminal does the work.

/** An X colour such as `"red"` or `"[50]#102030"`, or red, green, blue and alpha from 0 to 1. */
export type ImageColor = string | ImageChannels;

/** One number each for red, green, blue and alpha. */
export type ImageChannels = readonly [number, number, number, number];

/**
 * What lies outside an image: copies of it (`tile`), reflected copies (`mirror`), nothing (`pad`)
 * or its nearest edge pixel (`extend`).
 */
export type ImageRepeat = "tile" | "mirror" | "pad" | "extend";

/** Where an image lies, in pixels from the top left corner of the window. */
export interface ImageBounds {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/**
 * A recipe for an image. The terminal remembers the steps of the last background, so a step that
 * has not changed is not done again, and `move` and `repeat` cost nothing.
 *
 * @example
 * ```ts
 * const photo: Image = { op: "load", path: "/usr/share/backgrounds/sea.jpg" };
 * term.setBackground({ op: "fade", color: "black", amount: 0.7, image: photo });
 * ```
 */
export type Image =
  /** A file, tiled. The path may start with `~/`, or in the terminal's folder. Needs `read=`. */
  | { readonly op: "load"; readonly path: string }
  /** The wallpaper, tiled. A new `version` reads it again. Needs `x11`. */
  | { readonly op: "root"; readonly version: number }
  /** A rectangle of one colour, tiled. */
  | {
    readonly op: "solid";
    readonly width: number;
    readonly height: number;
    readonly color: ImageColor;
  }
  /** Each image over the ones before it. The result repeats as the first does. */
  | { readonly op: "merge"; readonly images: readonly Image[] }
  | { readonly op: "repeat"; readonly mode: ImageRepeat; readonly image: Image }
  | { readonly op: "move"; readonly dx: number; readonly dy: number; readonly image: Image }
  /** The part inside a rectangle, which becomes the image's bounds. */
  | ({ readonly op: "clip"; readonly image: Image } & ImageBounds)
  /** Scales the image to a size, and its position by the same factors. */
  | {
    readonly op: "resize";
    readonly width: number;
    readonly height: number;
    readonly image: Image;
  }
  /** Turns clockwise around a point, given as fractions of the image's width and height. */
  | {
    readonly op: "rotate";
    readonly x: number;
    readonly y: number;
    readonly degrees: number;
    readonly image: Image;
  }
  /** Multiplies each pixel by a colour. */
  | { readonly op: "tint"; readonly color: ImageColor; readonly image: Image }
  /** Mixes in a colour: none of it at an `amount` of 0, nothing else at 1. */
  | {
    readonly op: "fade";
    readonly color: ImageColor;
    readonly amount: number;
    readonly image: Image;
  }
  /** Multiplies each channel, from 0 to 1, and then adds to it. */
  | {
    readonly op: "levels";
    readonly multiply: ImageChannels;
    readonly add: ImageChannels;
    readonly image: Image;
  }
  /** A Gaussian blur, with radii in pixels. */
  | {
    readonly op: "blur";
    readonly horizontal: number;
    readonly vertical: number;
    readonly image: Image;
  };

/** How a background is shown. */
export interface BackgroundOptions {
  /** Leaves the border and the scrollbar in their own colours. */
  readonly textAreaOnly?: boolean;
}

/** Background images. An image's `load` steps also need `read=`, and its `root` steps `x11`. */
export interface TerminalImages {
  /**
   * Shows an image behind the text, over the background colour, or with `null` removes it. If a
   * file or a colour cannot be had, it throws and changes nothing. @scope screen-write
   */
  setBackground(image: Image | null, options?: BackgroundOptions): void;
  /** Where an image would lie; for a file, its size. @scope screen-write */
  imageBounds(image: Image): ImageBounds;
}
