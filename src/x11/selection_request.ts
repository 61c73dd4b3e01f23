// Fetching a selection's text from its owner, without ever waiting for that owner.

import type { Bytes, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import { XPropertyEvent, XSelectionEvent } from "../../ffi/xlib_structs.ts";
import type { Display } from "./display.ts";
import { getProperty, type Property, utf8Of } from "./properties.ts";
import { type Clock, type SelectionName, TRANSFER_TIMEOUT_MS } from "./selection_owner.ts";
import { createInputWindow, destroyWindow } from "./windows.ts";

/** The text targets, best first. */
const TARGETS = ["UTF8_STRING", "COMPOUND_TEXT", "STRING"];

/** One fetch. Disposing of it cancels it. */
export class SelectionRequest implements Disposable {
  readonly #display: Display;
  readonly #name: SelectionName;
  readonly #time: number;
  readonly #done: (text: Bytes | undefined) => void;
  /** Its own window, so that a late answer to one request cannot land in another. */
  readonly #window: number;
  readonly #property: number;
  readonly #targets = [...TARGETS];
  /** What has come so far of an INCR transfer. */
  #chunks: Bytes[] | undefined;
  readonly #timer: ReturnType<Clock["timer"]>;
  #finished = false;

  /** `done` gets the text as UTF-8, or undefined if there is none or its owner fell silent. */
  constructor(
    display: Display,
    clock: Clock,
    name: SelectionName,
    time: number,
    done: (text: Bytes | undefined) => void,
  ) {
    this.#display = display;
    this.#name = name;
    this.#time = time;
    this.#done = done;
    this.#timer = clock.timer(() => {
      display.host.warn(`the owner of the ${name} selection does not answer`);
      this.#finish(undefined);
    });
    this.#property = display.atom("DXVT_SELECTION");
    this.#window = createInputWindow(display, display.root);
    display.subscribe(this.#window, X.PropertyChangeMask, (type, event) => this.#on(type, event));
    this.#askForNextTarget();
  }

  [Symbol.dispose](): void {
    if (this.#finished) return;
    this.#finished = true;
    this.#timer.stop();
    destroyWindow(this.#display, this.#window);
  }

  #askForNextTarget(): void {
    const target = this.#targets.shift();
    if (target === undefined) return this.#finish(undefined);
    const display = this.#display;
    const [selection, wanted] = [display.atom(this.#name), display.atom(target)];
    xlib.XConvertSelection(
      display.pointer,
      selection,
      wanted,
      this.#property,
      this.#window,
      this.#time,
    );
    this.#timer.start(TRANSFER_TIMEOUT_MS);
  }

  #on(type: number, event: Struct): void {
    if (type === X.SelectionNotify && this.#chunks === undefined) {
      const value = event.uint(XSelectionEvent.property) === 0 ? undefined : this.#take();
      if (value?.type === this.#display.atom("INCR")) {
        this.#chunks = [];
        this.#timer.start(TRANSFER_TIMEOUT_MS);
      } else if (value?.format === 8) this.#finish(value);
      else this.#askForNextTarget();
    } else if (type === X.PropertyNotify && this.#chunks !== undefined) {
      if (event.int(XPropertyEvent.state) !== X.PropertyNewValue) return;
      const chunk = this.#take();
      if (chunk === undefined) return;
      if (chunk.data.length === 0) return this.#finish({ ...chunk, data: join(this.#chunks) });
      this.#chunks.push(chunk.data);
      this.#timer.start(TRANSFER_TIMEOUT_MS);
    }
  }

  #take(): Property | undefined {
    return getProperty(this.#display, this.#window, this.#property, true);
  }

  #finish(value: Property | undefined): void {
    this[Symbol.dispose]();
    this.#done(value && utf8Of(this.#display, value));
  }
}

function join(chunks: readonly Bytes[]): Bytes {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
