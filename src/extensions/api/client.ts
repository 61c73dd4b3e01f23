// The extension's side: makes the objects that it is given, and calls its listeners. The same code
// runs in the terminal's process and in the sandbox; only the link differs.

import {
  type ErrorData,
  errorFrom,
  type Facts,
  HOME_TERMINAL,
  type Link,
  type Message,
  type Shapes,
} from "./protocol.ts";
import type { Extension, Package, Terminal } from "./types/mod.d.ts";
import { Listeners } from "./listeners.ts";
import { createPackage } from "./package.ts";
import { createTerminal } from "./terminal.ts";

/** Any function of the extension's. */
export type Callback = (...args: never[]) => unknown;

/** Thrown by `dxvt.fatal` to unwind. It has been reported already. */
export class Fatal extends Error {}

/** What differs between the terminal's process and the sandbox. */
export interface Surroundings {
  readonly call: Link;
  /** Calls `due` in `ms` milliseconds, unless the function that it gives is called first. */
  after(ms: number, due: () => void): () => void;
  /** Turns what a listener throws into a message. */
  describe(error: unknown): string;
}

/** One extension's end of the link. */
export class Client {
  readonly shapes: Shapes;
  readonly package: Package;
  /** The watchers that are started. They stop when the extension ends. */
  readonly watchers: Set<Disposable> = new Set();
  readonly surroundings: Surroundings;
  readonly #terminals = new Map<number, { term: Terminal; listeners: Listeners }>();
  readonly #callbacks = new Map<number, Callback>();
  #nextCallback = 0;
  #closed = false;

  constructor(
    surroundings: Surroundings,
    shapes: Shapes,
    facts: Facts,
  ) {
    this.surroundings = surroundings;
    this.shapes = shapes;
    this.package = createPackage(this, facts);
  }

  /** Whether the extension has ended. */
  get closed(): boolean {
    return this.#closed;
  }

  /** Runs the extension's default export. */
  run(extension: Extension): void | Promise<void> {
    return extension(this.terminal(HOME_TERMINAL), this.package);
  }

  /** The object for a terminal; always the same one. */
  terminal(id: number): Terminal {
    let known = this.#terminals.get(id);
    if (!known) {
      const listeners = new Listeners(this, id);
      known = { term: createTerminal(this, id, listeners), listeners };
      this.#terminals.set(id, known);
    }
    return known.term;
  }

  /** Calls a member, and turns functions, promises and objects into numbers and back. */
  call(terminal: number, member: string, args: unknown[]): unknown {
    const { kind, args: specs, gives } = this.shapes[member];
    const at = specs.indexOf("callback");
    if (at >= 0) args[at] = this.#register(args[at] as Callback);
    if (kind === "promise") return this.#request(terminal, member, args);
    const result = this.surroundings.call(terminal, member, args);
    return gives ? this.#object(terminal, gives, result) : result;
  }

  /** Calls a function of the extension's, and says if it gave `true`. A failure is reported. */
  guard(where: string, callback: Callback, args: readonly unknown[]): boolean {
    try {
      const result = callback(...args as never[]);
      if (result instanceof Promise) this.#follow(where, result);
      return result === true;
    } catch (error) {
      this.fault(where, error);
      return false;
    }
  }

  /** Reports an error of the extension's. */
  fault(where: string, error: unknown): void {
    if (this.#closed || error instanceof Fatal) return;
    this.surroundings.call(HOME_TERMINAL, "hooks.fault", [
      `error in ${where}: ${this.surroundings.describe(error)}`,
    ]);
  }

  /** Handles a message from the terminal, and says whether it consumed an event. */
  receive(message: Message): boolean {
    switch (message[0]) {
      case "hook":
        return this.#hook(message[1], message[2], message[3]);
      case "callback": {
        const callback = this.#callbacks.get(message[1]);
        this.#callbacks.delete(message[1]);
        return callback !== undefined && this.guard("a callback", callback, message[2]);
      }
      case "release":
        for (const id of message[1]) this.#callbacks.delete(id);
        return false;
      case "closed":
        this.#terminals.get(message[1])?.listeners.abandon();
        this.#terminals.delete(message[1]);
        return false;
    }
  }

  /** Stops the watchers, and makes those started later do nothing. */
  close(): void {
    this.#closed = true;
    for (const watcher of this.watchers) watcher[Symbol.dispose]();
    for (const { listeners } of this.#terminals.values()) listeners.abandon();
  }

  /** Reports a listener's later failure. The extension's end waits for one of `destroy`. */
  #follow(where: string, result: Promise<unknown>): void {
    const settled = result.catch((error) => this.fault(where, error));
    if (where !== "destroy") return;
    const tell = (busy: boolean): unknown =>
      this.#closed || this.surroundings.call(HOME_TERMINAL, "hooks.ending", [busy]);
    tell(true);
    settled.then(() => tell(false));
  }

  /** A refusal is thrown at once, like any other. */
  #request(terminal: number, member: string, args: unknown[]): Promise<unknown> {
    const { promise, resolve, reject } = Promise.withResolvers();
    const id = this.#register((error: ErrorData | undefined, result: unknown) =>
      error ? reject(errorFrom(error)) : resolve(result)
    );
    try {
      this.surroundings.call(terminal, member, [id, ...args]);
    } catch (error) {
      this.#callbacks.delete(id);
      throw error;
    }
    return promise;
  }

  /** Gives the number by which the terminal can call `callback`, once. */
  #register(callback: Callback): number {
    if (typeof callback !== "function") throw new TypeError("the callback must be a function");
    this.#callbacks.set(this.#nextCallback, callback);
    return this.#nextCallback++;
  }

  #object(terminal: number, kind: string, id: unknown): object {
    const object: Record<PropertyKey, unknown> = {};
    for (const member of Object.keys(this.shapes).filter((name) => name.startsWith(`${kind}.`))) {
      object[member.slice(kind.length + 1)] = (...args: unknown[]) =>
        this.call(terminal, member, [id, ...args]);
    }
    if (object.destroy) object[Symbol.dispose] = object.destroy;
    return object;
  }

  #hook(terminal: number, hook: string, args: readonly unknown[]): boolean {
    const listeners = this.#terminals.get(terminal)?.listeners;
    if (!listeners) return false;
    if (hook === "optionPopup" || hook === "selectionPopup") {
      return listeners.emit(hook, [this.#object(terminal, "popup", args[0]), args[1]]);
    }
    if (hook !== "lineUpdate") return listeners.emit(hook, args);
    for (const row of args) listeners.emit(hook, [row]);
    return false;
  }
}
