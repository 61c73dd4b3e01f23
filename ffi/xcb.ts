// libxcb, on which libX11 is built: only its way to connect.

import { type Library, openLibrary } from "./library.ts";

const symbols = {
  xcb_connect: { parameters: ["buffer", "buffer"], result: "pointer" },
  xcb_connection_has_error: { parameters: ["pointer"], result: "i32" },
  xcb_disconnect: { parameters: ["pointer"], result: "void" },
} as const;

let library: Library<typeof symbols> | undefined;

/** Loads libxcb on first use. */
export function xcb(): Library<typeof symbols> {
  return library ??= openLibrary("libxcb.so.1", "libxcb1", symbols);
}
