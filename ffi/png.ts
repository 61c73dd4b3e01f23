// libpng's simplified API, which reports errors by result instead of by `longjmp`.

import { type Library, openLibrary } from "./library.ts";
import { LONG } from "./memory.ts";

export const png_image = {
  sizeof: 104,
  version: 8,
  width: 12,
  height: 16,
  format: 20,
  flags: 24,
} as const;

export const PNG_IMAGE_VERSION = 1;
export const PNG_FORMAT_RGBA = 3;
export const PNG_IMAGE_FLAG_16BIT_sRGB = 4;

const SYMBOLS = {
  png_image_begin_read_from_memory: { parameters: ["buffer", "buffer", LONG], result: "i32" },
  png_image_finish_read: {
    parameters: ["buffer", "pointer", "buffer", "i32", "pointer"],
    result: "i32",
  },
  png_image_free: { parameters: ["buffer"], result: "void" },
} as const;

let library: Library<typeof SYMBOLS> | undefined;

/** Loads the library at the first call, or throws `MissingLibrary`. */
export function loadPng(): Library<typeof SYMBOLS> {
  return library ??= openLibrary("libpng16.so.16", "libpng16-16", SYMBOLS);
}
