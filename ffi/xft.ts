// libXft, for the font defaults (dpi, hinting, subpixel order) that all Xft programs share.

import { type Library, openLibrary } from "./library.ts";

const symbols = {
  XftDefaultSubstitute: { parameters: ["pointer", "i32", "pointer"], result: "void" },
} as const;

let library: Library<typeof symbols> | undefined;

/** Loads libXft on first use. */
export function xft(): Library<typeof symbols> {
  return library ??= openLibrary("libXft.so.2", "libxft2", symbols);
}
