// Sixel colour registers, which hold opaque 0xAARRGGBB.

import { COLOR_REGISTERS } from "./limits.ts";

/** The colours, by register number. */
export type Registers = Int32Array<ArrayBuffer>;

/** The VT340's sixteen colours at power-on, in per cent of red, green and blue. */
// deno-fmt-ignore
const VT340_COLORS = [
  [0, 0, 0], [20, 20, 80], [80, 13, 13], [20, 80, 20],
  [80, 20, 80], [20, 80, 80], [80, 80, 20], [53, 53, 53],
  [26, 26, 26], [33, 33, 60], [60, 26, 26], [33, 60, 33],
  [60, 33, 60], [33, 60, 60], [60, 60, 33], [80, 80, 80],
];

/** A colour from its red, green and blue, in per cent. */
export function rgbColor(red: number, green: number, blue: number): number {
  const byte = (percent: number) => Math.round(Math.min(100, percent) * 255 / 100);
  return 0xff << 24 | byte(red) << 16 | byte(green) << 8 | byte(blue);
}

/** A colour from DEC's hue, where 0° is blue and 120° red, and lightness and saturation. */
export function hlsColor(hue: number, lightness: number, saturation: number): number {
  const light = Math.min(100, lightness);
  const spread = Math.min(100, saturation) / 100 * Math.min(light, 100 - light);
  const channel = (peak: number) => {
    const distance = Math.abs((hue - peak + 540) % 360 - 180);
    return light + spread * Math.max(-1, Math.min(1, (90 - distance) / 30));
  };
  return rgbColor(channel(120), channel(240), channel(0));
}

/** A set of registers as they are at power-on. */
export function newRegisters(): Registers {
  const registers = new Int32Array(COLOR_REGISTERS).fill(rgbColor(0, 0, 0));
  VT340_COLORS.forEach(([red, green, blue], i) => registers[i] = rgbColor(red, green, blue));
  return registers;
}
