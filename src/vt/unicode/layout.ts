// How a code point's properties are packed into one byte, shared with the table's generator.
// The byte is zero for an ordinary narrow character, so most of the table is never touched.

/** The low bits hold the width XOR 1. */
export const WIDTH_MASK = 0b11;
/** Set when the character is drawn as a colour emoji unless a selector says otherwise. */
export const EMOJI_PRESENTATION = 0b100;
/** The high bits hold a {@link BreakClass}. */
export const CLASS_SHIFT = 3;

/** Grapheme_Cluster_Break, split further where UAX #29's rules or a cluster's width need it. */
export const BreakClass = {
  Other: 0,
  Control: 1,
  RegionalIndicator: 2,
  Pictograph: 3,
  Consonant: 4,
  L: 5,
  V: 6,
  T: 7,
  LV: 8,
  LVT: 9,
  // From here on, a character joins whatever precedes it.
  SpacingMark: 10,
  Extend: 11,
  NonJoiner: 12,
  Joiner: 13,
  Linker: 14,
  EmojiSelector: 15,
} as const;
