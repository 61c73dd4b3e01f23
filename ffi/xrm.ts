// libX11's resource manager.

import { openLibrary } from "./library.ts";
import { XLIB_SONAME } from "./xlib.ts";

export const xrm = openLibrary(XLIB_SONAME, "libx11-6", {
  XrmInitialize: { parameters: [], result: "void" },
  XrmGetStringDatabase: { parameters: ["buffer"], result: "pointer" },
  XrmGetResource: {
    parameters: ["pointer", "buffer", "buffer", "buffer", "buffer"],
    result: "i32",
  },
  XrmSetDatabase: { parameters: ["pointer", "pointer"], result: "void" },
  XrmDestroyDatabase: { parameters: ["pointer"], result: "void" },
});

export const XrmValue = { sizeof: 16, size: 0, addr: 8 } as const;
