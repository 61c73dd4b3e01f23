// Converts between renditions and the styles of the emulator's cells.

import * as vt from "../../vt/mod.ts";
import * as R from "../api/rendition_bits.ts";

/** A style's part that has no bit in a rendition. Colours are as extensions number them. */
interface Style {
  readonly foreground: number;
  readonly background: number;
  readonly attrs: number;
  readonly extra?: vt.Extra;
}

/** Enough for a large screen with other colours in each cell. Then the oldest are used again. */
const MAX_STYLES = 1 << 16;

const FLAG_ATTRS = vt.BOLD | vt.ITALIC | vt.BLINK | vt.REVERSE | vt.CUSTOM_MASK;

function flagsOf(attrs: number): number {
  return (attrs & vt.CUSTOM_MASK) >> vt.CUSTOM_SHIFT |
    (attrs & vt.BOLD ? R.RS_Bold : 0) |
    (attrs & vt.ITALIC ? R.RS_Italic : 0) |
    (attrs & vt.BLINK ? R.RS_Blink : 0) |
    (attrs & vt.REVERSE ? R.RS_RVid : 0) |
    (attrs & vt.UNDERLINE_MASK ? R.RS_Uline : 0);
}

/** An attribute word with the flags of `rendition`. An underline keeps its style. */
function withFlags(attrs: number, rendition: number): number {
  return attrs & ~(FLAG_ATTRS | vt.UNDERLINE_MASK) |
    (rendition & R.CUSTOM_BITS) << vt.CUSTOM_SHIFT |
    (rendition & R.RS_Bold ? vt.BOLD : 0) |
    (rendition & R.RS_Italic ? vt.ITALIC : 0) |
    (rendition & R.RS_Blink ? vt.BLINK : 0) |
    (rendition & R.RS_RVid ? vt.REVERSE : 0) |
    (rendition & R.RS_Uline ? attrs & vt.UNDERLINE_MASK || vt.UNDERLINE_SINGLE : 0);
}

/** Flips the flags of `bits` in the cell that starts at the word `at`. */
export function flipFlags(cells: Int32Array, at: number, bits: number): void {
  cells[at + vt.ATTRS] = withFlags(cells[at + vt.ATTRS], flagsOf(cells[at + vt.ATTRS]) ^ bits);
  if (bits & R.RS_Sel) cells[at + vt.BG] ^= vt.HIGHLIGHT;
}

/** `usual` is 0 for a foreground and 1 for a background: what the cell's default stands for. */
function fromCellColor(color: number, usual: number): number {
  if (color === vt.DEFAULT_COLOR) return usual;
  if (color & vt.RGB_COLOR) return color & 0xffffff | R.TRUE_COLOR;
  const slot = vt.paletteSlot(color);
  if (slot === vt.Slot.foreground) return 0;
  return slot === vt.Slot.background ? 1 : slot + R.FIRST_PALETTE_COLOR;
}

function toCellColor(color: number, usual: number): number {
  if (color & R.TRUE_COLOR) return color & 0xffffff | vt.RGB_COLOR;
  const slot = color - R.FIRST_PALETTE_COLOR;
  if (color === usual || color < 0 || slot >= vt.SLOT_COUNT) return vt.DEFAULT_COLOR;
  return vt.paletteColor(slot >= 0 ? slot : color === 0 ? vt.Slot.foreground : vt.Slot.background);
}

/** The styles that one extension has seen and that do not fit in a rendition. */
export class RenditionTable {
  readonly #styles: (Style & { readonly key: string })[] = [];
  readonly #indexes = new Map<string, number>();
  #next = 0;

  /** The rendition of a cell's three style words. */
  read(emulator: vt.Emulator, fg: number, bg: number, attrs: number): number {
    if ((fg | bg | attrs) === 0) return 0;
    const plainUnderline = (attrs & vt.UNDERLINE_MASK) === vt.UNDERLINE_SINGLE;
    return flagsOf(attrs) | (bg & vt.HIGHLIGHT ? R.RS_Sel : 0) | this.#body({
      foreground: fromCellColor(fg, 0),
      background: fromCellColor(bg & vt.COLOR_MASK, 1),
      attrs: attrs & ~(FLAG_ATTRS | vt.EXTRA_MASK | (plainUnderline ? vt.UNDERLINE_MASK : 0)),
      extra: attrs & vt.EXTRA_MASK ? emulator.extras.of(attrs) : undefined,
    });
  }

  /** Gives `pen` the style of a rendition. */
  write(emulator: vt.Emulator, rendition: number, pen: vt.Pen): void {
    const { foreground, background, attrs, extra } = this.#style(rendition);
    pen.fg = toCellColor(foreground, 0);
    pen.bg = toCellColor(background, 1);
    pen.attrs = withFlags(attrs, rendition);
    if (extra) {
      pen.attrs = emulator.extras.attach(pen.attrs, extra.underlineColor, extra.link, extra.linkId);
    }
  }

  /** Styles the cells of `cells` from the word at `offset`, one for each rendition. */
  paint(emulator: vt.Emulator, renditions: readonly number[], cells: Int32Array, offset: number) {
    const pen = new vt.Pen();
    for (let i = 0, at = offset; i < renditions.length; i++, at += vt.CELL_WORDS) {
      if (i === 0 || renditions[i] !== renditions[i - 1]) this.write(emulator, renditions[i], pen);
      cells[at + vt.FG] = pen.fg;
      cells[at + vt.BG] = pen.bg | (renditions[i] & R.RS_Sel ? vt.HIGHLIGHT : 0);
      cells[at + vt.ATTRS] = pen.attrs;
    }
  }

  /** A rendition's foreground and background. */
  colors(rendition: number): [number, number] {
    const { foreground, background } = this.#style(rendition);
    return [foreground, background];
  }

  /** A rendition with other colours; undefined keeps one. */
  recolor(rendition: number, foreground?: number, background?: number): number {
    const style = this.#style(rendition);
    return rendition & R.FLAG_BITS | this.#body({
      ...style,
      foreground: foreground ?? style.foreground,
      background: background ?? style.background,
    });
  }

  #style(rendition: number): Style {
    if (!(rendition & R.IN_TABLE)) {
      const foreground = R.directForeground(rendition);
      return { foreground, background: R.directBackground(rendition), attrs: 0 };
    }
    return this.#styles[rendition >> R.BODY_SHIFT & MAX_STYLES - 1] ?? this.#style(0);
  }

  #body(style: Style): number {
    const { foreground, background, attrs, extra } = style;
    if (attrs === 0 && !extra && (foreground | background) >>> 0 < R.DIRECT_COLORS) {
      return R.packColors(foreground, background);
    }
    const rare = extra ? `${extra.underlineColor} ${extra.linkId} ${extra.link}` : "";
    const key = `${foreground} ${background} ${attrs} ${rare}`;
    let index = this.#indexes.get(key);
    if (index === undefined) {
      index = this.#next++ % MAX_STYLES;
      this.#indexes.delete(this.#styles[index]?.key);
      this.#styles[index] = { ...style, key };
      this.#indexes.set(key, index);
    }
    return R.IN_TABLE | index << R.BODY_SHIFT;
  }
}
