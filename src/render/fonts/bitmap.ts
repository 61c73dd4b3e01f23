// The pixels of one glyph, and the few operations that fit them to a cell.

/** A glyph's pixels, placed relative to an origin, with y growing downwards. */
export interface Bitmap {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Premultiplied ARGB if `color`; otherwise the coverage of each channel. */
  readonly pixels: Uint32Array<ArrayBuffer>;
  readonly color: boolean;
}

/** Multiplies a coverage of 0..255 into all four channels. */
export const GRAY = 0x01010101;

/** A bitmap with no ink yet. */
export function blankBitmap(
  left: number,
  top: number,
  width: number,
  height: number,
  color = false,
): Bitmap {
  return { left, top, width, height, color, pixels: new Uint32Array(width * height) };
}

/** The same pixels with their top left corner at another place. */
export function moveTo(bitmap: Bitmap, left: number, top: number): Bitmap {
  return { ...bitmap, left, top };
}

/** The part of `bitmap` between the given edges. */
export function crop(bitmap: Bitmap, x0: number, y0: number, x1: number, y1: number): Bitmap {
  const left = Math.max(x0, bitmap.left);
  const top = Math.max(y0, bitmap.top);
  const width = Math.min(x1, bitmap.left + bitmap.width) - left;
  const height = Math.min(y1, bitmap.top + bitmap.height) - top;
  if (width <= 0 || height <= 0) return blankBitmap(0, 0, 0, 0);
  if (width === bitmap.width && height === bitmap.height) return bitmap;
  const result = blankBitmap(left, top, width, height, bitmap.color);
  for (let y = 0; y < height; y++) {
    const start = (top + y - bitmap.top) * bitmap.width + left - bitmap.left;
    result.pixels.set(bitmap.pixels.subarray(start, start + width), y * width);
  }
  return result;
}

/** The highest coverage in the column at `x`, which is measured from the origin. */
export function columnCoverage(bitmap: Bitmap, x: number): number {
  let highest = 0;
  for (let at = x - bitmap.left; at < bitmap.pixels.length; at += bitmap.width) {
    highest = Math.max(highest, bitmap.pixels[at] >>> 24);
  }
  return highest;
}

/** 53 bits that tell bitmaps apart, by their pixels, their place and a `seed` of up to 8 bits. */
export function hashOf({ left, top, width, pixels }: Bitmap, seed: number): number {
  let low = left << 16 ^ top;
  let high = width << 8 | seed;
  for (let at = 0; at < pixels.length; at++) {
    low = Math.imul(low ^ low >>> 15 ^ high, 0x85ebca6b) + pixels[at] | 0;
    high = Math.imul(high ^ high >>> 13, 0xc2b2ae35) + low + 1 | 0;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** The sum of two coverages: what two glyphs that meet inside a pixel cover together. */
export function addCoverage(a: number, b: number): number {
  if (a === 0 || b === 0) return a | b;
  let sum = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    sum |= Math.min(255, (a >> shift & 255) + (b >> shift & 255)) << shift;
  }
  return sum;
}

/** All of `parts` in one bitmap. Where they overlap, by default, the more opaque pixel wins. */
export function merge(
  parts: readonly Bitmap[],
  combine: (a: number, b: number) => number = Math.max,
): Bitmap {
  const inked = parts.filter((part) => part.pixels.length > 0);
  if (inked.length <= 1) return inked[0] ?? blankBitmap(0, 0, 0, 0);
  const left = Math.min(...inked.map((part) => part.left));
  const top = Math.min(...inked.map((part) => part.top));
  const width = Math.max(...inked.map((part) => part.left + part.width)) - left;
  const height = Math.max(...inked.map((part) => part.top + part.height)) - top;
  const result = blankBitmap(left, top, width, height, inked.some((part) => part.color));
  for (const part of inked) {
    for (let y = 0; y < part.height; y++) {
      let to = (part.top - top + y) * width + part.left - left;
      for (let x = 0; x < part.width; x++, to++) {
        result.pixels[to] = combine(result.pixels[to], part.pixels[y * part.width + x]);
      }
    }
  }
  return result;
}

/** Scales about the origin. Each new pixel is the mean of the area that it covers. */
export function scale(bitmap: Bitmap, scaleX: number, scaleY: number): Bitmap {
  if ((scaleX === 1 && scaleY === 1) || bitmap.pixels.length === 0) return bitmap;
  const width = Math.max(1, Math.round(bitmap.width * scaleX));
  const height = Math.max(1, Math.round(bitmap.height * scaleY));
  const left = Math.round(bitmap.left * scaleX);
  const result = blankBitmap(left, Math.round(bitmap.top * scaleY), width, height, bitmap.color);
  const stepX = bitmap.width / width;
  const stepY = bitmap.height / height;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      result.pixels[y * width + x] = mean(bitmap, x * stepX, y * stepY, stepX, stepY);
    }
  }
  return result;
}

function mean(bitmap: Bitmap, left: number, top: number, width: number, height: number): number {
  const right = Math.min(left + width, bitmap.width);
  const bottom = Math.min(top + height, bitmap.height);
  let a = 0, r = 0, g = 0, b = 0;
  for (let y = Math.floor(top); y < bottom; y++) {
    const rowShare = (Math.min(y + 1, bottom) - Math.max(y, top)) / (width * height);
    for (let x = Math.floor(left); x < right; x++) {
      const share = (Math.min(x + 1, right) - Math.max(x, left)) * rowShare;
      const pixel = bitmap.pixels[y * bitmap.width + x];
      a += (pixel >>> 24) * share;
      r += (pixel >> 16 & 255) * share;
      g += (pixel >> 8 & 255) * share;
      b += (pixel & 255) * share;
    }
  }
  return Math.round(a) << 24 | Math.round(r) << 16 | Math.round(g) << 8 | Math.round(b);
}

/** A bold form for fonts that have none: the glyph struck twice. */
export function embolden(bitmap: Bitmap): Bitmap {
  return merge([bitmap, moveTo(bitmap, bitmap.left + 1, bitmap.top)]);
}

/** An oblique form for fonts that have none. The origin is on the baseline. */
export function slant(bitmap: Bitmap): Bitmap {
  const rows: Bitmap[] = [];
  for (let y = bitmap.top; y < bitmap.top + bitmap.height; y++) {
    const row = crop(bitmap, -Infinity, y, Infinity, y + 1);
    rows.push(moveTo(row, row.left + Math.floor(-y / 5 - 0.5), y));
  }
  return merge(rows);
}
