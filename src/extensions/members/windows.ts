// Grabs and X calls. What each needs depends on whose window it names.

import { X_CONSTANTS as X } from "../api/constants.ts";
import type { ArgumentSpec } from "../arguments.ts";
import type { Attachment } from "../attachment.ts";
import { call, type Member, type Members, value } from "../member.ts";
import type { WindowsPort } from "../port.ts";
import { NotCapable } from "../trust/scopes.ts";

/** The masks whose events tell what the user types and clicks. */
const INPUT_MASKS = X.KeyPressMask | X.KeyReleaseMask | X.ButtonPressMask | X.ButtonReleaseMask |
  X.PointerMotionMask | X.PointerMotionHintMask | X.Button1MotionMask | X.Button2MotionMask |
  X.Button3MotionMask | X.Button4MotionMask | X.Button5MotionMask | X.ButtonMotionMask |
  X.KeymapStateMask;
const ALL_MASKS = X.OwnerGrabButtonMask * 2 - 1;
/** With these the server would wait for ever for the extension to act as a window manager. */
const REDIRECT_MASKS = X.SubstructureRedirectMask | X.ResizeRedirectMask;

/** Properties through which selections pass. */
const SELECTION_PROPERTY = /^(CUT_BUFFER\d|DXVT_SELECTION)$/;
/** Properties from which terminals and session managers take commands to run. */
const COMMAND_PROPERTY = /^(RESOURCE_MANAGER|SCREEN_RESOURCES|WM_COMMAND)$/;

/** Whether a window belongs to a terminal that the extension has. */
export function ownsWindow({ session }: Attachment, window: number): boolean {
  return window !== 0 &&
    session.attachments().some(({ port: { windows } }) =>
      windows.displayName === session.home.port.windows.displayName && windows.has(window)
    );
}

function neededFor(at: Attachment, ...windows: number[]): string[] {
  if (windows.some((window) => at.port.windows.isReserved(window))) {
    throw new NotCapable("no scope covers the window of a grant request");
  }
  return [windows.every((window) => ownsWindow(at, window)) ? "window" : "x11"];
}

function neededToMeasure(at: Attachment, ...windows: number[]): string[] {
  return neededFor(at, ...windows.filter((window) => window !== at.port.windows.root));
}

function neededForProperty(writing: boolean) {
  return (at: Attachment, window: number, property: number): string[] => {
    const name = at.port.windows.atomName(property) ?? "";
    return [
      ...neededFor(at, window),
      ...SELECTION_PROPERTY.test(name) ? ["selection"] : [],
      ...writing && COMMAND_PROPERTY.test(name) ? ["terminals"] : [],
    ];
  };
}

function neededToGrab(at: Attachment, _button: number, _state: number, window?: number): string[] {
  return ["keys", ...window === undefined ? [] : neededFor(at, window).filter((s) => s === "x11")];
}

function changeInput(at: Attachment, window: number, add: number, remove = 0): void {
  if (add & (REDIRECT_MASKS | ~ALL_MASKS)) throw new RangeError("that event mask cannot be set");
  const mask = ((at.eventMasks.get(window) ?? 0) | add) & ~remove;
  at.hold(`events ${window}`, () => at.port.windows.selectEvents(window, mask));
  at.eventMasks.set(window, mask);
}

function changeProperty(
  at: Attachment,
  window: number,
  property: number,
  type: number,
  format: number,
  data: unknown,
): void {
  const items = typeof data === "string" ? at.bytes(data) : data;
  const isBytes = format === 8 && items instanceof Uint8Array;
  const isNumbers = Array.isArray(items) && items.every(Number.isFinite);
  if (![8, 16, 32].includes(format) || !(isBytes || isNumbers)) {
    throw new TypeError("XChangeProperty: give octets in format 8, or numbers in 16 or 32");
  }
  at.port.windows.setProperty(window, property, [type, format, items as Uint8Array | number[]]);
}

function grabButton(at: Attachment, button: number, state: number, window = at.port.windows.vt) {
  const grab = () => at.port.windows.grabButton(button, state, window);
  return at.hold(`button ${button} ${state} ${window}`, grab);
}

type Method = {
  [Name in keyof WindowsPort]: WindowsPort[Name] extends (...args: never[]) => unknown ? Name
    : never;
}[keyof WindowsPort];

/** A member that is just the port's method. */
function forward(method: Method): Member["run"] {
  return ({ port }, ...args) => (port.windows[method] as (...args: unknown[]) => unknown)(...args);
}

