// gdk-pixbuf, which decodes image files, and the few GLib functions that go with it.

import { type Library, openLibrary } from "./library.ts";
import { LONG } from "./memory.ts";

export const GError = { sizeof: 16, domain: 0, code: 4, message: 8 } as const;

const SYMBOLS = {
  gdk_pixbuf_get_file_info: { parameters: ["buffer", "buffer", "buffer"], result: "pointer" },
  gdk_pixbuf_new_from_file: { parameters: ["buffer", "buffer"], result: "pointer" },
  gdk_pixbuf_apply_embedded_orientation: { parameters: ["pointer"], result: "pointer" },
  gdk_pixbuf_add_alpha: { parameters: ["pointer", "i32", "u8", "u8", "u8"], result: "pointer" },
  gdk_pixbuf_get_width: { parameters: ["pointer"], result: "i32" },
  gdk_pixbuf_get_height: { parameters: ["pointer"], result: "i32" },
  gdk_pixbuf_get_rowstride: { parameters: ["pointer"], result: "i32" },
  gdk_pixbuf_read_pixels: { parameters: ["pointer"], result: "pointer" },
  gdk_pixbuf_loader_new_with_type: { parameters: ["buffer", "pointer"], result: "pointer" },
  gdk_pixbuf_loader_set_size: { parameters: ["pointer", "i32", "i32"], result: "void" },
  gdk_pixbuf_loader_write: { parameters: ["pointer", "buffer", LONG, "pointer"], result: "i32" },
  gdk_pixbuf_loader_close: { parameters: ["pointer", "pointer"], result: "i32" },
  gdk_pixbuf_loader_get_pixbuf: { parameters: ["pointer"], result: "pointer" },
  g_signal_connect_data: {
    parameters: ["pointer", "buffer", "pointer", "pointer", "pointer", "i32"],
    result: "void",
  },
  g_object_unref: { parameters: ["pointer"], result: "void" },
  g_error_free: { parameters: ["pointer"], result: "void" },
} as const;

let library: Library<typeof SYMBOLS> | undefined;

/** Loads the library at the first call, or throws `MissingLibrary`. */
export function loadPixbuf(): Library<typeof SYMBOLS> {
  return library ??= openLibrary("libgdk_pixbuf-2.0.so.0", "libgdk-pixbuf-2.0-0", SYMBOLS);
}
