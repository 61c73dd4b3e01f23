// The extension's side: makes the objects that it is given, and calls its listeners. The same code
// runs in the terminal's process and in the sandbox; only the link differs.

import type { After } from "../port.ts";
import {
  type ErrorData,
  errorFrom,
  type Facts,
  HOME_TERMINAL,
  type Link,
  type MemberShape,
  type Message,
} from "../protocol.ts";
import type { Extension, Package, Terminal } from "./types/mod.d.ts";
import { Listeners } from "./listeners.ts";
import { createPackage } from "./package.ts";
import { createTerminal } from "./terminal.ts";
import { popupEntries } from "./widgets.ts";

/** Any function of the extension's. */
export type Callback = (...args: never[]) => unknown;

/** Thrown by `dxvt.fatal` to unwind. It has been reported already. */
export class Fatal extends Error {}

/** What differs between the terminal's process and the sandbox. */
export interface Surroundings {
  readonly call: Link;
  readonly after: After;
  /** Turns what a listener throws into a message. */
  describe(error: unknown): string;
}

/** One extension's end of the link. */
export class Client {
  readonly shapes: Readonly<Record<string, MemberShape>>;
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
    shapes: Readonly<Record<string, MemberShape>>,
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

  /** Calls a member. */
  call(terminal: number, member: string, args: unknown[]): unknown {
    return this.surroundings.call(terminal, member, args);
  }

  /** Calls a member whose answer comes later. A refusal is thrown at once, like any other. */
  request(terminal: number, member: string, args: unknown[]): Promise<unknown> {
    const { promise, resolve, reject } = Promise.withResolvers();
    const id = this.register((error: ErrorData | undefined, result: unknown) =>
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
  register(callback: Callback): number {
    if (typeof callback !== "function") throw new TypeError("the callback must be a function");
    this.#callbacks.set(this.#nextCallback, callback);
    return this.#nextCallback++;
  }

  /** Calls a function of the extension's, and says if it gave `true`. A failure is reported. */
  guard(where: string, callback: Callback, args: readonly unknown[]): boolean {
    try {
      const result = callback(...args as never[]);
      if (result instanceof Promise) result.catch((error) => this.fault(where, error));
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

  #hook(terminal: number, hook: string, args: readonly unknown[]): boolean {
    const listeners = this.#terminals.get(terminal)?.listeners;
    if (!listeners) return false;
    if (hook === "optionPopup" || hook === "selectionPopup") {
      return listeners.emit(hook, [popupEntries(this, terminal, args[0] as number), args[1]]);
    }
    if (hook !== "lineUpdate") return listeners.emit(hook, args);
    for (const row of args) listeners.emit(hook, [row]);
    return false;
  }
}
