// What the X server contributes: its resource properties, and the facts that xrdb tells cpp.

import { borrowBytes, cString, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";

/** In 32-bit units: 16 MB, a thousand times a large database. */
const MAX_PROPERTY_LENGTH = 1 << 22;

/**
 * The present value of a property of the root window of `screen`. Xlib keeps a copy of
 * RESOURCE_MANAGER from when it connected, but a daemon must see what xrdb has loaded since.
 */
export function readRootProperty(
  display: Deno.PointerObject,
  screen: number,
  name: string,
): Uint8Array | undefined {
  const atom = xlib.XInternAtom(display, cString(name), 1);
  if (!atom) return undefined;
  const [count, data, ignored] = [new Struct(8), new Struct(8), new Struct(8)];
  xlib.XGetWindowProperty(
    display,
    xlib.XRootWindow(display, screen),
    atom,
    0,
    MAX_PROPERTY_LENGTH,
    0,
    0,
    ignored.bytes,
    ignored.bytes,
    count.bytes,
    ignored.bytes,
    data.bytes,
  );
  const pointer = data.pointer(0);
  if (pointer === null) return undefined;
  const bytes = borrowBytes(pointer, count.uint(0)).slice();
  xlib.XFree(pointer);
  return bytes.length > 0 ? bytes : undefined;
}

/** The macros that xrdb defines, as far as resource files test them. */
export function xrdbSymbols(display: Deno.PointerValue): Record<string, string | number> {
  const host = Deno.hostname();
  const word = host.replace(/\W/g, "_");
  const names = { HOST: host, SERVERHOST: host, CLIENTHOST: host };
  const symbols = { ...names, [`SRVR_${word}`]: 1, [`CLNT_${word}`]: 1 };
  if (display === null) return symbols;
  const screen = xlib.XDefaultScreen(display);
  const height = xlib.XDisplayHeight(display, screen);
  const depth = xlib.XDefaultDepth(display, screen);
  const pixelsPerMetre = Math.round(height * 1000 / (xlib.XDisplayHeightMM(display, screen) || 1));
  return {
    ...symbols,
    ...depth > 1 && { COLOR: 1 },
    WIDTH: xlib.XDisplayWidth(display, screen),
    HEIGHT: height,
    PLANES: depth,
    X_RESOLUTION: pixelsPerMetre,
    Y_RESOLUTION: pixelsPerMetre,
  };
}
