// One connection to an X server: its atoms, its errors, and the routing of its events.

import { F_SETFD, FD_CLOEXEC, libc } from "../../ffi/libc.ts";
import { cString, readCString, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import { Screen, XAnyEvent, XConfigureEvent, XEvent } from "../../ffi/xlib_structs.ts";
import { xrm } from "../../ffi/xrm.ts";
import { isPipe } from "../system/files.ts";
import { ownVariable } from "../system/launch.ts";
import { openDisplay } from "../system/open_display.ts";
import { listenForErrors } from "./errors.ts";

/** Gets an `XEvent` and its type. The struct is reused for the next event. */
export type EventHandler = (type: number, event: Struct) => void;

/** What a display needs from the program around it. */
export interface DisplayHost {
  warn(message: string): void;
  /** Gets what an event handler throws. */
  report(error: unknown): void;
  /** Asks for `pump` to be called soon, because requests were made outside of it. */
  wake(): void;
  /** The connection broke. Called from inside Xlib. */
  lost(): void;
}

interface Subscription {
  readonly mask: number;
  readonly handler: EventHandler;
}

/** The most events handled in one `pump`, so that a storm of them does not starve the ptys. */
const PUMP_LIMIT = 256;

/** How many of the latest `quietly` calls are remembered while their errors may still come. */
const QUIET_RANGES = 256;

/** What Xlib reads on behalf of Xft and Xcursor, unless the display has a database already. */
function xlibsResourceFiles(): string[] {
  const file = `${ownVariable("HOME")}/.Xdefaults`;
  return [file, ownVariable("XENVIRONMENT") ?? `${file}-${Deno.hostname()}`];
}

/** A connection, shared by all of the process's terminals on that display. */
export class Display implements Disposable {
  readonly pointer: Deno.PointerObject;
  readonly name: string;
  readonly fd: number;
  readonly screen: number;
  readonly root: number;
  readonly host: DisplayHost;
  /** Once true, no request may be made. */
  lost = false;
  /** Goes up whenever the keyboard's or the modifiers' mapping changes. */
  keymapVersion = 0;

  readonly #atoms = new Map<string, number>();
  readonly #subscriptions = new Map<number, Subscription[]>();
  readonly #quiet: { first: number; end: number }[] = [];
  /** Taken while it holds an event, since a handler that has to wait pumps again. */
  #spareEvent: Struct | undefined;
  readonly #errors: Disposable;
  #lastQuietFailure = -1;

  /** Connects, or throws a one-line error. */
  constructor(name: string, host: DisplayHost) {
    const pointer = openDisplay(name);
    if (pointer === null) {
      throw new Error(`cannot open display ${name}; start an X server, or set DISPLAY or -display`);
    }
    this.pointer = pointer;
    this.name = name;
    this.host = host;
    this.fd = xlib.XConnectionNumber(pointer);
    libc.fcntl(this.fd, F_SETFD, FD_CLOEXEC);
    if (xlibsResourceFiles().some(isPipe)) {
      xrm.XrmSetDatabase(pointer, xrm.XrmGetStringDatabase(cString("")));
    }
    this.screen = xlib.XDefaultScreen(pointer);
    this.root = xlib.XRootWindow(pointer, this.screen);
    this.#errors = listenForErrors(pointer, {
      failed: (serial, message) => {
        const expected = this.#quiet.some(({ first, end }) => serial >= first && serial < end);
        if (expected) this.#lastQuietFailure = serial;
        else host.warn(message);
      },
      lost: () => {
        if (this.lost) return;
        this.lost = true;
        host.lost();
      },
    });
    this.subscribe(this.root, X.StructureNotifyMask, (type, event) => {
      const own = type === X.ConfigureNotify && event.uint(XConfigureEvent.window) === this.root;
      if (own) this.#resized(event);
    });
  }

  /** What to tell the user once the connection is lost. */
  get lossMessage(): string {
    return `lost the connection to display ${this.name}`;
  }

  /** The atom with this name. */
  atom(name: string): number {
    let atom = this.#atoms.get(name);
    if (atom === undefined) {
      atom = xlib.XInternAtom(this.pointer, cString(name), 0);
      this.#atoms.set(name, atom);
    }
    return atom;
  }

  /** The name of an atom, or undefined if there is no such atom. */
  atomName(atom: number): string | undefined {
    const pointer = this.quietly(() => xlib.XGetAtomName(this.pointer, atom));
    if (pointer === null) return undefined;
    const name = readCString(pointer);
    xlib.XFree(pointer);
    return name;
  }

  /** Runs requests that may fail through no fault of ours, such as those on others' windows. */
  quietly<T>(requests: () => T): T {
    const range = { first: xlib.XNextRequest(this.pointer), end: Infinity };
    if (this.#quiet.push(range) > QUIET_RANGES) this.#quiet.shift();
    try {
      return requests();
    } finally {
      range.end = xlib.XNextRequest(this.pointer);
    }
  }

  /** Runs such requests, waits for the server, and says whether it took them all. */
  succeeds(requests: () => void): boolean {
    const first = xlib.XNextRequest(this.pointer);
    this.quietly(requests);
    xlib.XSync(this.pointer, 0);
    return this.#lastQuietFailure < first;
  }

  /** Calls `handler` with every event of `window`, and selects `mask` beside the others' masks. */
  subscribe(window: number, mask: number, handler: EventHandler): Disposable {
    const subscription: Subscription = { mask, handler };
    this.#setSubscriptions(window, [...this.#subscriptions.get(window) ?? [], subscription], mask);
    return {
      [Symbol.dispose]: (): void => {
        const rest = this.#subscriptions.get(window)?.filter((other) => other !== subscription);
        if (rest !== undefined) this.#setSubscriptions(window, rest, mask);
      },
    };
  }

  /** Drops all subscriptions to a window that is being destroyed. */
  forget(window: number): void {
    this.#subscriptions.delete(window);
  }

  #setSubscriptions(window: number, subscriptions: Subscription[], changedMask: number): void {
    if (subscriptions.length > 0) this.#subscriptions.set(window, subscriptions);
    else this.#subscriptions.delete(window);
    if (changedMask === 0 || this.lost) return;
    const mask = subscriptions.reduce((all, one) => all | one.mask, 0);
    this.quietly(() => xlib.XSelectInput(this.pointer, window, mask));
  }

  /** Reads from the connection and handles the events that have come. */
  pump(): void {
    for (let count = 0; count < PUMP_LIMIT && !this.lost; count++) {
      const mode = count === 0 ? X.QueuedAfterReading : X.QueuedAlready;
      if (xlib.XEventsQueued(this.pointer, mode) === 0) return;
      const event = this.#spareEvent ?? new Struct(XEvent.sizeof);
      this.#spareEvent = undefined;
      xlib.XNextEvent(this.pointer, event.bytes);
      this.#dispatch(event);
      this.#spareEvent = event;
    }
  }

  /** Sends the buffered requests. True if events wait in Xlib, where `poll` cannot see them. */
  flush(): boolean {
    if (this.lost) return false;
    xlib.XFlush(this.pointer);
    return !this.lost &&
      xlib.XEventsQueued(this.pointer, X.QueuedAlready) > 0;
  }

  /** RandR has resized the screen. Xlib would go on giving the size at which it connected. */
  #resized(event: Struct): void {
    const screen = Struct.at(xlib.XScreenOfDisplay(this.pointer, this.screen), Screen.sizeof);
    for (const side of ["width", "height"] as const) {
      const pixels = event.int(XConfigureEvent[side]);
      // The resolution stays, so that a new window's font is of the same size as the others'.
      const millimetres = screen.int(Screen[`m${side}`]) * pixels / screen.int(Screen[side]);
      screen.setInt(Screen[side], pixels).setInt(Screen[`m${side}`], Math.round(millimetres));
    }
  }

  #dispatch(event: Struct): void {
    const type = event.int(XAnyEvent.type);
    if (type === X.MappingNotify) {
      xlib.XRefreshKeyboardMapping(event.bytes);
      this.keymapVersion++;
    }
    const window = event.uint(XAnyEvent.window);
    for (const subscription of this.#subscriptions.get(window) ?? []) {
      try {
        // An earlier handler may have closed the terminal.
        if (this.#subscriptions.get(window)?.includes(subscription)) {
          subscription.handler(type, event);
        }
      } catch (error) {
        this.host.report(error);
      }
    }
  }

  /** Closes the connection. A lost one keeps its memory, since freeing it would make requests. */
  [Symbol.dispose](): void {
    if (this.lost) libc.close(this.fd);
    else xlib.XCloseDisplay(this.pointer);
    this.lost = true;
    this.#errors[Symbol.dispose]();
  }
}
