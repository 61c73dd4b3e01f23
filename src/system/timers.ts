// The event loop's timers. Deno's own load some twenty modules when first touched, which takes
// over 10 ms and 3 MB, and cannot fire in the middle of the loop's slice.

/** A timer that can be started any number of times. Disposing of it stops it. */
export interface Timer extends Disposable {
  readonly running: boolean;
  /** Has it fire once, `ms` from now, in place of any earlier start. */
  start(ms: number): void;
  stop(): void;
}

/** Whoever a timer or a watch belongs to. While it is held, they wait. */
export interface Owner {
  readonly held: boolean;
}

/** The longest time-out that `poll` takes. */
const MAX_WAIT_MS = 2 ** 31 - 1;

/** The timers of one loop. There are only ever a few running, so they are kept unsorted. */
export class Timers {
  readonly #deadlines = new Map<{ readonly fire: () => void; readonly owner: Owner }, number>();
  readonly #started: () => void;

  /** `started` is called when a sleep may have become too long. */
  constructor(started: () => void) {
    this.#started = started;
  }

  create(fire: () => void, owner: Owner): Timer {
    const deadlines = this.#deadlines;
    const entry = { fire, owner };
    const stop = (): void => void deadlines.delete(entry);
    return {
      get running(): boolean {
        return deadlines.has(entry);
      },
      start: (ms): void => {
        deadlines.set(entry, performance.now() + ms);
        this.#started();
      },
      stop,
      [Symbol.dispose]: stop,
    };
  }

  /** The milliseconds until the next one is due; -1 if none is running. */
  get wait(): number {
    if (this.#deadlines.size === 0) return -1;
    let next = Infinity;
    for (const [{ owner }, deadline] of this.#deadlines) {
      if (!owner.held) next = Math.min(next, deadline);
    }
    return Math.max(0, Math.min(next - performance.now(), MAX_WAIT_MS));
  }

  /** Fires those that are due. `report` gets what they throw. */
  fireDue(report: (error: unknown) => void): void {
    if (this.#deadlines.size === 0) return;
    const now = performance.now();
    for (const [entry, deadline] of this.#deadlines) {
      if (deadline >= now || entry.owner.held) continue;
      this.#deadlines.delete(entry);
      try {
        entry.fire();
      } catch (error) {
        report(error);
      }
    }
  }
}
