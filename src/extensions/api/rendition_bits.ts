// The bits of a rendition. It must fit 31 bits for `|` and `&` to work, which a cell's style does
// not: so either it holds two palette colours, or it names an entry in a `RenditionTable`.

/** The five bits that are kept for extensions. */
export const CUSTOM_BITS = 31;
/** Bold. */
export const RS_Bold = 1 << 5;
/** Italic. */
export const RS_Italic = 1 << 6;
/** Blinking. */
export const RS_Blink = 1 << 7;
/** Reverse video. */
export const RS_RVid = 1 << 8;
/** Underlined, in any style. */
export const RS_Uline = 1 << 9;
/** Shown as the selection is. */
export const RS_Sel = 1 << 29;
/** All of the above, which mean the same in both forms. */
export const FLAG_BITS = (1 << 10) - 1 | RS_Sel;
/** What a terminal starts with. */
export const DEFAULT_RSTYLE = 0;
/** What an overlay has, unless it is given another. */
export const OVERLAY_RSTYLE = RS_RVid;
/** Where the colours or the table's index start. */
export const BODY_SHIFT = 10;
/** Set when the body is an index. */
export const IN_TABLE = 1 << 28;

/** Colour: 0 is the default foreground, 1 the default background, then the palette from here. */
export const FIRST_PALETTE_COLOR = 2;
/** Colours below this fit in a rendition. */
export const DIRECT_COLORS = 512;
/** Colour: the low 24 bits are 0xRRGGBB. */
export const TRUE_COLOR = 1 << 24;

/** The body for two direct colours. The default colours make 0. */
export function packColors(foreground: number, background: number): number {
  return (foreground | (background ^ 1) << 9) << BODY_SHIFT;
}

/** The foreground of a rendition that is not in the table. */
export function directForeground(rendition: number): number {
  return rendition >> BODY_SHIFT & DIRECT_COLORS - 1;
}

/** The background of a rendition that is not in the table. */
export function directBackground(rendition: number): number {
  return rendition >> BODY_SHIFT + 9 & DIRECT_COLORS - 1 ^ 1;
}
