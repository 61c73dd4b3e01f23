// libfontconfig: font patterns, matching, and which characters a font has.

import { type Library, openLibrary } from "./library.ts";

export const FcResultMatch = 0;
export const FcMatchPattern = 0;
export const FcValueBindingStrong = 1;

export const FC_WEIGHT_BOLD = 200;
export const FC_SLANT_ITALIC = 100;
export const FC_HINT_NONE = 0;
export const FC_HINT_SLIGHT = 1;
export const FC_HINT_FULL = 3;
export const FC_RGBA_RGB = 1;
export const FC_RGBA_BGR = 2;
export const FC_RGBA_VRGB = 3;
export const FC_RGBA_VBGR = 4;
export const FC_LCD_DEFAULT = 1;
export const FC_CHARSET_MAP_SIZE = 8;

export const FcFontSet = { sizeof: 16, nfont: 0, fonts: 8 } as const;
export const FcMatrix = { sizeof: 32, xx: 0, xy: 8, yx: 16, yy: 24 } as const;
export const FcValue = { sizeof: 16, type: 0, u: 8 } as const;

const GETTER = { parameters: ["pointer", "buffer", "i32", "buffer"], result: "i32" } as const;

const symbols = {
  FcInit: { parameters: [], result: "i32", nonblocking: true },
  FcInitBringUptoDate: { parameters: [], result: "i32" },
  FcNameParse: { parameters: ["buffer"], result: "pointer" },
  FcNameConstant: { parameters: ["buffer", "buffer"], result: "i32" },
  FcPatternDuplicate: { parameters: ["pointer"], result: "pointer" },
  FcPatternDestroy: { parameters: ["pointer"], result: "void" },
  FcPatternDel: { parameters: ["pointer", "buffer"], result: "i32" },
  FcPatternAddInteger: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  FcPatternAddDouble: { parameters: ["pointer", "buffer", "f64"], result: "i32" },
  FcPatternAddBool: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  FcPatternAddString: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  FcPatternGet: GETTER,
  FcPatternGetBool: GETTER,
  FcPatternGetDouble: GETTER,
  FcPatternGetString: GETTER,
  FcPatternGetMatrix: GETTER,
  FcPatternGetCharSet: GETTER,
  FcPatternGetWithBinding: {
    parameters: ["pointer", "buffer", "i32", "buffer", "buffer"],
    result: "i32",
  },
  FcConfigSubstitute: { parameters: ["pointer", "pointer", "i32"], result: "i32" },
  FcFontMatch: { parameters: ["pointer", "pointer", "buffer"], result: "pointer" },
  FcFontSort: { parameters: ["pointer", "pointer", "i32", "pointer", "buffer"], result: "pointer" },
  FcFontRenderPrepare: { parameters: ["pointer", "pointer", "pointer"], result: "pointer" },
  FcFontSetDestroy: { parameters: ["pointer"], result: "void" },
  FcCharSetNextPage: { parameters: ["pointer", "buffer", "buffer"], result: "u32" },
} as const;

let library: Library<typeof symbols> | undefined;

/** Loads libfontconfig on first use. */
export function fontconfig(): Library<typeof symbols> {
  return library ??= openLibrary("libfontconfig.so.1", "libfontconfig1", symbols);
}
