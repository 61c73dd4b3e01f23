// The event loop. Each terminal has a branch of it, so that the others can be served while one waits
// for an extension in the middle of a task.

import { type Interest, Poller, type Watch } from "./poller.ts";
import type { Timer } from "./timers.ts";

export type { Watch };

/** How long tasks that have waited are run before others get a turn. */
const CATCH_UP_MS = 2;

/** Watches, timers and tasks that belong together, and are held back together. */
export class Loop {
  /** The loop that this is a branch of, or else itself. */
  readonly root: Loop;
  readonly #poller: Poller;
  /** The poller's depth when the outermost `occupy` began. */
  #occupiedAt = Infinity;
  readonly #tasks: (() => void)[] = [];
  readonly #catchUpTimer: Timer;
  #catchingUp = false;
  #pauses = 0;

  /** A branch of `from`, or a new loop: then `from` gets what callbacks throw, and it goes on. */
  constructor(from: Loop | ((error: unknown) => void)) {
    this.root = from instanceof Loop ? from.root : this;
    this.#poller = from instanceof Loop ? from.#poller : new Poller(from);
    this.#catchUpTimer = this.timer(() => this.#catchUp());
  }

  /** Calls `callback` with the `revents` whenever `fd` is ready for `events`, or has hung up. */
  watch(fd: number, events: number, callback: (revents: number) => void): Watch {
    return this.#poller.watch(fd, events, callback, this);
  }

  /** A timer, not yet started. A round follows each firing. */
  timer(fire: () => void): Timer {
    return this.#poller.timers.create(fire, this);
  }

  /** Calls `due` in `ms` milliseconds, unless the function that it gives is called first. */
  after(ms: number, due: () => void): () => void {
    const timer = this.timer(due);
    timer.start(ms);
    return timer.stop;
  }

  /**
   * Calls `settle` after each round of ready descriptors, which is the time to paint and flush.
   * It returns true if it left work that needs another round before the loop may sleep.
   */
  onSettle(settle: () => boolean): Disposable {
    this.#poller.settlers.set(settle, this);
    return { [Symbol.dispose]: (): void => void this.#poller.settlers.delete(settle) };
  }

  /** Asks for a round soon. Promises and Deno's timers call this after they paint or talk to X. */
  wake(): void {
    this.#poller.wake();
  }

  /** Says that more input is likely within `ms`: waiting on this thread saves two thread hops. */
  expectInput(ms: number): void {
    this.#poller.expectInput(ms);
  }

  /** Runs `work`. Should that come to `serveMeanwhile`, this branch is held for the time. */
  occupy<Result>(work: () => Result): Result {
    const before = this.#occupiedAt;
    this.#occupiedAt = Math.min(before, this.#poller.depth);
    try {
      return work();
    } finally {
      this.#occupiedAt = before;
    }
  }

  /** Whether a task of any branch is waiting further up the stack. */
  get nested(): boolean {
    return this.#poller.depth > 0;
  }

  /** Whether a task of this branch is waiting further up the stack. */
  get held(): boolean {
    return this.#occupiedAt < this.#poller.depth;
  }

  /**
   * Runs one round for the branches that are not occupied, from within a task that has to wait. It
   * sleeps for at most `ms`, or until one of `awaited` is ready, and gives the time that it slept.
   * Promises do not run.
   */
  serveMeanwhile(awaited: readonly Interest[], ms: number): number {
    return this.#poller.serveMeanwhile(awaited, ms);
  }

  /** Whether a task given to `inTurn` would have to wait. */
  get behind(): boolean {
    return this.held || this.#pauses > 0 || this.#tasks.length > 0 && !this.#catchingUp;
  }

  /**
   * Runs `task` now if it can, or else after those that wait already. It is the way in for what
   * comes from outside the branch, such as X events.
   */
  inTurn(task: () => void): void {
    if (!this.behind) return task();
    this.#tasks.push(task);
    if (this.#pauses === 0) this.#catchUpTimer.start(0);
  }

  /** Has `inTurn` keep its tasks until `done`. Resolves once the first of them have run. */
  pauseUntil(done: Promise<unknown>): Promise<void> {
    this.#pauses++;
    return done.catch(this.#poller.report).then(() => {
      this.#pauses--;
      this.#catchUp();
    });
  }

  #catchUp(): void {
    const end = performance.now() + CATCH_UP_MS;
    this.#catchingUp = true;
    while (this.#tasks.length > 0 && this.#pauses === 0) {
      try {
        this.occupy(this.#tasks.shift()!);
      } catch (error) {
        this.#poller.report(error);
      }
      if (performance.now() >= end) break;
    }
    this.#catchingUp = false;
    if (this.#tasks.length > 0 && this.#pauses === 0) this.#catchUpTimer.start(0);
    this.wake();
  }
}
