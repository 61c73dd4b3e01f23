// The gradients of COLRv1: how far along its line of colours a point lies, and the colour there.

/** Red, green, blue and alpha from 0 to 1, premultiplied. */
export type Color = ArrayLike<number> & Iterable<number>;

/** A colour, and its place on a line. */
export interface Stop {
  readonly offset: number;
  readonly color: Color;
}

/** From a point in font units to its offset on the line; NaN where nothing is painted. */
export type Gradient = (x: number, y: number) => number;

const REPEAT = 1;
const REFLECT = 2;

const CLEAR: Color = [0, 0, 0, 0];

/**
 * The colour at each offset, good until the next call. `extend` says what lies beyond the stops.
 */
export function colorLine(unsorted: readonly Stop[], extend: number): (offset: number) => Color {
  const stops = unsorted.toSorted((a, b) => a.offset - b.offset);
  if (stops.length === 0) return () => CLEAR;
  const start = stops[0].offset;
  const length = stops[stops.length - 1].offset - start;
  const mixed = [0, 0, 0, 0];
  return (offset) => {
    if (Number.isNaN(offset)) return CLEAR;
    if ((extend === REPEAT || extend === REFLECT) && length > 0) {
      const laps = Math.floor((offset - start) / length);
      offset -= laps * length;
      if (extend === REFLECT && laps & 1) offset = 2 * start + length - offset;
    }
    let next = 0;
    while (next < stops.length && stops[next].offset <= offset) next++;
    if (next === 0 || next === stops.length) return stops[Math.max(0, next - 1)].color;
    const from = stops[next - 1], to = stops[next];
    const share = (offset - from.offset) / (to.offset - from.offset);
    for (let at = 0; at < 4; at++) mixed[at] = from.color[at] * (1 - share) + to.color[at] * share;
    return mixed;
  };
}

/** From point 0 to point 1, in stripes that run as the line from point 0 to point 2 does. */
export function linear([x0, y0, x1, y1, x2, y2]: readonly number[]): Gradient {
  const across: Gradient = (x, y) => (x - x0) * (y2 - y0) - (y - y0) * (x2 - x0);
  const whole = across(x1, y1) || NaN;
  return (x, y) => across(x, y) / whole;
}

/** From one circle to another. A point takes the last circle on the way that passes through it. */
export function radial([x0, y0, radius0, x1, y1, radius1]: readonly number[]): Gradient {
  const r0 = radius0 & 0xffff;
  const dx = x1 - x0, dy = y1 - y0, dr = (radius1 & 0xffff) - r0;
  const a = dx * dx + dy * dy - dr * dr;
  const real = (offset: number): number => r0 + offset * dr >= 0 ? offset : NaN;
  return (x, y) => {
    const b = (x - x0) * dx + (y - y0) * dy + r0 * dr;
    const c = (x - x0) ** 2 + (y - y0) ** 2 - r0 * r0;
    if (a === 0) return real(c / (2 * b || NaN));
    const spread = Math.abs(Math.sqrt(b * b - a * c) / a);
    const last = real(b / a + spread);
    return Number.isNaN(last) ? real(b / a - spread) : last;
  };
}

/**
 * Anticlockwise around a centre. The two angles count 0x4000 to a half turn, from a half turn on.
 */
export function sweep([x0, y0, start, end]: readonly number[]): Gradient {
  return (x, y) => {
    const angle = Math.atan2(y0 - y, x0 - x) / Math.PI * 0x4000;
    return (angle - start) / (end - start);
  };
}
