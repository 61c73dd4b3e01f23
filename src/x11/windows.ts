// Making windows, choosing their visual, and asking where they are.

import { Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import {
  XColor,
  XSetWindowAttributes,
  XVisualInfo,
  XWindowAttributes,
} from "../../ffi/xlib_structs.ts";
import type { Display } from "./display.ts";

/** A visual, with a colormap that suits it. */
export interface Visual {
  readonly visual: Deno.PointerObject;
  readonly depth: number;
  readonly colormap: number;
}

/** A window's place and size, in pixels. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The screen's own visual. */
export function defaultVisual({ pointer, screen }: Display): Visual {
  return {
    visual: xlib.XDefaultVisual(pointer, screen)!,
    depth: xlib.XDefaultDepth(pointer, screen),
    colormap: xlib.XDefaultColormap(pointer, screen),
  };
}

/** The visual with this id, or else a TrueColor one of this depth. Its colormap is never freed. */
export function findVisual(
  display: Display,
  wanted: { id: number } | { depth: number },
): Visual | undefined {
  const info = new Struct(XVisualInfo.sizeof);
  if ("id" in wanted) {
    info.setLong(XVisualInfo.visualid, wanted.id);
    const list = xlib.XGetVisualInfo(
      display.pointer,
      X.VisualIDMask,
      info.bytes,
      new Struct(4).bytes,
    );
    if (list === null) return undefined;
    info.bytes.set(Struct.at(list, XVisualInfo.sizeof).bytes);
    xlib.XFree(list);
  } else if (
    !xlib.XMatchVisualInfo(display.pointer, display.screen, wanted.depth, X.TrueColor, info.bytes)
  ) {
    return undefined;
  }
  const visual = info.pointer(XVisualInfo.visual)!;
  const colormap = xlib.XCreateColormap(display.pointer, display.root, visual, X.AllocNone);
  return { visual, depth: info.int(XVisualInfo.depth), colormap };
}

/** A 0xRRGGBB colour as an `XColor`. */
export function xColor(rgb: number): Struct {
  return new Struct(XColor.sizeof)
    .setShort(XColor.red, (rgb >> 16 & 0xff) * 0x101)
    .setShort(XColor.green, (rgb >> 8 & 0xff) * 0x101)
    .setShort(XColor.blue, (rgb & 0xff) * 0x101);
}

/** What core requests take for a 0xAARRGGBB colour. At an unusual depth it takes a round trip. */
export function pixelValue(display: Display, { depth, colormap }: Visual, argb: number): number {
  if (depth === 32) return argb >>> 0;
  if (depth === 24) return argb & 0xffffff;
  const color = xColor(argb);
  xlib.XAllocColor(display.pointer, colormap, color.bytes);
  return color.uint(XColor.pixel);
}

/** Makes a window to paint in, one pixel large and not yet mapped. */
export function createWindow(
  display: Display,
  parent: number,
  { visual, depth, colormap }: Visual,
  overrideRedirect = false,
): number {
  // No background, and the old pixels kept on a resize: the server never blanks what we painted.
  const attributes = new Struct(XSetWindowAttributes.sizeof)
    .setInt(XSetWindowAttributes.bit_gravity, X.NorthWestGravity)
    .setInt(XSetWindowAttributes.override_redirect, Number(overrideRedirect))
    .setLong(XSetWindowAttributes.colormap, colormap);
  const mask = X.CWBorderPixel | X.CWBitGravity | X.CWOverrideRedirect | X.CWColormap;
  const { pointer } = display;
  return xlib.XCreateWindow(
    pointer,
    parent,
    0,
    0,
    1,
    1,
    0,
    depth,
    X.InputOutput,
    visual,
    mask,
    attributes.bytes,
  );
}

/** Makes an invisible window, not yet mapped. */
export function createInputWindow({ pointer }: Display, parent: number): number {
  return xlib.XCreateWindow(pointer, parent, 0, 0, 1, 1, 0, 0, X.InputOnly, null, 0, null);
}

/** Destroys a window of ours, which its parent's end may have taken already. */
export function destroyWindow(display: Display, window: number): void {
  display.forget(window);
  if (!display.lost) display.quietly(() => xlib.XDestroyWindow(display.pointer, window));
}

/** A window's size and its place within its parent, or undefined if there is no such window. */
export function windowRectangle(display: Display, window: number): Rectangle | undefined {
  const attributes = new Struct(XWindowAttributes.sizeof);
  if (
    !display.quietly(() => xlib.XGetWindowAttributes(display.pointer, window, attributes.bytes))
  ) {
    return undefined;
  }
  const { x, y, width, height } = XWindowAttributes;
  return {
    x: attributes.int(x),
    y: attributes.int(y),
    width: attributes.int(width),
    height: attributes.int(height),
  };
}

/** Where a window's top left corner is on the screen. */
export function positionOnRoot(display: Display, window: number): { x: number; y: number } {
  const [x, y, child] = [new Struct(4), new Struct(4), new Struct(8)];
  xlib.XTranslateCoordinates(
    display.pointer,
    window,
    display.root,
    0,
    0,
    x.bytes,
    y.bytes,
    child.bytes,
  );
  return { x: x.int(0), y: y.int(0) };
}
