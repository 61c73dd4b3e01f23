// X calls. What each needs depends on whose window it names.

import { cString, readCString, Struct } from "../../../../ffi/memory.ts";
import { xlib } from "../../../../ffi/xlib.ts";
import { RevertToParent, XA_FONT } from "../../../../ffi/xlib_constants.ts";
import type { Terminal } from "../../../terminal/terminal.ts";
import { windowRectangle } from "../../../x11/windows.ts";
import type { Arguments, ArgumentSpec } from "../../api/arguments.ts";
import { X_CONSTANTS as X } from "../../api/constants.ts";
import type { Attachment } from "../../session/attachment.ts";
import { oneFor } from "../../session/session.ts";
import { call, type Member, type Members, query, value } from "../entry.ts";
import { ask, askForList, neededFor, relayEvents } from "./requests.ts";

/** The masks whose events tell what the user types and clicks. */
const INPUT_MASKS = X.KeyPressMask | X.KeyReleaseMask | X.ButtonPressMask | X.ButtonReleaseMask |
  X.PointerMotionMask | X.PointerMotionHintMask | X.Button1MotionMask | X.Button2MotionMask |
  X.Button3MotionMask | X.Button4MotionMask | X.Button5MotionMask | X.ButtonMotionMask |
  X.KeymapStateMask;
const ALL_MASKS = X.OwnerGrabButtonMask * 2 - 1;
/** With these the server would wait for ever for the extension to act as a window manager. */
const REDIRECT_MASKS = X.SubstructureRedirectMask | X.ResizeRedirectMask;
const MAX_FONT_NAMES = 10_000;

/** The event masks that an extension has added, by window. */
const masksOf = oneFor((_: Attachment) => new Map<number, number>());
/** Those who want to hear of every move of the pointer. */
const motionListenersOf = oneFor((_: Terminal) => new Set<Attachment>());

function changeInput(at: Attachment, window: number, add: number, remove = 0): void {
  if (add & (REDIRECT_MASKS | ~ALL_MASKS)) throw new RangeError("that event mask cannot be set");
  const { term } = at;
  const mask = ((masksOf(at).get(window) ?? 0) | add) & ~remove;
  const hearMotion = (wanted: boolean): void => {
    if (window === term.window.vt) motionListenersOf(term)[wanted ? "add" : "delete"](at);
    term.mouse.reportsAllMotion = motionListenersOf(term).size > 0;
  };
  at.hold(`events ${window}`, () => {
    const subscription = ask(at, () => term.display.subscribe(window, mask, () => {}));
    const stopRelay = relayEvents(at, window);
    hearMotion((mask & X.PointerMotionMask) !== 0);
    return () => {
      hearMotion(false);
      stopRelay();
      ask(at, () => subscription?.[Symbol.dispose]());
    };
  });
  masksOf(at).set(window, mask);
}

function neededToMeasure(at: Attachment, ...windows: number[]): string[] {
  return neededFor(at, ...windows.filter((window) => window !== at.term.display.root));
}

function translate(at: Attachment, from: number, to: number, left = 0, top = 0) {
  const [a, b, child] = [new Struct(4), new Struct(4), new Struct(8)];
  const ok = ask(
    at,
    (x) => xlib.XTranslateCoordinates(x, from, to, left, top, a.bytes, b.bytes, child.bytes),
  );
  return ok ? [a.int(0), b.int(0), child.uint(0)] : undefined;
}

/** A request without an answer, whose first argument is the window that it acts on. */
function onWindow<const Rest extends readonly ArgumentSpec[]>(
  rest: Rest,
  request: (x: Deno.PointerObject, window: number, ...args: Arguments<Rest>) => unknown,
): Member {
  return call("window", ["uint", ...rest as readonly "int"[]], (at, window, ...args) => {
    ask(at, (x) => request(x, window, ...args as Arguments<Rest>));
  }, { needs: (at, window) => neededFor(at, window) });
}

