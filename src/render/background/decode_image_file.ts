// Reads an image file in any format that gdk-pixbuf knows.

import { borrowBytes, type Bytes, cString, readCString, Struct } from "../../../ffi/memory.ts";
import { GError, loadPixbuf } from "../../../ffi/pixbuf.ts";
import { checkSize } from "./pixels.ts";

/** Rows from the top, without padding; red, green, blue and straight alpha, a byte each. */
export interface DecodedImage {
  width: number;
  height: number;
  rgba: Bytes;
}

/** What tells one content of an image file from the next. Throws if there is no such file. */
export function imageFileVersion(path: string): string {
  let info: Deno.FileInfo;
  try {
    info = Deno.statSync(path);
  } catch (cause) {
    const reason = (cause as Error).message.replace(/ \(os error.*/s, "");
    throw new Error(`cannot load the image ${path}: ${reason}`, { cause });
  }
  // Opening a pipe or a device could block for ever.
  if (!info.isFile) throw new Error(`cannot load the image ${path}: it is not a regular file`);
  return `${info.ino} ${info.size} ${info.mtime?.getTime()}`;
}

/** Decodes a file, upright as its EXIF data says, or throws an error that names it and the cause. */
export function decodeImageFile(path: string): DecodedImage {
  return withImageFile(path, (image) => ({ ...image, rgba: image.rgba.slice() }));
}

/**
 * The same, but `use` only borrows the pixels, and may change them. A copy would stay in memory
 * until a garbage collection, which an idle terminal never has.
 */
export function withImageFile<T>(path: string, use: (image: DecodedImage) => T): T {
  imageFileVersion(path);
  const pixbuf = loadPixbuf();
  const name = cString(path);
  const [width, height, error] = [new Struct(4), new Struct(4), new Struct(8)];
  if (pixbuf.gdk_pixbuf_get_file_info(name, width.bytes, height.bytes) !== null) {
    checkSize(width.int(0), height.int(0), `the image ${path}`);
  }
  const loaded = pixbuf.gdk_pixbuf_new_from_file(name, error.bytes);
  if (loaded === null) {
    const reason = readCString(Struct.at(error.pointer(0), GError.sizeof).pointer(GError.message));
    pixbuf.g_error_free(error.pointer(0));
    throw new Error(`cannot load the image ${path}: ${reason}`);
  }
  try {
    return withUprightPixels(loaded, use);
  } finally {
    pixbuf.g_object_unref(loaded);
  }
}

/** Lends `use` the pixels of a GdkPixbuf, which stays the caller's. */
export function withUprightPixels<T>(
  loaded: Deno.PointerObject,
  use: (image: DecodedImage) => T,
): T {
  const pixbuf = loadPixbuf();
  const upright = pixbuf.gdk_pixbuf_apply_embedded_orientation(loaded);
  const image = upright && pixbuf.gdk_pixbuf_add_alpha(upright, 0, 0, 0, 0);
  if (upright) pixbuf.g_object_unref(upright);
  if (!image) throw new Error("cannot load an image: out of memory");
  try {
    return use(borrowPixels(image));
  } finally {
    pixbuf.g_object_unref(image);
  }
}

/** The pixels of an image that is ours alone, with any padding between its rows closed up. */
function borrowPixels(image: Deno.PointerObject): DecodedImage {
  const pixbuf = loadPixbuf();
  const width = pixbuf.gdk_pixbuf_get_width(image);
  const height = pixbuf.gdk_pixbuf_get_height(image);
  const stride = pixbuf.gdk_pixbuf_get_rowstride(image);
  const rows = borrowBytes(pixbuf.gdk_pixbuf_read_pixels(image), stride * (height - 1) + width * 4);
  for (let y = 1; y < height && stride !== width * 4; y++) {
    rows.copyWithin(y * width * 4, y * stride, y * stride + width * 4);
  }
  return { width, height, rgba: rows.subarray(0, width * height * 4) };
}
