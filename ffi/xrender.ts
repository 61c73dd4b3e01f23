// libXrender: pictures, glyph sets and compositing in the X server.

import { type Library, openLibrary } from "./library.ts";

export const PictOpSrc = 1;
export const PictOpOver = 3;
export const PictOpOutReverse = 8;
export const PictOpAdd = 12;

export const PictStandardARGB32 = 0;
export const PictStandardA8 = 2;

export const CPRepeat = 1;
export const RepeatNone = 0;
export const RepeatNormal = 1;
export const RepeatPad = 2;
export const RepeatReflect = 3;

export const XRenderPictureAttributes = { sizeof: 72, repeat: 0 } as const;
export const XRenderColor = { sizeof: 8, red: 0, green: 2, blue: 4, alpha: 6 } as const;
export const XGlyphInfo = {
  sizeof: 12,
  width: 0,
  height: 2,
  x: 4,
  y: 6,
  xOff: 8,
  yOff: 10,
} as const;

const symbols = {
  XRenderFindStandardFormat: { parameters: ["pointer", "i32"], result: "pointer" },
  XRenderFindVisualFormat: { parameters: ["pointer", "pointer"], result: "pointer" },
  XRenderCreatePicture: {
    parameters: ["pointer", "u32", "pointer", "u32", "buffer"],
    result: "u32",
  },
  XRenderCreateSolidFill: { parameters: ["pointer", "buffer"], result: "u32" },
  XRenderChangePicture: { parameters: ["pointer", "u32", "u32", "buffer"], result: "void" },
  XRenderFreePicture: { parameters: ["pointer", "u32"], result: "void" },
  XRenderSetPictureTransform: { parameters: ["pointer", "u32", "buffer"], result: "void" },
  XRenderSetPictureFilter: {
    parameters: ["pointer", "u32", "buffer", "buffer", "i32"],
    result: "void",
  },
  XRenderSetPictureClipRectangles: {
    parameters: ["pointer", "u32", "i32", "i32", "buffer", "i32"],
    result: "void",
  },
  XRenderComposite: {
    // deno-fmt-ignore
    parameters: [
      "pointer", "i32", "u32", "u32", "u32", "i32", "i32", "i32", "i32", "i32", "i32", "u32", "u32",
    ],
    result: "void",
  },
  XRenderFillRectangle: {
    parameters: ["pointer", "i32", "u32", "buffer", "i32", "i32", "u32", "u32"],
    result: "void",
  },
  XRenderCreateGlyphSet: { parameters: ["pointer", "pointer"], result: "u32" },
  XRenderFreeGlyphSet: { parameters: ["pointer", "u32"], result: "void" },
  XRenderAddGlyphs: {
    parameters: ["pointer", "u32", "buffer", "buffer", "i32", "buffer", "i32"],
    result: "void",
  },
  XRenderCompositeString32: {
    // deno-fmt-ignore
    parameters: [
      "pointer", "i32", "u32", "u32", "pointer", "u32", "i32", "i32", "i32", "i32", "buffer", "i32",
    ],
    result: "void",
  },
} as const;

/** The functions of libXrender. */
export type Xrender = Library<typeof symbols>;

let library: Xrender | undefined;

/** Loads libXrender on first use. */
export function xrender(): Xrender {
  return library ??= openLibrary("libXrender.so.1", "libxrender1", symbols);
}
