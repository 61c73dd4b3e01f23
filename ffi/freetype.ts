// libfreetype: font files and the rasteriser.

import { type Library, openLibrary } from "./library.ts";
import { LONG } from "./memory.ts";

export const FT_FACE_FLAG_SCALABLE = 1;

export const FT_LOAD_NO_SCALE = 1;
export const FT_LOAD_NO_HINTING = 2;
export const FT_LOAD_NO_BITMAP = 8;
export const FT_LOAD_FORCE_AUTOHINT = 32;
export const FT_LOAD_COLOR = 0x100000;
export const FT_LOAD_TARGET_LIGHT = 0x10000;
export const FT_LOAD_TARGET_MONO = 0x20000;
export const FT_LOAD_TARGET_LCD = 0x30000;
export const FT_LOAD_TARGET_LCD_V = 0x40000;

export const FT_RENDER_MODE_NORMAL = 0;
export const FT_RENDER_MODE_MONO = 2;
export const FT_RENDER_MODE_LCD = 3;
export const FT_RENDER_MODE_LCD_V = 4;

export const FT_PIXEL_MODE_MONO = 1;
export const FT_PIXEL_MODE_GRAY2 = 3;
export const FT_PIXEL_MODE_GRAY4 = 4;
export const FT_PIXEL_MODE_LCD = 5;
export const FT_PIXEL_MODE_LCD_V = 6;
export const FT_PIXEL_MODE_BGRA = 7;

export const FT_GLYPH_FORMAT_BITMAP = 0x62697473;

export const FT_FaceRec = {
  sizeof: 248,
  face_flags: 16,
  num_fixed_sizes: 56,
  available_sizes: 64,
  ascender: 138,
  descender: 140,
  glyph: 152,
  size: 160,
} as const;
export const FT_SizeRec = { sizeof: 88, metrics: 24 } as const;
export const FT_Size_Metrics = {
  sizeof: 56,
  x_scale: 8,
  y_scale: 16,
  ascender: 24,
  descender: 32,
  height: 40,
} as const;
export const FT_Bitmap_Size = { sizeof: 32, y_ppem: 24 } as const;
export const FT_GlyphSlotRec = {
  sizeof: 304,
  advance: 128,
  format: 144,
  bitmap: 152,
  bitmap_left: 192,
  bitmap_top: 196,
} as const;
export const FT_Bitmap = {
  sizeof: 40,
  rows: 0,
  width: 4,
  pitch: 8,
  buffer: 16,
  pixel_mode: 26,
} as const;
export const FT_Matrix = { sizeof: 32, xx: 0, xy: 8, yx: 16, yy: 24 } as const;
export const FT_Vector = { sizeof: 16, x: 0, y: 8 } as const;

const symbols = {
  FT_Init_FreeType: { parameters: ["buffer"], result: "i32" },
  FT_Library_SetLcdFilter: { parameters: ["pointer", "i32"], result: "i32" },
  FT_New_Face: { parameters: ["pointer", "buffer", LONG, "buffer"], result: "i32" },
  FT_Done_Face: { parameters: ["pointer"], result: "i32" },
  FT_Set_Char_Size: { parameters: ["pointer", LONG, LONG, "u32", "u32"], result: "i32" },
  FT_Select_Size: { parameters: ["pointer", "i32"], result: "i32" },
  FT_Set_Transform: { parameters: ["pointer", "buffer", "buffer"], result: "void" },
  FT_Load_Sfnt_Table: { parameters: ["pointer", "u32", LONG, "buffer", "buffer"], result: "i32" },
  FT_Get_Char_Index: { parameters: ["pointer", LONG], result: "u32" },
  FT_Load_Glyph: { parameters: ["pointer", "u32", "i32"], result: "i32" },
  FT_GlyphSlot_Embolden: { parameters: ["pointer"], result: "void" },
  FT_Render_Glyph: { parameters: ["pointer", "i32"], result: "i32" },
} as const;

let library: Library<typeof symbols> | undefined;

/** Loads libfreetype on first use. */
export function freetype(): Library<typeof symbols> {
  return library ??= openLibrary("libfreetype.so.6", "libfreetype6", symbols);
}
