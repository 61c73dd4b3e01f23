// libharfbuzz: turns the code points of a cluster into positioned glyphs.

import { type Library, openLibrary } from "./library.ts";

export const HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES = 8;

export const hb_glyph_info_t = { sizeof: 20, codepoint: 0 } as const;
export const hb_glyph_position_t = { sizeof: 20, x_advance: 0, x_offset: 8, y_offset: 12 } as const;

const symbols = {
  hb_ft_font_create: { parameters: ["pointer", "pointer"], result: "pointer" },
  hb_font_destroy: { parameters: ["pointer"], result: "void" },
  hb_buffer_create: { parameters: [], result: "pointer" },
  hb_buffer_destroy: { parameters: ["pointer"], result: "void" },
  hb_buffer_set_flags: { parameters: ["pointer", "u32"], result: "void" },
  hb_buffer_add_utf8: { parameters: ["pointer", "buffer", "i32", "u32", "i32"], result: "void" },
  hb_buffer_guess_segment_properties: { parameters: ["pointer"], result: "void" },
  hb_buffer_get_length: { parameters: ["pointer"], result: "u32" },
  hb_buffer_get_glyph_infos: { parameters: ["pointer", "pointer"], result: "pointer" },
  hb_buffer_get_glyph_positions: { parameters: ["pointer", "pointer"], result: "pointer" },
  hb_shape: { parameters: ["pointer", "pointer", "pointer", "u32"], result: "void" },
} as const;

let library: Library<typeof symbols> | undefined;

/** Loads libharfbuzz on first use. */
export function harfbuzz(): Library<typeof symbols> {
  return library ??= openLibrary("libharfbuzz.so.0", "libharfbuzz0b", symbols);
}
