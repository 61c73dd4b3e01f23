// SGR, and the other sequences that change the pen.

import type { Emulator } from "../emulator.ts";
import {
  BLINK,
  BOLD,
  DEFAULT_COLOR,
  DIM,
  EXTRA_MASK,
  INVISIBLE,
  ITALIC,
  OVERLINE,
  paletteColor,
  paletteSlot,
  Pen,
  PROTECTED,
  REVERSE,
  RGB_COLOR,
  STRIKE,
  UNDERLINE_DOUBLE,
  UNDERLINE_MASK,
  UNDERLINE_SHIFT,
  UNDERLINE_SINGLE,
} from "../grid/cell.ts";
import { MAX_PEN_STACK } from "../limits.ts";
import { csi, esc, type Handler } from "../parser/handler.ts";
import type { Parameters } from "../parser/parameters.ts";

const NOT_A_COLOR = -1;

/** The attribute that each SGR code from 0 to 9 sets. Its code plus 20 resets it. */
const ATTRIBUTES = [
  0,
  BOLD,
  DIM,
  ITALIC,
  UNDERLINE_SINGLE,
  BLINK,
  BLINK,
  REVERSE,
  INVISIBLE,
  STRIKE,
];

/** The colour in the parameters from `first`, its kind, to `last`. */
function extendedColor(p: Parameters, first: number, last: number): number {
  const kind = p.values[first];
  if (kind === 5 && last > first) {
    const slot = p.get(first + 1);
    return slot > 255 ? NOT_A_COLOR : paletteColor(slot);
  }
  if (kind !== 2 || last < first + 3) return NOT_A_COLOR;
  // The standard's form has a colour space first, which most programs leave out.
  const at = last > first + 3 ? first + 2 : first + 1;
  const red = p.get(at);
  const green = p.get(at + 1);
  const blue = p.get(at + 2);
  return (red | green | blue) > 255 ? NOT_A_COLOR : RGB_COLOR | red << 16 | green << 8 | blue;
}

function setUnderlineColor({ pen, extras }: Emulator, color: number): void {
  pen.attrs = extras.withUnderlineColor(color);
}

/** SGR. */
export function selectGraphicRendition(vt: Emulator, p: Parameters): void {
  const { pen } = vt;
  const { values, colons, hasColons, length } = p;
  for (let i = 0; i < length; i++) {
    const first = i;
    const code = values[i];
    while (hasColons && colons[i] !== 0 && i < length - 1) i++;
    if (code === 38 || code === 48 || code === 58) {
      if (i === first) {
        if (++i === length) return;
        i = Math.min(length - 1, i + (values[i] === 5 ? 1 : values[i] === 2 ? 3 : 0));
      }
      const color = extendedColor(p, first + 1, i);
      if (color === NOT_A_COLOR) continue;
      if (code === 38) pen.fg = color;
      else if (code === 48) pen.bg = color;
      else setUnderlineColor(vt, color);
    } else if (code <= 0) {
      pen.fg = pen.bg = DEFAULT_COLOR;
      pen.attrs &= PROTECTED | EXTRA_MASK;
      if (pen.attrs & EXTRA_MASK) setUnderlineColor(vt, DEFAULT_COLOR);
    } else if (code === 4) {
      const style = i === first ? 1 : p.get(first + 1);
      if (style <= 5) pen.attrs = pen.attrs & ~UNDERLINE_MASK | style << UNDERLINE_SHIFT;
    } else if (code < 10) pen.attrs |= ATTRIBUTES[code];
    else if (code >= 30 && code <= 37) pen.fg = paletteColor(code - 30);
    else if (code >= 40 && code <= 47) pen.bg = paletteColor(code - 40);
    else if (code >= 90 && code <= 97) pen.fg = paletteColor(code - 90 + 8);
    else if (code >= 100 && code <= 107) pen.bg = paletteColor(code - 100 + 8);
    else rareRendition(vt, code);
  }
}

