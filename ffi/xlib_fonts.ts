// The structs of Xlib's core fonts.

export const XCharStruct = {
  sizeof: 12,
  lbearing: 0,
  rbearing: 2,
  width: 4,
  ascent: 6,
  descent: 8,
} as const;
export const XFontStruct = {
  sizeof: 96,
  fid: 8,
  min_char_or_byte2: 20,
  max_char_or_byte2: 24,
  min_byte1: 28,
  max_byte1: 32,
  min_bounds: 56,
  max_bounds: 68,
  per_char: 80,
  ascent: 88,
  descent: 92,
} as const;
