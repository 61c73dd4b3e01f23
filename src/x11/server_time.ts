// The X server's clock, for requests that no event of the user's gave a time.

import { Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import { XEvent, XPropertyEvent } from "../../ffi/xlib_structs.ts";
import type { Display } from "./display.ts";
import { latin1Property, setProperty } from "./properties.ts";
import { createInputWindow, destroyWindow } from "./windows.ts";

/** The time now. X tells it only in events, so this causes one, and takes a round trip. */
export function serverTime(display: Display): number {
  const { pointer, root } = display;
  const window = createInputWindow(display, root);
  const event = new Struct(XEvent.sizeof);
  xlib.XSelectInput(pointer, window, X.PropertyChangeMask);
  setProperty(display, window, X.XA_STRING, latin1Property(""));
  xlib.XSync(pointer, 0);
  xlib.XCheckTypedWindowEvent(pointer, window, X.PropertyNotify, event.bytes);
  destroyWindow(display, window);
  return event.uint(XPropertyEvent.time);
}