function rareRendition(vt: Emulator, code: number): void {
  const { pen } = vt;
  if (code === 39 || code === 99) pen.fg = DEFAULT_COLOR;
  else if (code === 49 || code === 109) pen.bg = DEFAULT_COLOR;
  else if (code === 21) pen.attrs = pen.attrs & ~UNDERLINE_MASK | UNDERLINE_DOUBLE;
  else if (code === 22) pen.attrs &= ~(BOLD | DIM);
  else if (code === 24) pen.attrs &= ~UNDERLINE_MASK;
  else if (code > 22 && code < 30) pen.attrs &= ~ATTRIBUTES[code - 20];
  else if (code === 53) pen.attrs |= OVERLINE;
  else if (code === 55) pen.attrs &= ~OVERLINE;
  else if (code === 59) setUnderlineColor(vt, DEFAULT_COLOR);
}

/** `base` is 30, 40 or 50. */
function colorParameters(color: number, base: number): string {
  if (color & RGB_COLOR) {
    return `${base + 8}:2::${color >> 16 & 0xff}:${color >> 8 & 0xff}:${color & 0xff}`;
  }
  const slot = paletteSlot(color);
  if (slot >= 16 || base === 50) return `${base + 8}:5:${slot}`;
  return String(slot < 8 ? base + slot : base + 60 + slot - 8);
}

/** The parameters of an SGR that makes the current pen. */
export function describeRendition({ pen, extras }: Emulator): string {
  const parts = ["0"];
  const style = (pen.attrs & UNDERLINE_MASK) >> UNDERLINE_SHIFT;
  for (const code of [1, 2, 3, 4, 5, 7, 8, 9]) {
    if (code === 4 && style > 1) parts.push(`4:${style}`);
    else if (pen.attrs & ATTRIBUTES[code]) parts.push(String(code));
  }
  if (pen.attrs & OVERLINE) parts.push("53");
  [pen.fg, pen.bg, extras.of(pen.attrs).underlineColor].forEach((color, i) => {
    if (color !== DEFAULT_COLOR) parts.push(colorParameters(color, 30 + 10 * i));
  });
  return parts.join(";");
}

function protect(vt: Emulator, on: boolean, iso: boolean): void {
  vt.pen.attrs = on ? vt.pen.attrs | PROTECTED : vt.pen.attrs & ~PROTECTED;
  vt.modes.isoProtection = iso;
}

function pushPen(vt: Emulator): void {
  if (vt.penStack.length === MAX_PEN_STACK) return;
  const pen = new Pen();
  pen.copy(vt.pen);
  vt.penStack.push(pen);
}

function popPen(vt: Emulator): void {
  const pen = vt.penStack.pop();
  if (pen) vt.pen.copy(pen);
}

/** The family's handlers. */
export const renditionHandlers = (): Handler[] => [
  csi(
    "Pm m",
    "SGR",
    "Bold, dim, italic, underline (`4:0` to `4:5`, 21), blink, reverse, invisible, strike, " +
      "overline (53); 16, 256 and true colours for the text (38), background (48) and underline (58)",
    selectGraphicRendition,
  ),
  csi("# {", "XTPUSHSGR", "Push the whole rendition", pushPen),
  csi("# }", "XTPOPSGR", "Pop the rendition", popPen),
  csi("# p", "XTPUSHSGR", "Push the whole rendition", pushPen),
  csi("# q", "XTPOPSGR", "Pop the rendition", popPen),
  csi('Ps " q', "DECSCA", "Protect new text from selective erases (1), or not (0, 2)", (vt, p) => {
    if (p.get(0) <= 2) protect(vt, p.get(0) === 1, false);
  }, 2),
  esc("V", "SPA", "Protect new text from erases", (vt) => protect(vt, true, true)),
  esc("W", "EPA", "End that protection", (vt) => protect(vt, false, vt.modes.isoProtection)),
];
