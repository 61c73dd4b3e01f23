// Connects to an X server without holding up the threads that serve other displays.

import { cString } from "../../ffi/memory.ts";
import { xcb } from "../../ffi/xcb.ts";
import { xlib } from "../../ffi/xlib.ts";
import { ON_DISPLAY_THREAD } from "./launch.ts";

/**
 * `XOpenDisplay`. That waits for the server's greeting with a lock held that all threads need in
 * order to draw, so in a daemon the server must first have greeted a connection that takes none.
 */
export function openDisplay(name: string): Deno.PointerValue {
  if (!ON_DISPLAY_THREAD) return xlib.XOpenDisplay(cString(name));
  const trial = xcb().xcb_connect(cString(name), null);
  const display = xcb().xcb_connection_has_error(trial) ? null : xlib.XOpenDisplay(cString(name));
  // No sooner, since a server resets when its last client leaves.
  xcb().xcb_disconnect(trial);
  return display;
}
