// libX11's functions. XIDs, atoms, keysyms and times are 32 bits on the wire, so they are numbers.

import { openLibrary } from "./library.ts";
import { LONG } from "./memory.ts";

export const XLIB_SONAME = "libX11.so.6";

export const xlib = openLibrary(XLIB_SONAME, "libx11-6", {
  // The connection
  XOpenDisplay: { parameters: ["buffer"], result: "pointer" },
  XCloseDisplay: { parameters: ["pointer"], result: "i32" },
  XConnectionNumber: { parameters: ["pointer"], result: "i32" },
  XDefaultScreen: { parameters: ["pointer"], result: "i32" },
  XScreenOfDisplay: { parameters: ["pointer", "i32"], result: "pointer" },
  XRootWindow: { parameters: ["pointer", "i32"], result: "u32" },
  XDefaultVisual: { parameters: ["pointer", "i32"], result: "pointer" },
  XDefaultDepth: { parameters: ["pointer", "i32"], result: "i32" },
  XDefaultColormap: { parameters: ["pointer", "i32"], result: "u32" },
  XDisplayWidth: { parameters: ["pointer", "i32"], result: "i32" },
  XDisplayHeight: { parameters: ["pointer", "i32"], result: "i32" },
  XDisplayHeightMM: { parameters: ["pointer", "i32"], result: "i32" },
  XFlush: { parameters: ["pointer"], result: "i32" },
  XSync: { parameters: ["pointer", "i32"], result: "i32" },
  XFree: { parameters: ["pointer"], result: "i32" },
  XBell: { parameters: ["pointer", "i32"], result: "i32" },

  // Errors
  XESetWireToError: { parameters: ["pointer", "i32", "pointer"], result: "pointer" },
  XSetIOErrorHandler: { parameters: ["pointer"], result: "pointer" },
  XSetIOErrorExitHandler: { parameters: ["pointer", "pointer", "pointer"], result: "void" },
  XGetErrorText: { parameters: ["pointer", "i32", "buffer", "i32"], result: "i32" },
  XNextRequest: { parameters: ["pointer"], result: "u32" },

  // Events
  XPending: { parameters: ["pointer"], result: "i32" },
  XEventsQueued: { parameters: ["pointer", "i32"], result: "i32" },
  XNextEvent: { parameters: ["pointer", "buffer"], result: "i32" },
  XCheckTypedWindowEvent: { parameters: ["pointer", "u32", "i32", "buffer"], result: "i32" },
  XPutBackEvent: { parameters: ["pointer", "buffer"], result: "i32" },
  XSendEvent: { parameters: ["pointer", "u32", "i32", LONG, "buffer"], result: "i32" },
  XSelectInput: { parameters: ["pointer", "u32", LONG], result: "i32" },

  // Visuals and colours
  XMatchVisualInfo: { parameters: ["pointer", "i32", "i32", "i32", "buffer"], result: "i32" },
  XGetVisualInfo: { parameters: ["pointer", LONG, "buffer", "buffer"], result: "pointer" },
  XCreateColormap: { parameters: ["pointer", "u32", "pointer", "i32"], result: "u32" },
  XAllocColor: { parameters: ["pointer", "u32", "buffer"], result: "i32" },
  XParseColor: { parameters: ["pointer", "u32", "buffer", "buffer"], result: "i32" },

  // Windows
  XCreateWindow: {
    parameters: [
      "pointer",
      "u32",
      "i32",
      "i32",
      "u32",
      "u32",
      "u32",
      "i32",
      "u32",
      "pointer",
      LONG,
      "buffer",
    ],
    result: "u32",
  },
  XDestroyWindow: { parameters: ["pointer", "u32"], result: "i32" },
  XChangeWindowAttributes: { parameters: ["pointer", "u32", LONG, "buffer"], result: "i32" },
  XGetWindowAttributes: { parameters: ["pointer", "u32", "buffer"], result: "i32" },
  XGetGeometry: {
    parameters: [
      "pointer",
      "u32",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
    ],
    result: "i32",
  },
  XQueryTree: {
    parameters: ["pointer", "u32", "buffer", "buffer", "buffer", "buffer"],
    result: "i32",
  },
  XMapWindow: { parameters: ["pointer", "u32"], result: "i32" },
  XMapRaised: { parameters: ["pointer", "u32"], result: "i32" },
  XUnmapWindow: { parameters: ["pointer", "u32"], result: "i32" },
  XIconifyWindow: { parameters: ["pointer", "u32", "i32"], result: "i32" },
  XRaiseWindow: { parameters: ["pointer", "u32"], result: "i32" },
  XLowerWindow: { parameters: ["pointer", "u32"], result: "i32" },
  XMoveWindow: { parameters: ["pointer", "u32", "i32", "i32"], result: "i32" },
  XResizeWindow: { parameters: ["pointer", "u32", "u32", "u32"], result: "i32" },
  XMoveResizeWindow: { parameters: ["pointer", "u32", "i32", "i32", "u32", "u32"], result: "i32" },
  XReparentWindow: { parameters: ["pointer", "u32", "u32", "i32", "i32"], result: "i32" },
  XTranslateCoordinates: {
    parameters: ["pointer", "u32", "u32", "i32", "i32", "buffer", "buffer", "buffer"],
    result: "i32",
  },
  XSetWindowBorderWidth: { parameters: ["pointer", "u32", "u32"], result: "i32" },
  XSetWindowBackground: { parameters: ["pointer", "u32", LONG], result: "i32" },
  XSetWindowBorder: { parameters: ["pointer", "u32", LONG], result: "i32" },
  XClearArea: { parameters: ["pointer", "u32", "i32", "i32", "u32", "u32", "i32"], result: "i32" },
  XSetInputFocus: { parameters: ["pointer", "u32", "i32", "u32"], result: "i32" },

  // Properties and selections
  XInternAtom: { parameters: ["pointer", "buffer", "i32"], result: "u32" },
  XGetAtomName: { parameters: ["pointer", "u32"], result: "pointer" },
  XChangeProperty: {
    parameters: ["pointer", "u32", "u32", "u32", "i32", "i32", "buffer", "i32"],
    result: "i32",
  },
  XDeleteProperty: { parameters: ["pointer", "u32", "u32"], result: "i32" },
  XListProperties: { parameters: ["pointer", "u32", "buffer"], result: "pointer" },
  XGetWindowProperty: {
    parameters: [
      "pointer",
      "u32",
      "u32",
      LONG,
      LONG,
      "i32",
      LONG,
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
    ],
    result: "i32",
  },
  XSetWMNormalHints: { parameters: ["pointer", "u32", "buffer"], result: "void" },
  XSetWMHints: { parameters: ["pointer", "u32", "buffer"], result: "i32" },
  XSetSelectionOwner: { parameters: ["pointer", "u32", "u32", "u32"], result: "i32" },
  XGetSelectionOwner: { parameters: ["pointer", "u32"], result: "u32" },
  XConvertSelection: { parameters: ["pointer", "u32", "u32", "u32", "u32", "u32"], result: "i32" },
  Xutf8TextListToTextProperty: {
    parameters: ["pointer", "buffer", "i32", "i32", "buffer"],
    result: "i32",
  },
  Xutf8TextPropertyToTextList: {
    parameters: ["pointer", "buffer", "buffer", "buffer"],
    result: "i32",
  },
  XFreeStringList: { parameters: ["pointer"], result: "void" },

  // Drawing
  XCreateGC: { parameters: ["pointer", "u32", LONG, "buffer"], result: "pointer" },
  XFreeGC: { parameters: ["pointer", "pointer"], result: "i32" },
  XSetForeground: { parameters: ["pointer", "pointer", LONG], result: "i32" },
  XSetFont: { parameters: ["pointer", "pointer", "u32"], result: "i32" },
  XSetGraphicsExposures: { parameters: ["pointer", "pointer", "i32"], result: "i32" },
  XCreatePixmap: { parameters: ["pointer", "u32", "u32", "u32", "u32"], result: "u32" },
  XCreateBitmapFromData: { parameters: ["pointer", "u32", "buffer", "u32", "u32"], result: "u32" },
  XFreePixmap: { parameters: ["pointer", "u32"], result: "i32" },
  XCopyArea: {
    parameters: ["pointer", "u32", "u32", "pointer", "i32", "i32", "u32", "u32", "i32", "i32"],
    result: "i32",
  },
  XFillRectangle: {
    parameters: ["pointer", "u32", "pointer", "i32", "i32", "u32", "u32"],
    result: "i32",
  },
  XDrawString16: {
    parameters: ["pointer", "u32", "pointer", "i32", "i32", "buffer", "i32"],
    result: "i32",
  },
  XGetImage: {
    parameters: ["pointer", "u32", "i32", "i32", "u32", "u32", LONG, "i32"],
    result: "pointer",
  },
  XInitImage: { parameters: ["buffer"], result: "i32" },
  XPutImage: {
    parameters: ["pointer", "u32", "pointer", "pointer", "i32", "i32", "i32", "i32", "u32", "u32"],
    result: "i32",
  },
  XDestroyImage: { parameters: ["pointer"], result: "i32" },

  // Core fonts
  XLoadQueryFont: { parameters: ["pointer", "buffer"], result: "pointer" },
  XFreeFont: { parameters: ["pointer", "pointer"], result: "i32" },
  XListFonts: { parameters: ["pointer", "buffer", "i32", "buffer"], result: "pointer" },
  XFreeFontNames: { parameters: ["pointer"], result: "i32" },
  XGetFontProperty: { parameters: ["pointer", "u32", "buffer"], result: "i32" },

  // The pointer and grabs
  XCreateFontCursor: { parameters: ["pointer", "u32"], result: "u32" },
  XCreatePixmapCursor: {
    parameters: ["pointer", "u32", "u32", "buffer", "buffer", "u32", "u32"],
    result: "u32",
  },
  XRecolorCursor: { parameters: ["pointer", "u32", "buffer", "buffer"], result: "i32" },
  XDefineCursor: { parameters: ["pointer", "u32", "u32"], result: "i32" },
  XFreeCursor: { parameters: ["pointer", "u32"], result: "i32" },
  XGrabPointer: {
    parameters: ["pointer", "u32", "i32", "u32", "i32", "i32", "u32", "u32", "u32"],
    result: "i32",
  },
  XUngrabPointer: { parameters: ["pointer", "u32"], result: "i32" },
  XGrabKeyboard: { parameters: ["pointer", "u32", "i32", "i32", "i32", "u32"], result: "i32" },
  XUngrabKeyboard: { parameters: ["pointer", "u32"], result: "i32" },
  XGrabButton: {
    parameters: ["pointer", "u32", "u32", "u32", "i32", "u32", "i32", "i32", "u32", "u32"],
    result: "i32",
  },
  XUngrabButton: { parameters: ["pointer", "u32", "u32", "u32"], result: "i32" },
  XGrabKey: { parameters: ["pointer", "i32", "u32", "u32", "i32", "i32", "i32"], result: "i32" },
  XUngrabKey: { parameters: ["pointer", "i32", "u32", "u32"], result: "i32" },
  XAllowEvents: { parameters: ["pointer", "i32", "u32"], result: "i32" },

  // The keyboard
  XLookupString: { parameters: ["buffer", "buffer", "i32", "buffer", "buffer"], result: "i32" },
  XStringToKeysym: { parameters: ["buffer"], result: "u32" },
  XKeysymToString: { parameters: ["u32"], result: "pointer" },
  XKeysymToKeycode: { parameters: ["pointer", "u32"], result: "u8" },
  XkbKeycodeToKeysym: { parameters: ["pointer", "u32", "i32", "i32"], result: "u32" },
  XkbLookupKeySym: { parameters: ["pointer", "u32", "u32", "buffer", "buffer"], result: "i32" },
  XkbSetDetectableAutoRepeat: { parameters: ["pointer", "i32", "buffer"], result: "i32" },
  XGetModifierMapping: { parameters: ["pointer"], result: "pointer" },
  XFreeModifiermap: { parameters: ["pointer"], result: "i32" },
  XRefreshKeyboardMapping: { parameters: ["buffer"], result: "i32" },
});
