// libfribidi: the Unicode bidirectional algorithm.

import { type Library, openLibrary } from "./library.ts";

export const FRIBIDI_PAR_LTR = 0x110;
export const FRIBIDI_PAR_RTL = 0x111;
export const FRIBIDI_PAR_WLTR = 0x20;
export const FRIBIDI_PAR_WRTL = 0x21;

const symbols = {
  fribidi_get_bidi_types: { parameters: ["buffer", "i32", "buffer"], result: "void" },
  fribidi_get_bracket_types: { parameters: ["buffer", "i32", "buffer", "buffer"], result: "void" },
  fribidi_get_par_embedding_levels_ex: {
    parameters: ["buffer", "buffer", "i32", "buffer", "buffer"],
    result: "i8",
  },
  fribidi_reorder_line: {
    parameters: ["u32", "buffer", "i32", "i32", "u32", "buffer", "buffer", "buffer"],
    result: "i8",
  },
  fribidi_get_mirror_char: { parameters: ["u32", "buffer"], result: "i32" },
} as const;

let library: Library<typeof symbols> | undefined;

/** Loads libfribidi on first use. */
export function fribidi(): Library<typeof symbols> {
  return library ??= openLibrary("libfribidi.so.0", "libfribidi0", symbols);
}
