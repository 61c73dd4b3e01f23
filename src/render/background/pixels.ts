// Image operations that change pixel values. They run here and not in XRender, whose convolution
// stalls the whole X server, and which can neither subtract nor multiply by more than one.

/** Red, green, blue and alpha. */
export type Channels = readonly [number, number, number, number];

/** Pixels as XRender's ARGB32 holds them in memory: blue, green, red, alpha; premultiplied. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array<ArrayBuffer>;
}

/** XRender's coordinates are signed 16-bit numbers. */
const MAX_SIDE = 32767;

/** Holds a 60-megapixel photograph, in 256 MB. */
export const MAX_PIXELS = 2 ** 26;

/** Throws a `RangeError` about `subject` if an image of this size is too large to handle. */
export function checkSize(width: number, height: number, subject: string): void {
  if (width <= MAX_SIDE && height <= MAX_SIDE && width * height <= MAX_PIXELS) return;
  throw new RangeError(
    `${subject} is too large at ${width}x${height}; ` +
      `the limits are ${MAX_SIDE} pixels a side and ${MAX_PIXELS} in all`,
  );
}

/** Turns straight RGBA bytes into premultiplied BGRA, in place. */
export function premultiply(data: Uint8Array): void {
  for (let i = 0; i < data.length; i += 4) {
    const red = data[i];
    const opacity = data[i + 3] / 255;
    data[i] = data[i + 2] * opacity + 0.5;
    data[i + 1] = data[i + 1] * opacity + 0.5;
    data[i + 2] = red * opacity + 0.5;
  }
}

/** Sets each straight channel `c`, from 0 to 1, to `c * multiply + add`, in place. */
export function applyLevels({ data }: Pixels, multiply: Channels, add: Channels): void {
  const [red, green, blue, alpha] = multiply.map((factor, channel) =>
    Uint8ClampedArray.from({ length: 256 }, (_, value) => value * factor + add[channel] * 255)
  );
  for (let i = 0; i < data.length; i += 4) {
    const straighten = data[i + 3] === 0 ? 0 : 255 / data[i + 3];
    const opacity = (data[i + 3] = alpha[data[i + 3]]) / 255;
    data[i] = blue[Math.min(255, (data[i] * straighten + 0.5) | 0)] * opacity + 0.5;
    data[i + 1] = green[Math.min(255, (data[i + 1] * straighten + 0.5) | 0)] * opacity + 0.5;
    data[i + 2] = red[Math.min(255, (data[i + 2] * straighten + 0.5) | 0)] * opacity + 0.5;
  }
}

/**
 * Blurs in place, so that a pixel reaches `horizontal` and `vertical` pixels far. Three box blurs
 * come within 3% of a Gaussian, in a time that does not depend on the radius.
 */
export function blur({ width, height, data }: Pixels, horizontal: number, vertical: number): void {
  const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const scratch = new Uint32Array(pixels.length);
  // Each pass writes its result transposed, so that both read along rows.
  blurRows(pixels, scratch, width, height, horizontal);
  blurRows(scratch, pixels, height, width, vertical);
  // This frees it now. An idle terminal collects no garbage.
  scratch.buffer.transfer(0);
}

function blurRows(
  source: Uint32Array,
  transposed: Uint32Array,
  width: number,
  height: number,
  radius: number,
): void {
  const odd = new Uint32Array(width);
  const even = new Uint32Array(width);
  for (let y = 0; y < height; y++) {
    boxBlur(source.subarray(y * width, (y + 1) * width), odd, Math.floor(radius / 3));
    boxBlur(odd, even, Math.floor((radius + 1) / 3));
    boxBlur(even, odd, Math.floor((radius + 2) / 3));
    for (let x = 0; x < width; x++) transposed[x * height + y] = odd[x];
  }
}

/** A running mean over `2 * radius + 1` pixels; the ends of the row are repeated outwards. */
function boxBlur(source: Uint32Array, target: Uint32Array, radius: number): void {
  const last = source.length - 1;
  const share = 1 / (2 * radius + 1);
  let blue = 0, green = 0, red = 0, alpha = 0;
  for (let x = -2 * radius; x <= last; x++) {
    const entering = source[Math.max(0, Math.min(last, x + radius))];
    blue += entering & 255;
    green += (entering >>> 8) & 255;
    red += (entering >>> 16) & 255;
    alpha += entering >>> 24;
    if (x < 0) continue;
    target[x] = (blue * share + 0.5) | (green * share + 0.5) << 8 | (red * share + 0.5) << 16 |
      (alpha * share + 0.5) << 24;
    const leaving = source[Math.max(0, x - radius)];
    blue -= leaving & 255;
    green -= (leaving >>> 8) & 255;
    red -= (leaving >>> 16) & 255;
    alpha -= leaving >>> 24;
  }
}
