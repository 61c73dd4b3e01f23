// Whether a terminal is open, and the order in which it ends.

import type { Hooks } from "./hooks.ts";

/** Closing runs the `destroy` hook, then what was deferred, and last `release`. */
export class Lifetime {
  /** True from just before the `start` hook. */
  started = false;
  /** True once closing is asked for. The parts work until the current task is over. */
  closed = false;

  readonly #deferred = new Set<() => void>();
  readonly #end: () => void;
  #gone = false;

  constructor(hooks: Hooks, report: (error: unknown) => void, release: () => void) {
    const attempt = (step: () => void): void => {
      try {
        step();
      } catch (error) {
        report(error);
      }
    };
    this.#end = (): void => {
      attempt(() => hooks.emit("destroy"));
      for (const cleanUp of [...this.#deferred].reverse()) attempt(cleanUp);
      this.#gone = true;
      release();
    };
  }

  /** Calls `cleanUp` at closing, unless the result is disposed of first. */
  defer(cleanUp: () => void): Disposable {
    // Extensions that were still loading when the terminal closed have things to end too.
    if (this.#gone) queueMicrotask(cleanUp);
    else this.#deferred.add(cleanUp);
    return { [Symbol.dispose]: (): void => void this.#deferred.delete(cleanUp) };
  }

  /** Closes the terminal as soon as nothing is using its parts. Safe anywhere, and more than once. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    queueMicrotask(this.#end);
  }
}
