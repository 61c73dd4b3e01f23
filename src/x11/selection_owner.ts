// Owning a selection, by the ICCCM: TARGETS, TIMESTAMP, MULTIPLE, the text targets, and INCR.
// By freedesktop's convention, a clipboard manager can take CLIPBOARD over with SAVE_TARGETS.

import { type Bytes, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import {
  XAnyEvent,
  XEvent,
  XPropertyEvent,
  XSelectionClearEvent,
  XSelectionEvent,
  XSelectionRequestEvent,
} from "../../ffi/xlib_structs.ts";
import type { Display } from "./display.ts";
import {
  getProperty,
  latin1Property,
  legacyTextProperty,
  numberProperty,
  numbersOf,
  type Property,
  setProperty,
  utf8Property,
} from "./properties.ts";
import { serverTime } from "./server_time.ts";

/** The selections that a terminal uses. */
export type SelectionName = "PRIMARY" | "CLIPBOARD";

/** Just under 256 KiB, the largest request that every server takes. */
const CHUNK_SIZE = 256_000;

/** How long the other side of a transfer may stay silent before it is given up. */
export const TRANSFER_TIMEOUT_MS = 10_000;

/** How long a clipboard manager may keep the process from ending. */
const HAND_OVER_TIMEOUT_MS = 3000;

/** Where a transfer gets its time-out from. */
export interface Clock {
  timer(fire: () => void): { start(ms: number): void; stop(): void };
}

const UTF8_MIME = "text/plain;charset=utf-8";
const TEXT_TARGETS = ["UTF8_STRING", UTF8_MIME, "COMPOUND_TEXT", "TEXT", "STRING"];
const TARGETS = ["TARGETS", "TIMESTAMP", "MULTIPLE", ...TEXT_TARGETS];

interface Owned {
  readonly name: SelectionName;
  readonly text: Bytes;
  readonly time: number;
}

/** Serves the selections that one window owns. */
export class SelectionOwner implements Disposable {
  readonly #display: Display;
  readonly #clock: Clock;
  readonly #window: number;
  readonly #owned = new Map<number, Owned>();
  readonly #subscription: Disposable;

  /** `onLost` is told when another client takes a selection. */
  constructor(
    display: Display,
    clock: Clock,
    window: number,
    onLost: (name: SelectionName) => void,
  ) {
    this.#display = display;
    this.#clock = clock;
    this.#window = window;
    this.#subscription = display.subscribe(window, 0, (type, event) => {
      if (type === X.SelectionRequest) display.quietly(() => this.#answer(event));
      if (type !== X.SelectionClear) return;
      const selection = event.uint(XSelectionClearEvent.selection);
      const owned = this.#owned.get(selection);
      // The event may be older than our taking the selection back.
      if (owned === undefined || this.#isOwner(selection)) return;
      this.#owned.delete(selection);
      onLost(owned.name);
    });
  }

  /** Offers UTF-8 `text`, as of the server time `time`; 0 is now. False if another was later. */
  own(name: SelectionName, text: Bytes, time: number): boolean {
    const selection = this.#display.atom(name);
    const held = this.#owned.get(selection);
    time ||= serverTime(this.#display);
    // The server would keep the later time, which TIMESTAMP must then give. Times wrap around.
    if (held && (time - held.time | 0) < 0) time = serverTime(this.#display);
    xlib.XSetSelectionOwner(this.#display.pointer, selection, this.#window, time);
    if (!this.#isOwner(selection)) return false;
    this.#owned.set(selection, { name, text, time });
    return true;
  }

  /** Serves another text from now on, if the selection is ours. */
  replace(name: SelectionName, text: Bytes): void {
    const selection = this.#display.atom(name);
    const held = this.#owned.get(selection);
    if (held) this.#owned.set(selection, { ...held, text });
  }

  /** Gives a selection up, if it is ours. */
  disown(name: SelectionName): void {
    const selection = this.#display.atom(name);
    const owned = this.#owned.get(selection);
    if (owned === undefined) return;
    this.#owned.delete(selection);
    if (this.#isOwner(selection)) {
      xlib.XSetSelectionOwner(this.#display.pointer, selection, 0, owned.time);
    }
  }

  /**
   * Has a clipboard manager save CLIPBOARD, and calls `done` once this owner is no longer needed:
   * at once if there is no manager, or nothing to save.
   */
  handOver(done: () => void): void {
    const display = this.#display;
    if (display.lost || this.#owned.size === 0) return done();
    const owned = this.#owned.get(display.atom("CLIPBOARD"));
    const manager = display.atom("CLIPBOARD_MANAGER");
    if (!owned || xlib.XGetSelectionOwner(display.pointer, manager) === 0) return done();
    const finish = (): void => {
      timer.stop();
      subscription[Symbol.dispose]();
      done();
    };
    const timer = this.#clock.timer(finish);
    timer.start(HAND_OVER_TIMEOUT_MS);
    const subscription = display.subscribe(this.#window, 0, (type) => {
      if (type === X.SelectionNotify) finish();
    });
    const [target, list] = [display.atom("SAVE_TARGETS"), display.atom("DXVT_TARGETS")];
    setProperty(display, this.#window, list, atomList(display, TEXT_TARGETS));
    xlib.XConvertSelection(
      display.pointer,
      manager,
      target,
      list,
      this.#window,
      serverTime(display),
    );
  }

  [Symbol.dispose](): void {
    this.#subscription[Symbol.dispose]();
  }

  #isOwner(selection: number): boolean {
    return xlib.XGetSelectionOwner(this.#display.pointer, selection) === this.#window;
  }

  #answer(request: Struct): void {
    const requestor = request.uint(XSelectionRequestEvent.requestor);
    const selection = request.uint(XSelectionRequestEvent.selection);
    const target = request.uint(XSelectionRequestEvent.target);
    // Clients older than the ICCCM name no property.
    const property = request.uint(XSelectionRequestEvent.property) || target;
    const owned = this.#owned.get(selection);
    const served = owned !== undefined &&
      (target === this.#display.atom("MULTIPLE")
        ? this.#serveMultiple(owned, requestor, property)
        : this.#serve(owned, requestor, target, property));
    const reply = new Struct(XEvent.sizeof)
      .setInt(XAnyEvent.type, X.SelectionNotify)
      .setLong(XSelectionEvent.requestor, requestor)
      .setLong(XSelectionEvent.selection, selection)
      .setLong(XSelectionEvent.target, target)
      .setLong(XSelectionEvent.property, served ? property : 0)
      .setLong(XSelectionEvent.time, request.uint(XSelectionRequestEvent.time));
    xlib.XSendEvent(this.#display.pointer, requestor, 0, 0, reply.bytes);
  }

  #serveMultiple(owned: Owned, requestor: number, property: number): boolean {
    const list = getProperty(this.#display, requestor, property);
    if (list === undefined) return false;
    const pairs = numbersOf(list);
    for (let i = 0; i + 1 < pairs.length; i += 2) {
      if (!this.#serve(owned, requestor, pairs[i], pairs[i + 1])) pairs[i + 1] = 0;
    }
    setProperty(this.#display, requestor, property, numberProperty(list.type, pairs));
    return true;
  }

  #serve(owned: Owned, requestor: number, target: number, property: number): boolean {
    const value = this.#convert(owned, target);
    if (value === undefined) return false;
    if (value.data.length <= CHUNK_SIZE) setProperty(this.#display, requestor, property, value);
    else sendInChunks(this.#display, this.#clock, requestor, property, value);
    return true;
  }

  #convert({ name, text, time }: Owned, target: number): Property | undefined {
    const display = this.#display;
    const targets = name === "CLIPBOARD" ? [...TARGETS, "SAVE_TARGETS"] : TARGETS;
    switch (targets.find((each) => display.atom(each) === target)) {
      case "TARGETS":
        return atomList(display, targets);
      case "SAVE_TARGETS":
        // It is listed only to tell a manager that it need not copy the text before we ask.
        return numberProperty(display.atom("NULL"), []);
      case "TIMESTAMP":
        return numberProperty(X.XA_INTEGER, [time]);
      case "UTF8_STRING":
      case UTF8_MIME:
        return { ...utf8Property(display, text), type: target };
      case "STRING":
        return latin1Property(new TextDecoder().decode(text));
      case "TEXT":
        return legacyTextProperty(display, new TextDecoder().decode(text));
      case "COMPOUND_TEXT":
        // Latin-1 is compound text as it stands.
        return { ...legacyTextProperty(display, new TextDecoder().decode(text)), type: target };
    }
  }
}

function atomList(display: Display, names: readonly string[]): Property {
  return numberProperty(X.XA_ATOM, names.map((name) => display.atom(name)));
}

/** INCR: each time the requestor deletes the property, it gets the next chunk; last, an empty one. */
function sendInChunks(
  display: Display,
  clock: Clock,
  requestor: number,
  property: number,
  value: Property,
): void {
  let offset = 0;
  const finish = (): void => {
    timer.stop();
    subscription[Symbol.dispose]();
  };
  const timer = clock.timer(finish);
  timer.start(TRANSFER_TIMEOUT_MS);
  const subscription = display.subscribe(requestor, X.PropertyChangeMask, (type, event) => {
    if (type !== X.PropertyNotify || event.uint(XPropertyEvent.atom) !== property) return;
    if (event.int(XPropertyEvent.state) !== X.PropertyDelete) return;
    const data = value.data.subarray(offset, offset += CHUNK_SIZE);
    display.quietly(() => setProperty(display, requestor, property, { ...value, data }));
    if (data.length === 0) finish();
    else timer.start(TRANSFER_TIMEOUT_MS);
  });
  const announcement = numberProperty(display.atom("INCR"), [value.data.length]);
  setProperty(display, requestor, property, announcement);
}
