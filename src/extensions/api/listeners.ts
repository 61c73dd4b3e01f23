// One extension's listeners on one terminal. The terminal is told only of the first and the last.

import type { Callback, Client } from "./client.ts";

/** `on`, `enable` and `disable`. */
export class Listeners {
  readonly #client: Client;
  readonly #terminal: number;
  // The arrays are replaced, never changed, so that a listener may add or remove listeners.
  readonly #byHook = new Map<string, readonly { readonly callback: Callback }[]>();
  readonly #enabled = new Map<string, Disposable>();

  constructor(client: Client, terminal: number) {
    this.#client = client;
    this.#terminal = terminal;
  }

  /** Adds a listener. */
  on(hook: string, callback: Callback): Disposable {
    if (typeof callback !== "function") throw new TypeError("a listener must be a function");
    if (!this.#byHook.has(hook)) this.#client.call(this.#terminal, "hooks.listen", [hook]);
    const entry = { callback };
    this.#byHook.set(hook, [...this.#byHook.get(hook) ?? [], entry]);
    return {
      [Symbol.dispose]: (): void => {
        const rest = this.#byHook.get(hook)?.filter((other) => other !== entry);
        if (rest?.length) this.#byHook.set(hook, rest);
        else if (this.#byHook.delete(hook)) {
          this.#client.call(this.#terminal, "hooks.unlisten", [hook]);
        }
      },
    };
  }

  /** Adds a listener in place of the one last added this way. */
  enable(hook: string, callback: Callback): void {
    const guard = this.on(hook, callback);
    this.disable(hook);
    this.#enabled.set(hook, guard);
  }

  /** Removes the listener that `enable` added. */
  disable(hook: string): void {
    this.#enabled.get(hook)?.[Symbol.dispose]();
    this.#enabled.delete(hook);
  }

  /** Calls every listener of a hook, and says whether any consumed the event. */
  emit(hook: string, args: readonly unknown[]): boolean {
    let consumed = false;
    for (const entry of this.#byHook.get(hook) ?? []) {
      if (!this.#byHook.get(hook)?.includes(entry)) continue;
      if (this.#client.guard(hook, entry.callback, args)) consumed = true;
    }
    return consumed;
  }

  /** Forgets all listeners, since the terminal is gone. Their guards then do nothing. */
  abandon(): void {
    this.#byHook.clear();
  }
}
