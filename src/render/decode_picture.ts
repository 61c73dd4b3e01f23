// Decodes the JPEG, GIF and TIFF files that programs send, with gdk-pixbuf loaded on first use.

import { type Bytes, cString } from "../../ffi/memory.ts";
import { loadPixbuf } from "../../ffi/pixbuf.ts";
import type { ImageCodecs } from "../vt/mod.ts";
import { withUprightPixels } from "./background/decode_image_file.ts";

/** By their first two bytes. gdk-pixbuf knows more, but some, such as SVG, would open files. */
const FORMATS: Readonly<Record<string, string>> = {
  ffd8: "jpeg",
  4749: "gif",
  4949: "tiff",
  "4d4d": "tiff",
};

/** Each scan of a progressive JPEG costs a pass over all its pixels. Encoders write about ten. */
const MAX_SCANS = 64;

const SIZE_PREPARED = { parameters: ["pointer", "i32", "i32"], result: "void" } as const;

function countScans(jpeg: Bytes): number {
  let count = 0;
  for (let at = 1; at < jpeg.length; at++) if (jpeg[at] === 0xda && jpeg[at - 1] === 0xff) count++;
  return count;
}

/** See {@link ImageCodecs.decodePicture}. */
export const decodePicture: ImageCodecs["decodePicture"] = (data, admit) => {
  const format = FORMATS[data.subarray(0, 2).toHex()];
  if (!format || (format === "jpeg" && countScans(data) > MAX_SCANS)) return undefined;
  const pixbuf = loadPixbuf();
  const loader = pixbuf.gdk_pixbuf_loader_new_with_type(cString(format), null);
  if (loader === null) return undefined;
  let admitted = false;
  const onSize = new Deno.UnsafeCallback(SIZE_PREPARED, (_, width, height) => {
    // Only a JPEG is shrunk as it is decoded. A size of 0 makes the loader give up.
    const size = admit(width, height, format === "jpeg");
    admitted = size !== undefined;
    pixbuf.gdk_pixbuf_loader_set_size(loader, size?.width ?? 0, size?.height ?? 0);
  });
  try {
    pixbuf.g_signal_connect_data(loader, cString("size-prepared"), onSize.pointer, null, null, 0);
    const written = pixbuf.gdk_pixbuf_loader_write(loader, data, data.length, null);
    const whole = pixbuf.gdk_pixbuf_loader_close(loader, null) && written && admitted;
    const image = whole ? pixbuf.gdk_pixbuf_loader_get_pixbuf(loader) : null;
    if (image === null) return undefined;
    return withUprightPixels(image, (pixels) => ({ ...pixels, rgba: pixels.rgba.slice() }));
  } finally {
    pixbuf.g_object_unref(loader);
    onSize.close();
  }
};
