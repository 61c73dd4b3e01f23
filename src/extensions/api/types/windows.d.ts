// Grabs and X calls.

import type { Octets } from "./screen.d.ts";

/** A property's value: bytes in format 8, numbers in formats 16 and 32. */
export type WindowProperty = [type: number, format: number, data: Uint8Array | number[]];

/**
 * X calls work as Xlib's do, without the display. `window` covers this terminal's windows and those
 * of terminals that the extension made or listed; any other window needs `x11`, which includes
 * `window`. Grabs end with the extension, and when one of its listeners throws.
 */
export interface TerminalWindows {
  /** The top-level window. @scope none */
  readonly parent: number;
  /** The window over the text area. @scope none */
  readonly vt: number;
  /** The top-level window's distance from the screen's left edge, in pixels. @scope window */
  readonly parentX: number;
  /** The top-level window's distance from the screen's top edge, in pixels. @scope window */
  readonly parentY: number;
  /** The root window. @scope none */
  readonly DefaultRootWindow: number;
  /**
   * Asks for more events on `vt`, such as `dxvt.PointerMotionMask`. For key and mouse events `keys`
   * is the scope instead. @scope window
   */
  vtEmaskAdd(mask: number): void;
  /** Sets or clears the urgency hint. @scope window */
  setUrgency(urgent: boolean): void;
  /**
   * Sends the window manager a request about the top-level window, as the EWMH describes: an atom
   * such as `_NET_WM_STATE`, and up to five numbers. @scope window
   */
  sendWmMessage(type: number, data: readonly number[]): void;
  /** Sets a synchronous grab for a button, on `vt` by default. @scope keys */
  grabButton(button: number, modifiers: number, window?: number): boolean;
  /** Undoes `grabButton`. @scope keys */
  ungrabButton(button: number, modifiers: number, window?: number): void;
  /** Grabs the pointer and the keyboard, and says whether that worked. @scope keys */
  grab(time: number, sync?: boolean): boolean;
  /** Undoes `grab`. @scope keys */
  ungrab(): void;
  /** Lets events flow again after a synchronous grab. @scope keys */
  allowEventsAsync(): void;
  /** Lets events flow until the next key or button event. @scope keys */
  allowEventsSync(): void;
  /** Ends the grab, and delivers its event as if there had been none. @scope keys */
  allowEventsReplay(): void;
  /**
   * Grabs a key on the whole display; it then arrives at the `rootEvent` hook. Gives false if
   * another program has it. @scope x11
   */
  XGrabKey(keycode: number, modifiers: number): boolean;
  /** Undoes `XGrabKey`. @scope x11 */
  XUngrabKey(keycode: number, modifiers: number): void;
  /** The atom of a name; 0 if `onlyIfExists` and there is none. @scope window */
  XInternAtom(name: string, onlyIfExists?: boolean): number;
  /** The name of an atom. @scope window */
  XGetAtomName(atom: number): string | undefined;
  /** The properties that a window has. @scope window */
  XListProperties(window: number): number[];
  /** A property's value. Those that carry selections also need `selection`. @scope window */
  XGetWindowProperty(window: number, property: number): WindowProperty | undefined;
  /** Replaces a property. The resource database also needs `terminals`. @scope window */
  XChangeProperty(
    window: number,
    property: number,
    type: number,
    format: number,
    data: Octets | readonly number[],
  ): void;
  /** Deletes a property. @scope window */
  XDeleteProperty(window: number, property: number): void;
  /** Moves a window into another. @scope window */
  XReparentWindow(window: number, parent: number, x?: number, y?: number): void;
  /** Shows a window. @scope window */
  XMapWindow(window: number): void;
  /** Hides a window. @scope window */
  XUnmapWindow(window: number): void;
  /** Puts a window above its siblings. @scope window */
  XRaiseWindow(window: number): void;
  /** Gives a window the keyboard focus. @scope window */
  XSetInputFocus(window: number, time?: number): void;
  /** Moves and resizes a window. @scope window */
  XMoveResizeWindow(window: number, x: number, y: number, width: number, height: number): void;
  /** Resizes a window, and leaves it where it is. @scope window */
  XResizeWindow(window: number, width: number, height: number): void;
  /** A window's place in its parent, and its size. The root needs no `x11`. @scope window */
  XGetGeometry(window: number): [x: number, y: number, width: number, height: number] | undefined;
  /** Converts a point between two windows. The root needs no `x11`. @scope window */
  XTranslateCoordinates(
    source: number,
    destination: number,
    x: number,
    y: number,
  ): [x: number, y: number, child: number] | undefined;
  /**
   * Adds and removes event mask bits on a window. Key and mouse events also need `keys`.
   * @scope window
   */
  XChangeInput(window: number, add: number, remove?: number): void;
  /** The core fonts whose names match a pattern with `*` and `?`. @scope none */
  XListFonts(pattern: string): string[];
  /** The full name of the core font that an alias or a pattern opens. @scope none */
  XGetFontName(name: string): string | undefined;
  /** The keysym of a name such as "Return", or 0. @scope none */
  XStringToKeysym(name: string): number;
  /** The name of a keysym. @scope none */
  XKeysymToString(keysym: number): string | undefined;
  /** The code of the key that has a keysym, or 0. @scope none */
  XKeysymToKeycode(keysym: number): number;
  /** A key's keysym, or 0. `index` is 1 for Shift, plus 2 for each further layout. @scope none */
  XKeycodeToKeysym(keycode: number, index: number): number;
}
