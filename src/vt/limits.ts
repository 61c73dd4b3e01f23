// Every bound on what a program's output can make the emulator hold or do.
// docs/limits.md states them; the bounds on images are in graphics/.

/** A wide character must fit on a row. */
export const MIN_COLUMNS = 2;
/** A packed scrollback line must fit in one chunk, with its length in 13 bits. */
export const MAX_COLUMNS = 4096;
/** An 8K screen with the smallest font has fewer. */
export const MAX_ROWS = 2048;

/** Parameters and sub-parameters of a sequence. Three true colours with attributes take 30. */
export const MAX_PARAMETERS = 64;
/** Larger values are clamped, as xterm clamps them. */
export const MAX_PARAMETER_VALUE = 65535;
/** Bytes of an OSC string: the base64 of 3 MiB sent to the clipboard. */
export const MAX_OSC_BYTES = 4 << 20;
/** Bytes of a DCS string that is not an image. */
export const MAX_DCS_BYTES = 4096;
/** Fields of one OSC: a colour and a name for each palette entry, with room to spare. */
export const MAX_OSC_FIELDS = 1024;
/** Characters of a title, a font list, a colour name, a window property or a folder. */
export const MAX_NAME_LENGTH = 4096;
/** Entries of the title stack, as in xterm. The oldest is dropped. */
export const MAX_TITLE_STACK = 10;
/** Entries of XTPUSHSGR's stack, as in xterm. A further push is dropped. */
export const MAX_PEN_STACK = 10;
/** Distinct window properties that OSC 3 may name. */
export const MAX_PROPERTIES = 64;
/** Entries of each screen's stack of keyboard flags. The oldest is dropped. */
export const MAX_KEYBOARD_STACK = 16;

/** UTF-16 units of one cell. The longest emoji takes 15; Unicode's stream-safe text, 31. */
export const MAX_CLUSTER_LENGTH = 32;
/** Distinct clusters held at once, counting each start of one. A power of two. */
export const MAX_CLUSTERS = 1 << 16;
/** Distinct links and underline colours held at once: what a cell has bits for. */
export const MAX_EXTRAS = 1 << 15;
/** Characters of a link's target and options. */
export const MAX_LINK_LENGTH = 8192;
/** Characters of all links together. */
export const MAX_LINK_TOTAL = 4 << 20;

/** Narrowing may stretch the scrollback to this many times `saveLines` before it drops lines. */
export const MAX_REFLOW_STRETCH = 16;
/** However large `saveLines` is, narrowing stretches the scrollback by no more rows than this. */
export const MAX_REFLOW_EXTRA_ROWS = 1_000_000;

/** Images that share one row. The lowest is dropped. */
export const MAX_ROW_STRIPS = 256;
/** See-through sixels that may lie on top of one another, as an animation's frames do. */
export const MAX_SIXEL_LAYERS = 16;