/** The members of `TerminalWindows`, but for grabs and properties. */
export const WINDOW_MEMBERS: Members = {
  parent: value("none", ({ term }) => term.window.parent),
  vt: value("none", ({ term }) => term.window.vt),
  parentX: value("window", (at) => translate(at, at.term.window.parent, at.term.display.root)?.[0]),
  parentY: value("window", (at) => translate(at, at.term.window.parent, at.term.display.root)?.[1]),
  DefaultRootWindow: value("none", ({ term }) => term.display.root),
  vtEmaskAdd: call("window", ["uint"], (at, mask) => changeInput(at, at.term.window.vt, mask), {
    needs: (_, mask) => [
      ...mask & INPUT_MASKS ? ["keys"] : [],
      ...mask & ~INPUT_MASKS || mask === 0 ? ["window"] : [],
    ],
  }),
  XChangeInput: call("window", ["uint", "uint", "uint?"], changeInput, {
    needs: (at, window, add) => [...neededFor(at, window), ...add & INPUT_MASKS ? ["keys"] : []],
  }),
  setUrgency: call("window", ["boolean"], (at, urgent) => {
    ask(at, () => at.term.window.manager.setUrgent(urgent));
  }),
  sendWmMessage: call("window", ["uint", "ints"], (at, type, data) => {
    ask(at, () => at.term.window.manager.sendMessage(type, data.slice(0, 5)));
  }),

  XReparentWindow: call("window", ["uint", "uint", "int?", "int?"], (at, id, parent, left, top) => {
    ask(at, (x) => xlib.XReparentWindow(x, id, parent, left ?? 0, top ?? 0));
  }, { needs: (at, window, parent) => neededFor(at, window, parent) }),
  XMapWindow: onWindow([], (...args) => xlib.XMapWindow(...args)),
  XUnmapWindow: onWindow([], (...args) => xlib.XUnmapWindow(...args)),
  XRaiseWindow: onWindow([], (...args) => xlib.XRaiseWindow(...args)),
  XSetInputFocus: onWindow(
    ["uint?"],
    (x, window, time = 0) => xlib.XSetInputFocus(x, window, RevertToParent, time),
  ),
  XMoveResizeWindow: onWindow(
    ["int", "int", "uint", "uint"],
    (...args) => xlib.XMoveResizeWindow(...args),
  ),
  XResizeWindow: onWindow(["uint", "uint"], (...args) => xlib.XResizeWindow(...args)),
  XGetGeometry: call("window", ["uint"], (at, window) => {
    const found = ask(at, () => windowRectangle(at.term.display, window));
    return found && [found.x, found.y, found.width, found.height];
  }, { needs: neededToMeasure }),
  XTranslateCoordinates: call("window", ["uint", "uint", "int", "int"], translate, {
    needs: (at, source, destination) => neededToMeasure(at, source, destination),
  }),

  XListFonts: call("none", ["string"], (at, pattern) =>
    askForList(
      at,
      (x, count) => xlib.XListFonts(x, cString(pattern), MAX_FONT_NAMES, count),
      (list, offset) => readCString(list.pointer(offset)),
      (list) => xlib.XFreeFontNames(list),
    )),
  XGetFontName: call("none", ["string"], (at, name) =>
    ask(at, (x) => {
      const font = xlib.XLoadQueryFont(x, cString(name));
      if (font === null) return undefined;
      const atom = new Struct(8);
      const named = xlib.XGetFontProperty(font, XA_FONT, atom.bytes);
      xlib.XFreeFont(x, font);
      return named ? at.term.display.atomName(atom.uint(0)) : undefined;
    })),
  XStringToKeysym: query("none", ["string"], (_, name) => xlib.XStringToKeysym(cString(name))),
  XKeysymToString: query(
    "none",
    ["uint"],
    (_, keysym) => readCString(xlib.XKeysymToString(keysym)) || undefined,
  ),
  XKeysymToKeycode: call(
    "none",
    ["uint"],
    (at, keysym) => ask(at, (x) => xlib.XKeysymToKeycode(x, keysym)) ?? 0,
  ),
  XKeycodeToKeysym: call(
    "none",
    ["uint", "uint"],
    (at, keycode, index) =>
      ask(at, (x) => xlib.XkbKeycodeToKeysym(x, keycode, index >> 1, index & 1)) ?? 0,
  ),
};
