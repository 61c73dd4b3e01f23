// libharfbuzz: turns code points into positioned glyphs.

import { type Library, openLibrary } from "./library.ts";

export const HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES = 8;
export const HB_BUFFER_FLAG_DO_NOT_INSERT_DOTTED_CIRCLE = 16;
export const HB_GLYPH_FLAG_UNSAFE_TO_BREAK = 1;

export const hb_feature_t = { sizeof: 16, tag: 0, value: 4, start: 8, end: 12 } as const;
export const hb_glyph_info_t = { sizeof: 20, codepoint: 0, mask: 4, cluster: 8 } as const;
export const hb_glyph_position_t = { sizeof: 20, x_advance: 0, x_offset: 8, y_offset: 12 } as const;

const symbols = {
  hb_ft_font_create: { parameters: ["pointer", "pointer"], result: "pointer" },
  hb_font_get_face: { parameters: ["pointer"], result: "pointer" },
  hb_font_destroy: { parameters: ["pointer"], result: "void" },
  hb_buffer_create: { parameters: [], result: "pointer" },
  hb_buffer_destroy: { parameters: ["pointer"], result: "void" },
  hb_buffer_clear_contents: { parameters: ["pointer"], result: "void" },
  hb_buffer_set_flags: { parameters: ["pointer", "u32"], result: "void" },
  hb_buffer_add_utf16: { parameters: ["pointer", "buffer", "i32", "u32", "i32"], result: "void" },
  hb_buffer_guess_segment_properties: { parameters: ["pointer"], result: "void" },
  hb_buffer_get_glyph_infos: { parameters: ["pointer", "buffer"], result: "pointer" },
  hb_buffer_get_glyph_positions: { parameters: ["pointer", "pointer"], result: "pointer" },
  hb_shape: { parameters: ["pointer", "pointer", "buffer", "u32"], result: "void" },
  hb_set_create: { parameters: [], result: "pointer" },
  hb_set_destroy: { parameters: ["pointer"], result: "void" },
  hb_set_clear: { parameters: ["pointer"], result: "void" },
  hb_set_next_range: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  hb_ot_layout_collect_lookups: {
    parameters: ["pointer", "u32", "buffer", "buffer", "buffer", "pointer"],
    result: "void",
  },
  hb_ot_layout_lookup_collect_glyphs: {
    parameters: ["pointer", "u32", "u32", "pointer", "pointer", "pointer", "pointer"],
    result: "void",
  },
} as const;

let library: Library<typeof symbols> | undefined;

/** Loads libharfbuzz on first use. */
export function harfbuzz(): Library<typeof symbols> {
  return library ??= openLibrary("libharfbuzz.so.0", "libharfbuzz0b", symbols);
}
