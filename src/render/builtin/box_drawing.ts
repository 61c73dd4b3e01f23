// U+2500 to U+257F: lines that meet those of the next cells.

import type { Canvas } from "./canvas.ts";

const DOUBLE = 3;

/**
 * Each character's arms to the left, right, top and bottom: 1 is light, 2 heavy and 3 double.
 * Dashed lines and arcs stand here as their plain forms, and the diagonals as nothing.
 */
const ARMS = "1100 2200 0011 0022 1100 2200 0011 0022 1100 2200 0011 0022 0101 0201 0102 0202 " +
  "1001 2001 1002 2002 0110 0210 0120 0220 1010 2010 1020 2020 0111 0211 0121 0112 " +
  "0122 0221 0212 0222 1011 2011 1021 1012 1022 2021 2012 2022 1101 2101 1201 2201 " +
  "1102 2102 1202 2202 1110 2110 1210 2210 1120 2120 1220 2220 1111 2111 1211 2211 " +
  "1121 1112 1122 2121 1221 2112 1212 2221 2212 2122 1222 2222 1100 2200 0011 0022 " +
  "3300 0033 0301 0103 0303 3001 1003 3003 0310 0130 0330 3010 1030 3030 0311 0133 " +
  "0333 3011 1033 3033 3301 1103 3303 3310 1130 3330 3311 1133 3333 0101 1001 1010 " +
  "0110 0000 0000 0000 1000 0010 0100 0001 2000 0020 0200 0002 1200 0012 2100 0021";

/** Draws the character `offset` places after U+2500. */
export function drawBox(canvas: Canvas, offset: number): void {
  const { width, height } = canvas;
  const arms = Array.from(ARMS.slice(offset * 5, offset * 5 + 4), Number);
  if (offset >= 0x6d && offset <= 0x70) return drawArc(canvas, arms[1] ? 1 : -1, arms[3] ? 1 : -1);
  if (offset === 0x71 || offset === 0x73) canvas.line(width, 0, 0, height);
  if (offset === 0x72 || offset === 0x73) canvas.line(0, 0, width, height);
  drawArms(canvas, arms);
  if (offset >= 0x04 && offset <= 0x0b) cutDashes(canvas, offset < 0x08 ? 3 : 4, arms[0] > 0);
  if (offset >= 0x4c && offset <= 0x4f) cutDashes(canvas, 2, arms[0] > 0);
}

/** Where a line of `thickness` starts and ends, in the middle of `size`. */
function band(size: number, thickness: number): [number, number] {
  const start = Math.floor((size - thickness) / 2);
  return [start, start + thickness];
}

function drawArms(canvas: Canvas, arms: number[]): void {
  const { width, height, stroke } = canvas;
  // Fills an arm of the given weight, from its edge across a middle band of weight `reach`.
  const fill = (arm: number, weight: number, reach: number, coverage = 255): void => {
    const [length, breadth] = arm < 2 ? [width, height] : [height, width];
    const [near, far] = band(length, reach * stroke);
    const [from, to] = arm % 2 === 0 ? [0, far] : [near, length];
    const [side, otherSide] = band(breadth, weight * stroke);
    if (arm < 2) canvas.fill(from, side, to, otherSide, coverage);
    else canvas.fill(side, from, otherSide, to, coverage);
  };
  const crossing = (arm: number): number[] => arm < 2 ? arms.slice(2) : arms.slice(0, 2);
  const reach = (arm: number): number => Math.max(1, ...crossing(arm));
  // A double line is a thick one with its middle cut out, which also opens its junctions.
  arms.forEach((weight, arm) => weight === DOUBLE && fill(arm, DOUBLE, reach(arm)));
  arms.forEach((weight, arm) => weight === DOUBLE && fill(arm, 1, 1, 0));
  arms.forEach((weight, arm) => {
    if (weight === 0 || weight === DOUBLE) return;
    const endsAtRail = arms[arm ^ 1] === 0 && crossing(arm).every((other) => other === DOUBLE);
    fill(arm, weight, endsAtRail ? -1 : reach(arm));
  });
}

function cutDashes(canvas: Canvas, count: number, horizontal: boolean): void {
  const length = horizontal ? canvas.width : canvas.height;
  const gap = Math.max(1, Math.round(length / count / 3));
  for (let dash = 1; dash <= count; dash++) {
    const end = Math.round(length * dash / count);
    if (horizontal) canvas.fill(end - gap, 0, end, canvas.height, 0);
    else canvas.fill(0, end - gap, canvas.width, end, 0);
  }
}

/** A rounded corner whose arms point along the signs of `towardX` and `towardY`. */
function drawArc(canvas: Canvas, towardX: number, towardY: number): void {
  const { width, height, stroke } = canvas;
  const middleX = band(width, stroke)[0] + stroke / 2;
  const middleY = band(height, stroke)[0] + stroke / 2;
  // The last pixel stays straight, to meet the next cell's line exactly.
  const radius = Math.max(0, Math.min(middleX, middleY) - 1);
  canvas.shape((x, y) => {
    const across = (x - middleX) * towardX;
    const down = (y - middleY) * towardY;
    const distance = across < radius && down < radius
      ? Math.hypot(radius - across, radius - down) - radius
      : Math.min(across, down);
    return Math.abs(distance) <= stroke / 2;
  });
}
