// The object that stands for a terminal. Most of it is made from the members table.

import { MAX_STRING_LENGTH } from "./arguments.ts";
import type { Shapes } from "./protocol.ts";
import type { Terminal } from "./types/mod.d.ts";
import type { Callback, Client } from "./client.ts";
import { createLine } from "./line.ts";
import type { Listeners } from "./listeners.ts";

/** Printable ASCII, which is its own cell text. */
const PLAIN = /^[ -~]*$/;
/** What only the terminal can decode. */
const STAND_IN = /[\ue000-\uf8ff]/;

/** The members that are more than one call. Private fields keep the link out of sight. */
class TerminalObject {
  readonly #client: Client;
  readonly #id: number;
  readonly #listeners: Listeners;

  constructor(client: Client, id: number, listeners: Listeners) {
    this.#client = client;
    this.#id = id;
    this.#listeners = listeners;
  }

  /** Gives the class every member of the table that it does not have already. */
  static complete(shapes: Shapes): void {
    for (const name in shapes) {
      if (name.includes(".") || name in TerminalObject.prototype) continue;
      const { kind, args: { length } } = shapes[name];
      const method = function (this: TerminalObject, ...args: unknown[]): unknown {
        if (args.length > length) {
          // Perl's getters also set, and a port that still relies on that must not fail silently.
          const setter = `set${name[0].toUpperCase()}${name.slice(1)}`;
          if (setter in shapes) throw new TypeError(`${name} only reads; call ${setter}`);
        }
        return this.#call(name, args);
      };
      const descriptor = kind === "value" ? { get: method } : { value: method, writable: true };
      Object.defineProperty(TerminalObject.prototype, name, descriptor);
    }
  }

  on(...given: unknown[]): Disposable {
    using guards = new DisposableStack();
    for (const [hook, listener] of listenersIn(given)) {
      guards.use(this.#listeners.on(hook, listener));
    }
    return guards.move();
  }

  enable(...given: unknown[]): void {
    for (const [hook, listener] of listenersIn(given)) this.#listeners.enable(hook, listener);
  }

  disable(...hooks: string[]): void {
    for (const hook of hooks) this.#listeners.disable(hook);
  }

  line(row: number): unknown {
    return createLine(this as unknown as Terminal, this.#call("line", [row]) as number[]);
  }

  strwidth(text: string): unknown {
    return isPlain(text) ? text.length : this.#call("strwidth", [text]);
  }

  specialEncode(text: string): unknown {
    return isPlain(text) ? text : this.#call("specialEncode", [text]);
  }

  specialDecode(text: string): unknown {
    if (typeof text === "string" && !STAND_IN.test(text)) return text.replaceAll("\uffff", "");
    if (!(text?.length > MAX_STRING_LENGTH)) return this.#call("specialDecode", [text]);
    const [head, rest] = [text.slice(0, MAX_STRING_LENGTH), text.slice(MAX_STRING_LENGTH)];
    return `${this.specialDecode(head)}${this.specialDecode(rest)}`;
  }

  new(...args: unknown[]): Promise<Terminal> {
    const client = this.#client;
    const { TERM_INIT, TERM_EXT } = client.package;
    const setups = [...TERM_INIT.splice(0), ...TERM_EXT.splice(0)];
    let term: Terminal;
    const prepare = (id: number): void => {
      term = client.terminal(id);
      for (const setup of setups) client.guard("TERM_INIT", setup, [term, client.package]);
    };
    return (this.#call("new", [prepare, ...args]) as Promise<void>).then(() => term);
  }

  #call(member: string, args: unknown[]): unknown {
    return this.#client.call(this.#id, member, args);
  }
}

/** Reads an object of listeners by hook, or hooks and listeners in turn. */
function listenersIn(given: readonly unknown[]): [string, Callback][] {
  if (given[0] instanceof Object) return Object.entries(given[0]);
  const pairs: [string, Callback][] = [];
  for (let i = 0; i < given.length; i += 2) {
    pairs.push([String(given[i]), given[i + 1] as Callback]);
  }
  return pairs;
}

function isPlain(text: unknown): boolean {
  return typeof text === "string" && PLAIN.test(text);
}

/** Makes the object for terminal number `id`. */
export function createTerminal(client: Client, id: number, listeners: Listeners): Terminal {
  if (!("ncol" in TerminalObject.prototype)) TerminalObject.complete(client.shapes);
  return new TerminalObject(client, id, listeners) as unknown as Terminal;
}
