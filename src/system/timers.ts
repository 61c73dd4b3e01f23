// The event loop's timers. Deno's own load some twenty modules when first touched, which takes
// over 10 ms and 3 MB, and cannot fire in the middle of the loop's slice.

/** A timer that can be started any number of times. Disposing of it stops it. */
export interface Timer extends Disposable {
  readonly running: boolean;
  /** Has it fire once, `ms` from now, in place of any earlier start. */
  start(ms: number): void;
  stop(): void;
}

/** The longest time-out that `poll` takes. */
const MAX_WAIT_MS = 2 ** 31 - 1;

/** The timers of one loop. There are only ever a few running, so they are kept unsorted. */
export class Timers {
  readonly #deadlines = new Map<() => void, number>();
  readonly #started: () => void;

  /** `started` is called when a sleep may have become too long. */
  constructor(started: () => void) {
    this.#started = started;
  }

  create(callback: () => void): Timer {
    const deadlines = this.#deadlines;
    const fire = (): void => callback();
    const stop = (): void => void deadlines.delete(fire);
    return {
      get running(): boolean {
        return deadlines.has(fire);
      },
      start: (ms): void => {
        deadlines.set(fire, performance.now() + ms);
        this.#started();
      },
      stop,
      [Symbol.dispose]: stop,
    };
  }

  /** The whole milliseconds until the next one is due; -1 if none is running. */
  get wait(): number {
    if (this.#deadlines.size === 0) return -1;
    const ms = Math.ceil(Math.min(...this.#deadlines.values()) - performance.now());
    return Math.max(0, Math.min(ms, MAX_WAIT_MS));
  }

  /** Fires those that are due. `report` gets what they throw. */
  fireDue(report: (error: unknown) => void): void {
    if (this.#deadlines.size === 0) return;
    const now = performance.now();
    for (const [fire, deadline] of this.#deadlines) {
      if (deadline >= now) continue;
      this.#deadlines.delete(fire);
      try {
        fire();
      } catch (error) {
        report(error);
      }
    }
  }
}
