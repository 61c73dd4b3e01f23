// Decides the colours, the font style and the lines of a cell, from its three style words.

import * as vt from "../../vt/mod.ts";
import { MARK_OVERLINE, MARK_STRIKE } from "../builtin/marks.ts";
import { mix } from "../colors.ts";
import * as face from "../fonts/face.ts";
import { type ColorScheme, OPAQUE } from "./color_scheme.ts";
import { MARKS_SHIFT } from "./painted_cell.ts";

/** What covers a cell for now, besides its own attributes. */
export const SELECTED = 1;
export const HOVERED = 2;
export const UNDER_CURSOR = 4;

/** How far dim text moves towards its background, in 256ths. */
const DIMMING = 100;

/** The attributes that give text in the default colour another; the first that is set wins. */
const ATTRIBUTE_COLORS = vt.BOLD | vt.ITALIC | vt.UNDERLINE_MASK | vt.BLINK;

/** {@link CellStyler.apply} leaves its results in the fields, so that nothing is allocated. */
export class CellStyler {
  ink = 0;
  /** The ink without its adjustment for contrast, which is for text alone. */
  patchInk = 0;
  paper = 0;
  line = 0;
  /** `MARK_` bits, in their place in a shape. */
  marks = 0;
  fontStyle = 0;
  /** The glyph is not to be drawn. */
  hidden = false;

  /** Set for each frame: blinking text is in its visible phase. */
  blinkOn = true;
  /** Set for each frame: a picture takes the place of the default background. */
  onPicture = false;

  constructor(private readonly scheme: ColorScheme) {}

  apply(fg: number, bg: number, attrs: number, state: number, emulator: vt.Emulator): void {
    const { scheme } = this;
    if (bg & vt.HIGHLIGHT) {
      bg ^= vt.HIGHLIGHT;
      state ^= SELECTED;
    }
    if (scheme.brightens) {
      if (attrs & vt.BOLD) fg = brighten(fg);
      if (attrs & vt.BLINK) bg = brighten(bg);
    }
    let ink = fg === vt.DEFAULT_COLOR ? this.#defaultInk(attrs) : scheme.cellColor(fg);
    let paper = bg === vt.DEFAULT_COLOR ? scheme.colors[vt.Slot.background] : scheme.cellColor(bg);
    let bare = bg === vt.DEFAULT_COLOR;
    const plainInk = ink;
    if (fg !== vt.DEFAULT_COLOR || ink === scheme.colors[vt.Slot.foreground]) {
      ink = scheme.readableInk(ink, fg, bg);
    }
    const readableInk = ink;
    if (attrs & vt.DIM) ink = mix(ink, paper, DIMMING);

    const highlighted = (state & SELECTED) !== 0 && scheme.isSet[vt.Slot.highlightColor] === 1;
    const reversed = (attrs & vt.REVERSE) !== 0;
    if (reversed !== ((state & SELECTED) !== 0 && !highlighted)) {
      const old = paper;
      const colored = reversed && scheme.isSet[vt.Slot.colorRV] === 1;
      paper = colored ? scheme.colors[vt.Slot.colorRV] : ink;
      if (!colored) ink = old | OPAQUE;
      bare = false;
    }
    if (highlighted) {
      paper = scheme.colors[vt.Slot.highlightColor];
      ink = scheme.slot(vt.Slot.highlightTextColor, ink);
      bare = false;
    }
    if (state & UNDER_CURSOR) {
      const old = paper;
      // Text that is hidden by its colour must not hide the cursor too.
      const visible = ink === paper ? ink ^ 0xffffff : ink;
      paper = scheme.slot(vt.Slot.cursorColor, visible);
      ink = scheme.slot(vt.Slot.cursorColor2, old | OPAQUE);
      bare = false;
    }
    this.ink = ink;
    this.patchInk = ink === readableInk ? plainInk : ink;
    this.paper = bare && this.onPicture ? 0 : paper;
    this.fontStyle = fontStyleOf(attrs);
    this.hidden = (attrs & (this.blinkOn ? vt.INVISIBLE : vt.INVISIBLE | vt.BLINK)) !== 0;

    let underline = (attrs & vt.UNDERLINE_MASK) >> vt.UNDERLINE_SHIFT;
    if (state & HOVERED) underline = underline === 1 ? 2 : 1;
    const marks = underline | (attrs & vt.STRIKE ? MARK_STRIKE : 0) |
      (attrs & vt.OVERLINE ? MARK_OVERLINE : 0);
    this.marks = this.hidden ? 0 : marks << MARKS_SHIFT;
    this.line = 0;
    if (underline !== 0 && !this.hidden) {
      const own = emulator.extras.of(attrs).underlineColor;
      this.line = own === vt.DEFAULT_COLOR
        ? scheme.slot(vt.Slot.underlineColor, ink)
        : scheme.cellColor(own);
    }
  }

  #defaultInk(attrs: number): number {
    const { scheme } = this;
    let ink = scheme.colors[vt.Slot.foreground];
    if ((attrs & ATTRIBUTE_COLORS) === 0) return ink;
    if (attrs & vt.BLINK) ink = scheme.slot(vt.Slot.colorBL, ink);
    if (attrs & vt.UNDERLINE_MASK) ink = scheme.slot(vt.Slot.colorUL, ink);
    if (attrs & vt.ITALIC) ink = scheme.slot(vt.Slot.colorIT, ink);
    return attrs & vt.BOLD ? scheme.slot(vt.Slot.colorBD, ink) : ink;
  }
}

/** The font's style bits for a cell's attributes. */
export function fontStyleOf(attrs: number): number {
  return (attrs & vt.BOLD ? face.BOLD : 0) | (attrs & vt.ITALIC ? face.ITALIC : 0);
}

/** The bright form of one of the first eight colours. */
function brighten(color: number): number {
  return color >= vt.paletteColor(0) && color <= vt.paletteColor(7) ? color + 8 : color;
}
