// The format of a cell: four 32-bit words. All zero is an empty cell in the default colours.

/** Words in a cell. Cell `x` of a row starts at `row.offset + x * CELL_WORDS`. */
export const CELL_WORDS = 4;
/** The word that holds the character. */
export const CONTENT = 0;
/** The word that holds the foreground colour. */
export const FG = 1;
/** The word that holds the background colour. */
export const BG = 2;
/** The word that holds the attributes. */
export const ATTRS = 3;

/** Content: a code point, or with `CLUSTER` an id in `Emulator.clusters`; 0 if nothing is there. */
export const CODE_MASK = 0x1fffff;
/**
 * Content up to this shows as a blank. From 1 up to it, a tab passed over the cell, and ends that
 * many cells on.
 */
export const SPACE = 0x20;
/** Content: the cell holds several code points. */
export const CLUSTER = 1 << 21;
/** Content: the character also covers the next cell, whose content is `WIDE_TAIL`. */
export const WIDE = 1 << 22;
/** The whole content of a wide character's second cell. Its style is that of the first. */
export const WIDE_TAIL = 1 << 23;

/** One UTF-16 unit for a content word. `encode` gives it for those from 0xe000 up. */
export function unitOf(content: number, encode: (content: number) => number): number {
  return content >= 0xe000 ? encode(content) : content < SPACE ? SPACE : content;
}

/** Colour: the default foreground or background. */
export const DEFAULT_COLOR = 0;
/** Colour: the low 24 bits are 0xRRGGBB. Without it, a colour is its palette slot plus one. */
export const RGB_COLOR = 1 << 24;
/** The bits that a colour may use. */
export const COLOR_MASK = (1 << 25) - 1;
/** Beside the background colour: an extension has the cell look selected. No pen has it. */
export const HIGHLIGHT = 1 << 25;

/** The cell colour that names a slot of the palette. */
export function paletteColor(slot: number): number {
  return slot + 1;
}

/** The palette slot of a cell colour that is neither the default nor RGB. */
export function paletteSlot(color: number): number {
  return color - 1;
}

/** Attribute: SGR 1. */
export const BOLD = 1 << 0;
/** Attribute: SGR 2. */
export const DIM = 1 << 1;
/** Attribute: SGR 3. */
export const ITALIC = 1 << 2;
/** Attribute: SGR 5. */
export const BLINK = 1 << 3;
/** Attribute: SGR 7. */
export const REVERSE = 1 << 4;
/** Attribute: SGR 8. */
export const INVISIBLE = 1 << 5;
/** Attribute: SGR 9. */
export const STRIKE = 1 << 6;
/** Attribute: SGR 53. */
export const OVERLINE = 1 << 7;

/** Attribute: where the underline's style starts. Its values are those of SGR 4:n. */
export const UNDERLINE_SHIFT = 8;
/** Attribute: the underline's style, one of the five below or 0. */
export const UNDERLINE_MASK = 7 << UNDERLINE_SHIFT;
/** Underline style: SGR 4. */
export const UNDERLINE_SINGLE = 1 << UNDERLINE_SHIFT;
/** Underline style: SGR 4:2. */
export const UNDERLINE_DOUBLE = 2 << UNDERLINE_SHIFT;
/** Underline style: SGR 4:3. */
export const UNDERLINE_CURLY = 3 << UNDERLINE_SHIFT;
/** Underline style: SGR 4:4. */
export const UNDERLINE_DOTTED = 4 << UNDERLINE_SHIFT;
/** Underline style: SGR 4:5. */
export const UNDERLINE_DASHED = 5 << UNDERLINE_SHIFT;

/** Attribute: a selective erase spares the cell. */
export const PROTECTED = 1 << 11;
/** Attribute: where the extensions' five bits start. */
export const CUSTOM_SHIFT = 12;
/** Attribute: five bits that mean something only to extensions. */
export const CUSTOM_MASK = 31 << CUSTOM_SHIFT;
/** Attribute: `attrs >>> EXTRA_SHIFT` is the id of the cell's `Extra`, or 0. */
export const EXTRA_SHIFT = 17;
/** Attribute: the bits of that id. */
export const EXTRA_MASK = -1 << EXTRA_SHIFT;

/** What few cells have. Cells of one link share its `link` and `linkId`. */
export interface Extra {
  /** A cell colour; `DEFAULT_COLOR` means the colour of the text. */
  readonly underlineColor: number;
  /** The target of an OSC 8 link, or "". */
  readonly link: string;
  /** The id that the program gave the link, or "". */
  readonly linkId: string;
}

/** The three style words of a cell, as the next printed character gets them. */
export class Pen {
  fg = DEFAULT_COLOR;
  bg = DEFAULT_COLOR;
  attrs = 0;

  /** Takes on another pen's style. */
  copy(other: Pen): void {
    this.fg = other.fg;
    this.bg = other.bg;
    this.attrs = other.attrs;
  }
}
