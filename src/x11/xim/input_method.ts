// Finds an input method's server, such as uim, ibus or fcitx, and follows it through restarts.
// Xlib's own client would wait for each of its answers without a limit.

import { xlib } from "../../../ffi/xlib.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { XPropertyEvent } from "../../../ffi/xlib_structs.ts";
import type { Loop } from "../../system/loop.ts";
import type { Display } from "../display.ts";
import type { Reader } from "./packet.ts";
import { Session } from "./session.ts";

/** Something that holds a context of an {@link InputMethod}. */
export interface InputMethodClient {
  /** The server's name for the context; 0 while there is none. */
  readonly id: number;
  /** There is a new server, or none any more. */
  attach(session: Session | undefined): void;
  received(op: number, fields: Reader): void;
  /** The server has stopped answering. */
  silenced(): void;
}

/** One input method on one display, shared by the terminals that ask for the same one. */
export class InputMethod implements Disposable {
  readonly clients: Set<InputMethodClient> = new Set();
  session: Session | undefined;

  readonly #display: Display;
  readonly #loop: Loop;
  readonly #locale: string;
  readonly #names: readonly string[];
  readonly #serverWatch: Disposable;

  /** `names` are those of the wanted servers, best first. */
  constructor(display: Display, loop: Loop, locale: string, names: readonly string[]) {
    this.#display = display;
    this.#loop = loop;
    this.#locale = locale;
    this.#names = names;
    // A server touches this property when it starts, even if its name is there already.
    const servers = display.atom("XIM_SERVERS");
    this.#serverWatch = display.subscribe(display.root, X.PropertyChangeMask, (type, event) => {
      if (type === X.PropertyNotify && event.uint(XPropertyEvent.atom) === servers) this.#follow();
    });
    this.#follow();
  }

  [Symbol.dispose](): void {
    this.#serverWatch[Symbol.dispose]();
    this.session?.[Symbol.dispose]();
  }

  /** The best of the servers that are running. */
  #find(): { name: string; owner: number } | undefined {
    const display = this.#display;
    for (const name of this.#names) {
      const owner = xlib.XGetSelectionOwner(display.pointer, display.atom(`@server=${name}`));
      if (owner !== 0) return { name, owner };
    }
  }

  #follow(ended = false): void {
    const server = this.#find();
    if (!ended && server?.owner === this.session?.owner) return;
    this.session?.[Symbol.dispose]();
    this.session = server && new Session(this.#display, this.#loop, server.owner, this.#locale, {
      received: (context, op, fields) => {
        for (const client of this.clients) if (client.id === context) client.received(op, fields);
      },
      silenced: () => {
        this.#display.host.warn(
          `the input method ${server.name} does not answer; keys pass it by until it does`,
        );
        for (const client of this.clients) client.silenced();
      },
      closed: () => this.#follow(true),
    });
    for (const client of this.clients) client.attach(this.session);
    // Had it ended just before the session began to watch it, no event would say so.
    this.#follow();
  }
}
