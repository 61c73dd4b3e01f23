// The X calls that extensions make.

import { cString, readCString, Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import type { Release, WindowsPort } from "../port.ts";
import type { WindowProperty } from "../api/types/windows.d.ts";
import type { Display } from "../../x11/display.ts";
import { getProperty, setProperty } from "../../x11/properties.ts";
import { windowRectangle } from "../../x11/windows.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { xEvent } from "../../terminal/window/x_events.ts";
import { isPanelWindow } from "../panels/panel_windows.ts";

const MAX_FONT_NAMES = 10_000;
const POINTER_EVENTS = X.ButtonPressMask | X.ButtonReleaseMask | X.PointerMotionMask;

/** Grabs the pointer and the keyboard for a window, or neither. */
export function grabInput(
  display: Display,
  window: number,
  time: number,
  mode: number,
): Release | undefined {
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

/** Reads and frees an array that Xlib made, whose items are as wide as a pointer. */
function takeList<Item>(
  make: (count: Uint8Array<ArrayBuffer>) => Deno.PointerValue,
  read: (list: Struct, offset: number) => Item,
  free: (list: Deno.PointerValue) => unknown,
): Item[] {
  const count = new Struct(4);
  const pointer = make(count.bytes);
  if (pointer === null) return [];
  const list = Struct.at(pointer, count.int(0) * 8);
  const items = Array.from({ length: count.int(0) }, (_, i) => read(list, i * 8));
  free(pointer);
  return items;
}

/** One terminal's way to its display. */
export class TerminalWindows implements WindowsPort {
  readonly displayName: string;
  readonly parent: number;
  readonly vt: number;
  readonly root: number;
  readonly #term: Terminal;
  readonly #display: Display;
  /** The other windows whose events go to the hooks, and how many want that of each. */
  readonly #relays = new Map<number, { users: number; readonly subscription: Disposable }>();
  #wantAllMotion = 0;

  constructor(term: Terminal) {
    this.#term = term;
    this.#display = term.display;
    this.displayName = term.display.name;
    this.parent = term.window.parent;
    this.vt = term.window.vt;
    this.root = term.display.root;
  }

  has(window: number): boolean {
    return window === this.parent || window === this.vt;
  }

  isReserved(window: number): boolean {
    return isPanelWindow(this.#display, window);
  }

  setUrgency(urgent: boolean): void {
    this.#ask(() => this.#term.window.manager.setUrgent(urgent));
  }

  sendWmMessage(type: number, data: readonly number[]): void {
    this.#ask(() => this.#term.window.manager.sendMessage(type, data.slice(0, 5)));
  }

  selectEvents(window: number, mask: number): Release {
    const subscription = this.#ask(() => this.#display.subscribe(window, mask, () => {}));
    const stopRelay = this.#relay(window);
    const countMotion = (by: number): void => {
      if (window === this.vt && mask & X.PointerMotionMask) this.#wantAllMotion += by;
      this.#term.mouse.reportsAllMotion = this.#wantAllMotion > 0;
    };
    countMotion(1);
    return () => {
      countMotion(-1);
      stopRelay();
      this.#ask(() => subscription?.[Symbol.dispose]());
    };
  }

  grab(time: number, sync: boolean): Release | undefined {
    const mode = sync ? X.GrabModeSync : X.GrabModeAsync;
    return this.#ask(() => grabInput(this.#display, this.vt, time, mode));
  }

  grabButton(button: number, modifiers: number, window: number): Release {
    const [events, mode] = [POINTER_EVENTS, X.GrabModeSync];
    this.#ask((x) => xlib.XGrabButton(x, button, modifiers, window, 0, events, mode, mode, 0, 0));
    const stopRelay = this.#relay(window);
    return () => {
      stopRelay();
      this.#ask((x) => xlib.XUngrabButton(x, button, modifiers, window));
      // A press may have frozen the devices, with nobody left to thaw them.
      this.allowEvents("async");
    };
  }

  grabKey(keycode: number, modifiers: number): Release | undefined {
    const [root, mode] = [this.root, X.GrabModeAsync];
    const grabbed = this.#ask((x) =>
      this.#display.succeeds(() => xlib.XGrabKey(x, keycode, modifiers, root, 0, mode, mode))
    );
    if (!grabbed) return undefined;
    const stopRelay = this.#relay(root);
    return () => {
      stopRelay();
      this.#ask((x) => xlib.XUngrabKey(x, keycode, modifiers, root));
    };
  }

  allowEvents(mode: "async" | "sync" | "replay"): void {
    const modes = {
      async: [X.AsyncBoth],
      sync: [X.SyncBoth],
      replay: [X.ReplayPointer, X.ReplayKeyboard],
    };
    for (const each of modes[mode]) this.#ask((x) => xlib.XAllowEvents(x, each, 0));
  }

  internAtom(name: string, onlyIfExists = false): number {
    return this.#ask((x) => xlib.XInternAtom(x, cString(name), Number(onlyIfExists))) ?? 0;
  }

  atomName(atom: number): string | undefined {
    return this.#ask(() => this.#display.atomName(atom));
  }

  listProperties(window: number): number[] {
    return takeList(
      (count) => this.#ask((x) => xlib.XListProperties(x, window, count)) ?? null,
      (list, offset) => list.uint(offset),
      (list) => xlib.XFree(list),
    );
  }

  getProperty(window: number, property: number): WindowProperty | undefined {
    const found = this.#ask(() => getProperty(this.#display, window, property));
    if (!found) return undefined;
    const { type, format, data } = found;
    const Items = format === 16 ? Uint16Array : Uint32Array;
    return [type, format, format === 8 ? data : Array.from(new Items(data.buffer))];
  }

  setProperty(window: number, property: number, [type, format, items]: WindowProperty): void {
    const Items = format === 8 ? Uint8Array : format === 16 ? Uint16Array : Uint32Array;
    const data = new Uint8Array(new Items(items).buffer);
    this.#ask(() => setProperty(this.#display, window, property, { type, format, data }));
  }

  deleteProperty(window: number, property: number): void {
    this.#ask((x) => xlib.XDeleteProperty(x, window, property));
  }

  reparent(window: number, parent: number, left = 0, top = 0): void {
    this.#ask((x) => xlib.XReparentWindow(x, window, parent, left, top));
  }

  map(window: number): void {
    this.#ask((x) => xlib.XMapWindow(x, window));
  }

  unmap(window: number): void {
    this.#ask((x) => xlib.XUnmapWindow(x, window));
  }

  raise(window: number): void {
    this.#ask((x) => xlib.XRaiseWindow(x, window));
  }

  focus(window: number, time = 0): void {
    this.#ask((x) => xlib.XSetInputFocus(x, window, X.RevertToParent, time));
  }

  moveResize(window: number, left: number, top: number, width: number, height: number): void {
    this.#ask((x) => xlib.XMoveResizeWindow(x, window, left, top, width, height));
  }

  resize(window: number, width: number, height: number): void {
    this.#ask((x) => xlib.XResizeWindow(x, window, width, height));
  }

  geometry(window: number): number[] | undefined {
    const found = this.#ask(() => windowRectangle(this.#display, window));
    return found && [found.x, found.y, found.width, found.height];
  }

  translate(source: number, destination: number, left: number, top: number): number[] | undefined {
    const [a, b, child] = [new Struct(4), new Struct(4), new Struct(8)];
    const found = this.#ask((x) =>
      xlib.XTranslateCoordinates(x, source, destination, left, top, a.bytes, b.bytes, child.bytes)
    );
    return found ? [a.int(0), b.int(0), child.uint(0)] : undefined;
  }

  listFonts(pattern: string): string[] {
    return takeList(
      (count) =>
        this.#ask((x) => xlib.XListFonts(x, cString(pattern), MAX_FONT_NAMES, count)) ?? null,
      (list, offset) => readCString(list.pointer(offset)),
      (list) => xlib.XFreeFontNames(list),
    );
  }

  fontName(name: string): string | undefined {
    return this.#ask((x) => {
      const font = xlib.XLoadQueryFont(x, cString(name));
      if (font === null) return undefined;
      const atom = new Struct(8);
      const named = xlib.XGetFontProperty(font, X.XA_FONT, atom.bytes);
      xlib.XFreeFont(x, font);
      return named ? this.#display.atomName(atom.uint(0)) : undefined;
    });
  }

  keysymOfName(name: string): number {
    return xlib.XStringToKeysym(cString(name));
  }

  nameOfKeysym(keysym: number): string | undefined {
    return readCString(xlib.XKeysymToString(keysym)) || undefined;
  }

  keycodeOfKeysym(keysym: number): number {
    return this.#ask((x) => xlib.XKeysymToKeycode(x, keysym)) ?? 0;
  }

  /** Makes requests that may fail, and that may come from a timer, which flushes nothing. */
  #ask<Result>(requests: (display: Deno.PointerObject) => Result): Result | undefined {
    const display = this.#display;
    if (display.lost) return undefined;
    display.host.wake();
    return display.quietly(() => requests(display.pointer));
  }

  /** Passes a window's events to the hooks. The terminal does that itself for its own. */
  #relay(window: number): Release {
    if (this.has(window)) return () => {};
    const hook = window === this.root ? "rootEvent" : "xEvent";
    const emit = (_: number, event: Struct): boolean =>
      this.#term.hooks.emit(hook, xEvent(event, this.#term.window));
    const relay = this.#relays.get(window) ??
      { users: 0, subscription: this.#display.subscribe(window, 0, emit) };
    this.#relays.set(window, relay);
    relay.users++;
    return () => {
      if (--relay.users > 0) return;
      relay.subscription[Symbol.dispose]();
      this.#relays.delete(window);
    };
  }
}
