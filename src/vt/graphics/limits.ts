// The bounds on what images can make a terminal hold or do. docs/images.md states them.

/** Pixels along either side of an image. */
export const MAX_IMAGE_SIDE = 8192;
/** Pixels of one image: a little more than a 3840x2160 screen. */
export const MAX_IMAGE_PIXELS = 8 << 20;
/** Bytes of one image, decoded or as it is sent. */
export const MAX_IMAGE_BYTES = MAX_IMAGE_PIXELS * 4;
/** Bytes of all of a terminal's images: six full-HD screens. As much again may be on its way in. */
export const MAX_TOTAL_BYTES = 48 << 20;
/** Images held at once. A slow stream of one-band sixels makes a few for each row. */
export const MAX_IMAGES = 4096;

/** Rows or columns that one placement may cover. */
export const MAX_PLACEMENT_CELLS = 4096;
/** Rows times the images on each, over the screens and the scrollback. The oldest are dropped. */
export const MAX_STRIPS = 32768;

/** Sixel colour registers, as in xterm. */
export const COLOR_REGISTERS = 1024;
/** Bytes of a kitty command's keys. All of them at their largest take about 350. */
export const MAX_CONTROL_BYTES = 1024;

/** Whether an image of this size may be held. */
export function isAllowedSize(width: number, height: number): boolean {
  return width <= MAX_IMAGE_SIDE && height <= MAX_IMAGE_SIDE && width * height <= MAX_IMAGE_PIXELS;
}
