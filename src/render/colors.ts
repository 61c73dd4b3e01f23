// Colours by name, and the user's colours in a palette. A colour is unsigned 0xAARRGGBB.

import { type Palette, Slot, standardColor } from "../vt/mod.ts";
import { lookUpColor } from "./color_names.ts";
import type { Connection } from "./connection.ts";

/** Longer than any name or formula that X knows. */
const MAX_NAME_LENGTH = 128;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type ColorName = keyof typeof Slot | `color${Digit | 10 | 11 | 12 | 13 | 14 | 15}`;

/** The colour resources, as the user spelt them. Any of `color0` to `color255` is read. */
export type ColorSettings = { readonly [name in ColorName]?: string } & {
  readonly reverseVideo?: boolean;
};

/**
 * Reads `#rgb` to `#rrrrggggbbbb`, `rgb:r/g/b`, `rgba:r/g/b/a`, a number in `palette`, and
 * whatever else X knows (names, `rgbi:`, the CIE spaces), each after an optional opacity such as
 * `[80]`. Only the last kind asks the server; see {@link lookUpColor} for `rationed`.
 */
export function parseColor(
  connection: Connection,
  spelling: string,
  palette?: Palette,
  rationed = true,
): number | undefined {
  // The usual form, by a shorter way than `parseHex`.
  if (/^#[\da-f]{6}$/i.test(spelling)) return 0xff000000 + parseInt(spelling.slice(1), 16);
  const match = spelling.length <= MAX_NAME_LENGTH &&
    /^(?:\[(\d+)\]\s*)?([ -~]+)$/.exec(spelling.trim());
  if (!match) return undefined;
  const [, percent, name] = match;
  const color = /^\d+$/.test(name)
    ? (Number(name) < 256 ? palette?.get(Number(name)) : undefined)
    : parseHex(name) ?? pack(lookUpColor(connection, name, rationed));
  if (color === undefined || percent === undefined) return color;
  return (Math.round(Math.min(100, Number(percent)) * 255 / 100) << 24 | color & 0xffffff) >>> 0;
}

function pack(channels: readonly number[] | undefined): number | undefined {
  if (!channels) return undefined;
  const [red, green, blue, alpha = 255] = channels;
  return (alpha << 24 | red << 16 | green << 8 | blue) >>> 0;
}

function parseHex(name: string): number | undefined {
  if (/^#([\da-f]{3}){1,4}$/i.test(name)) {
    // As in all of X, these digits are the high ones: #fff is #f0f0f0.
    const size = (name.length - 1) / 3;
    const part = (index: number): string => name.slice(1 + index * size, 1 + (index + 1) * size);
    return pack([0, 1, 2].map((index) => parseInt(`${part(index)}0`.slice(0, 2), 16)));
  }
  if (/^(rgb:|rgba:[\da-f]{1,4}\/)([\da-f]{1,4}\/){2}[\da-f]{1,4}$/i.test(name)) {
    const parts = name.slice(name.indexOf(":") + 1).split("/");
    return pack(parts.map((part) => parseInt(part.repeat(2).slice(0, 2), 16)));
  }
}

/**
 * Makes the user's colours the defaults of `palette`, with `reverseVideo` applied. A bad one
 * gets a warning, and its value from `fallbacks`. Call it again when a colour setting changes.
 */
export function loadPalette(
  connection: Connection,
  palette: Palette,
  settings: ColorSettings,
  fallbacks: ColorSettings,
  warn: (message: string) => void,
): void {
  const load = (name: ColorName, slot: number): void => {
    const spelling = settings[name];
    let color = spelling ? parseColor(connection, spelling, palette, false) : undefined;
    if (spelling && color === undefined) warn(`${name}: "${spelling}" is not a colour`);
    if (fallbacks[name]) color ??= parseColor(connection, fallbacks[name], palette, false);
    palette.setDefault(slot, color ?? standardColor(slot));
  };
  // The numbered colours come first, since the others may refer to them.
  for (let slot = 0; slot < 256; slot++) load(`color${slot}` as ColorName, slot);
  for (const [name, slot] of Object.entries(Slot)) load(name as ColorName, slot);
  if (settings.reverseVideo) {
    const foreground = palette.get(Slot.foreground);
    palette.setDefault(Slot.foreground, palette.get(Slot.background));
    palette.setDefault(Slot.background, foreground);
  }
}

/** `from`, moved `share` 256ths of the way to `to`. It keeps its own opacity. */
export function mix(from: number, to: number, share: number): number {
  const rest = 256 - share;
  const redBlue = Math.imul(from & 0xff00ff, rest) + Math.imul(to & 0xff00ff, share) >>> 8;
  const green = (from & 0xff00) * rest + (to & 0xff00) * share >> 8;
  return from & 0xff000000 | redBlue & 0xff00ff | green & 0xff00;
}

/** A colour as XRender and 32-bit visuals want it: each channel scaled by the opacity. */
export function premultiply(color: number): number {
  const alpha = color >>> 24;
  return alpha === 255 ? color : mix(color, 0, 256 - alpha - (alpha >> 7));
}
