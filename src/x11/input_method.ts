// The connection to an input method: a server such as uim or fcitx while there is one, and Xlib's
// own dead keys and Compose otherwise.

import { LC_CTYPE, libc } from "../../ffi/libc.ts";
import { addressOf, type Bytes, cString, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import { XIMCallback, XIMStyles, XPropertyEvent } from "../../ffi/xlib_structs.ts";
import type { Display } from "./display.ts";

/** XIM's attributes by their names: a number, a C pointer, or memory to pass by address. */
export type Attributes = Record<string, number | Deno.PointerObject | Bytes>;

type Words = Parameters<typeof xlib.XVaCreateNestedList> extends [number, ...infer W] ? W : never;

/** Everything whose address is in the argument list being built or used. */
const inUse = new Set<Bytes>();

/** Calls `use` with up to five attributes as a variadic list, which is good only during the call. */
export function withAttributes<T>(attributes: Attributes, use: (...words: Words) => T): T {
  const held: Bytes[] = [];
  const wordOf = (value: Attributes[string]): bigint => {
    if (typeof value === "number") return BigInt(value);
    if (!(value instanceof Uint8Array)) return Deno.UnsafePointer.value(value);
    held.push(value);
    inUse.add(value);
    return addressOf(value);
  };
  const words = Object.entries(attributes).flatMap((
    [name, value],
  ) => [wordOf(cString(name)), wordOf(value)]);
  try {
    return use(...Array.from({ length: 11 }, (_, i) => words[i] ?? 0n) as Words);
  } finally {
    for (const value of held) inUse.delete(value);
  }
}

/** An `XIMCallback` that calls `callback`. */
export function callbackStruct(callback: { pointer: Deno.PointerObject }): Bytes {
  return new Struct(XIMCallback.sizeof).setPointer(XIMCallback.callback, callback.pointer).bytes;
}

/** Something that holds an input context of an {@link InputMethod}. */
export interface InputMethodClient {
  /** The method is going. If `dead`, Xlib has freed its contexts already. */
  detach(dead: boolean): void;
  /** There is a new method. */
  attach(): void;
}

/** One input method on one display, shared by the terminals that ask for the same one. */
export class InputMethod implements Disposable {
  readonly clients = new Set<InputMethodClient>();
  /** The client that has the keyboard. */
  focused: InputMethodClient | undefined;
  /** The `XIM`, or null if not even Xlib's own could be opened. */
  pointer: Deno.PointerValue = null;
  /** Pre-edit text has come since the last `drain`, so more may be on its way. */
  sending = false;

  readonly #display: Display;
  readonly #wantedLocale: string;
  /** What names the wanted servers to XSetLocaleModifiers, best first. */
  readonly #servers: readonly string[];
  readonly #serverWatch: Disposable | undefined;
  #onServer = false;
  readonly #onDestroy = new Deno.UnsafeCallback({ parameters: [], result: "void" }, () => {
    this.#close(true);
    // Xlib is still tearing the old one down.
    queueMicrotask(() => {
      if (!this.#display.lost) this.#open();
      this.#display.host.wake();
    });
  });

  /** `modifiers` are in the form of XMODIFIERS, such as "@im=uim". */
  constructor(display: Display, locale: string, modifiers: readonly string[]) {
    this.#display = display;
    this.#wantedLocale = locale;
    this.#servers = modifiers.filter((one) => /@im=(?!none$|local$)./.test(one));
    if (this.#servers.length > 0) {
      this.#serverWatch = display.subscribe(display.root, X.PropertyChangeMask, (type, event) => {
        if (type !== X.PropertyNotify || this.#onServer) return;
        if (event.uint(XPropertyEvent.atom) === display.atom("XIM_SERVERS")) this.#open();
      });
    }
    this.#open();
  }

  /** Makes its locale Xlib's current one, which font sets and multibyte text depend on. */
  enterLocale(): void {
    // In the C locale Xlib would compose Latin-1 alone.
    const wanted = ["C", "POSIX"].includes(this.#wantedLocale) ? [] : [this.#wantedLocale];
    for (const locale of [...wanted, "C.UTF-8", "C"]) {
      if (libc.setlocale(LC_CTYPE, cString(locale)) !== null && xlib.XSupportsLocale()) return;
    }
  }

  /** The input styles that it offers. */
  styles(): number[] {
    const result = new Struct(8);
    withAttributes(
      { queryInputStyle: result.bytes },
      (...words) => xlib.XGetIMValues(this.pointer, ...words),
    );
    if (result.pointer(0) === null) return [];
    const list = Struct.at(result.pointer(0), XIMStyles.sizeof);
    const count = list.ushort(XIMStyles.count_styles);
    const items = Struct.at(list.pointer(XIMStyles.supported_styles), count * 8);
    const styles = Array.from({ length: count }, (_, i) => items.uint(i * 8));
    xlib.XFree(result.pointer(0));
    return styles;
  }

  /**
   * Takes all the pre-edit text that is on its way. Call it before a change of focus, at which Xlib
   * asks the server a question: uim appends the answer to the property that holds such text, and if
   * Xlib is reading that just then, it loses its place and waits for ever.
   */
  drain(): void {
    while (this.sending && this.pointer !== null) {
      this.sending = false;
      // These answers are short enough to come as events. A call on a context that is in use would
      // not do: Xlib holds that context's callbacks back meanwhile, and leaves uim waiting for them.
      const spare = withAttributes(
        { inputStyle: X.XIMPreeditNothing | X.XIMStatusNothing },
        (...words) => xlib.XCreateIC(this.pointer, ...words),
      );
      if (spare !== null) xlib.XDestroyIC(spare);
    }
  }

  [Symbol.dispose](): void {
    this.#serverWatch?.[Symbol.dispose]();
    this.#close(this.#display.lost);
    this.#onDestroy.close();
  }

  #open(): void {
    this.enterLocale();
    const tryOpen = (modifiers: string): Deno.PointerValue =>
      xlib.XSetLocaleModifiers(cString(modifiers)) &&
      xlib.XOpenIM(this.#display.pointer, null, null, null);
    let opened: Deno.PointerValue = null;
    for (const server of this.#servers) opened ??= tryOpen(server);
    const onServer = opened !== null;
    if (!onServer && this.pointer !== null) return;
    this.#close(false);
    this.#onServer = onServer;
    this.pointer = opened ?? tryOpen("@im=none");
    if (onServer) {
      const destroyCallback = callbackStruct(this.#onDestroy);
      withAttributes({ destroyCallback }, (...words) => xlib.XSetIMValues(opened, ...words));
    }
    for (const client of this.clients) client.attach();
  }

  #close(dead: boolean): void {
    for (const client of this.clients) client.detach(dead);
    if (this.pointer !== null && !dead) xlib.XCloseIM(this.pointer);
    this.pointer = null;
    this.#onServer = false;
    this.sending = false;
  }
}
