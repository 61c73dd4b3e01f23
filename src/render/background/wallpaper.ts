// Finds the wallpaper, by the properties that programs such as feh leave on the root window.

import { cString, Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import { XA_PIXMAP } from "../../../ffi/xlib_constants.ts";
import { xrender } from "../../../ffi/xrender.ts";
import type { RenderContext } from "../context.ts";
import { Surface } from "./surface.ts";

const PROPERTIES = ["_XROOTPMAP_ID", "ESETROOT_PMAP_ID"];

/** A copy of the wallpaper, which its owner may free at any time. Throws if there is none. */
export function copyWallpaper(context: RenderContext): Surface {
  const { display } = context;
  for (const property of PROPERTIES) {
    const pixmap = pixmapIn(context, property);
    const [width, height, unused] = [4, 4, 8].map((size) => new Struct(size));
    const _ = unused.bytes;
    if (!pixmap || !xlib.XGetGeometry(display, pixmap, _, _, _, width.bytes, height.bytes, _, _)) {
      continue;
    }
    const copy = new Surface(context, width.uint(0), height.uint(0));
    const visual = xlib.XDefaultVisual(display, context.connection.screen);
    const format = xrender().XRenderFindVisualFormat(display, visual);
    const picture = xrender().XRenderCreatePicture(display, pixmap, format, 0, null);
    copy.drawPicture(picture, 0, 0);
    xrender().XRenderFreePicture(display, picture);
    return copy;
  }
  throw new Error(
    `there is no wallpaper to show; set one with a program that sets ${PROPERTIES[0]}, such as feh`,
  );
}

function pixmapIn({ display, connection: { root } }: RenderContext, property: string): number {
  const atom = xlib.XInternAtom(display, cString(property), 0);
  const [format, count, data, unused] = [4, 8, 8, 8].map((size) => new Struct(size));
  const _ = unused.bytes;
  // deno-fmt-ignore
  xlib.XGetWindowProperty(display, root, atom, 0, 1, 0, XA_PIXMAP, _, format.bytes, count.bytes, _, data.bytes);
  const found = format.int(0) === 32 && count.uint(0) > 0;
  const pixmap = found ? Struct.at(data.pointer(0), 8).uint(0) : 0;
  xlib.XFree(data.pointer(0));
  return pixmap;
}