/** A call whose first argument is the window that it acts on. */
function onWindow(method: Method, ...rest: ArgumentSpec[]): Member {
  return call("window", ["uint", ...rest], forward(method), (at, id: number) => neededFor(at, id));
}

/** The members of `TerminalWindows`. */
export const WINDOW_MEMBERS: Members = {
  parent: value("none", ({ port }) => port.windows.parent),
  vt: value("none", ({ port }) => port.windows.vt),
  DefaultRootWindow: value("none", ({ port }) => port.windows.root),
  vtEmaskAdd: call(
    "window",
    ["uint"],
    (at, mask: number) => changeInput(at, at.port.windows.vt, mask),
    (_, mask: number) => [
      ...mask & INPUT_MASKS ? ["keys"] : [],
      ...mask & ~INPUT_MASKS || mask === 0 ? ["window"] : [],
    ],
  ),
  setUrgency: call("window", ["boolean"], forward("setUrgency")),
  sendWmMessage: call("window", ["uint", "ints"], forward("sendWmMessage")),

  grabButton: call("keys", ["uint", "uint", "uint?"], grabButton, neededToGrab),
  ungrabButton: call(
    "keys",
    ["uint", "uint", "uint?"],
    (at, button: number, state: number, window: number = at.port.windows.vt) =>
      at.release(`button ${button} ${state} ${window}`),
  ),
  grab: call(
    "keys",
    ["uint", "boolean?"],
    (at, time: number, sync: boolean = false) =>
      at.hold("grab", () => at.port.windows.grab(time, sync)),
  ),
  ungrab: call("keys", [], (at) => at.release("grab")),
  allowEventsAsync: call("keys", [], ({ port }) => port.windows.allowEvents("async")),
  allowEventsSync: call("keys", [], ({ port }) => port.windows.allowEvents("sync")),
  allowEventsReplay: call("keys", [], ({ port }) => port.windows.allowEvents("replay")),
  XGrabKey: call(
    "x11",
    ["uint", "uint"],
    (at, keycode: number, state: number) =>
      at.hold(`root key ${keycode} ${state}`, () => at.port.windows.grabKey(keycode, state)),
    // X takes the low byte, and 0 for every key.
    (_, keycode: number) => keycode & 0xff ? ["x11"] : ["x11", "keys"],
  ),
  XUngrabKey: call(
    "x11",
    ["uint", "uint"],
    (at, keycode: number, state: number) => at.release(`root key ${keycode} ${state}`),
  ),

  XInternAtom: call("window", ["string", "boolean?"], forward("internAtom")),
  XGetAtomName: call("window", ["uint"], forward("atomName")),
  XListProperties: onWindow("listProperties"),
  XGetWindowProperty: call(
    "window",
    ["uint", "uint"],
    forward("getProperty"),
    neededForProperty(false),
  ),
  XChangeProperty: call(
    "window",
    ["uint", "uint", "uint", "uint", "data"],
    changeProperty,
    neededForProperty(true),
  ),
  XDeleteProperty: call(
    "window",
    ["uint", "uint"],
    forward("deleteProperty"),
    neededForProperty(true),
  ),
  XReparentWindow: call(
    "window",
    ["uint", "uint", "int?", "int?"],
    forward("reparent"),
    (at, window: number, parent: number) => neededFor(at, window, parent),
  ),
  XMapWindow: onWindow("map"),
  XUnmapWindow: onWindow("unmap"),
  XRaiseWindow: onWindow("raise"),
  XSetInputFocus: onWindow("focus", "uint?"),
  XMoveResizeWindow: onWindow("moveResize", "int", "int", "uint", "uint"),
  XResizeWindow: onWindow("resize", "uint", "uint"),
  XGetGeometry: call("window", ["uint"], forward("geometry"), neededToMeasure),
  XTranslateCoordinates: call(
    "window",
    ["uint", "uint", "int", "int"],
    forward("translate"),
    (at, source: number, destination: number) => neededToMeasure(at, source, destination),
  ),
  XChangeInput: call(
    "window",
    ["uint", "uint", "uint?"],
    changeInput,
    (at, window: number, add: number) => [
      ...neededFor(at, window),
      ...add & INPUT_MASKS ? ["keys"] : [],
    ],
  ),
  XListFonts: call("none", ["string"], forward("listFonts")),
  XGetFontName: call("none", ["string"], forward("fontName")),
  XStringToKeysym: call("none", ["string"], forward("keysymOfName")),
  XKeysymToString: call("none", ["uint"], forward("nameOfKeysym")),
  XKeysymToKeycode: call("none", ["uint"], forward("keycodeOfKeysym")),
};
