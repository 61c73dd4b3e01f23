// Takes the pointer and the keyboard, for a menu or for an extension.

import { xlib } from "../../../ffi/xlib.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import type { Display } from "../../x11/display.ts";

/** What a grab of the pointer reports. */
export const POINTER_EVENTS = X.ButtonPressMask | X.ButtonReleaseMask | X.PointerMotionMask;

/** Grabs both for a window, and gives the function that lets go; or grabs neither. */
export function grabInput(display: Display, window: number, time: number, mode: number) {
  const { pointer } = display;
  const release = (): void => {
    if (display.lost) return;
    xlib.XUngrabPointer(pointer, 0);
    xlib.XUngrabKeyboard(pointer, 0);
    display.host.wake();
  };
  const grabbed = xlib.XGrabPointer(pointer, window, 0, POINTER_EVENTS, mode, mode, 0, 0, time) ===
      X.GrabSuccess &&
    xlib.XGrabKeyboard(pointer, window, 0, mode, mode, time) === X.GrabSuccess;
  if (grabbed) return release;
  release();
}
