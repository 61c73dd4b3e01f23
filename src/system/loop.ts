// The event loop. Each terminal has a branch of it, so that the others can be served while one waits
// for an extension in the middle of a task.

import { type Interest, Poller, type Watch } from "./poller.ts";
import type { Timer } from "./timers.ts";

export type { Watch };

/** How long tasks that have waited are run before others get a turn. */
const CATCH_UP_MS = 2;

interface Task {
  readonly loop: Loop;
  readonly run: () => void;
  /** Input is a key from the user, or else passed on by an extension. */
  readonly input?: "key" | "passed";
}

/** Puts input that has been passed on ahead of the keys that wait, which came after its cause. */
function enqueue(tasks: Task[], task: Task): void {
  const place = task.input === "passed" ? tasks.findIndex(({ input }) => input === "key") : -1;
  tasks.splice(place < 0 ? tasks.length : place, 0, task);
}

/** Watches, timers and tasks that belong together, and are held back together. */
export class Loop {
  /** The loop that this is a branch of, or else itself. */
  readonly root: Loop;
  /** Whether nobody waits for this branch, so that it never keeps the loop alert. */
  unhurried = false;
  readonly #poller: Poller;
  /** The poller's depth when the outermost `occupy` began. */
  #occupiedAt = Infinity;
  readonly #tasks: Task[] = [];
  /** The input of all the branches that share one order. */
  #input = { waiting: [] as Task[], underWay: 0 };
  #ownInputUnderWay = 0;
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
    this.#poller.expectInput(this.unhurried ? 0 : ms);
  }

  /** How long ago anything last came in, for any branch. */
  get quietMs(): number {
    return performance.now() - this.#poller.readyAt;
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
    if (this.behind) this.#keep({ loop: this, run: task });
    else task();
  }

  /** Keeps this branch's input in one order with that of `other`, as the tabs of a window need. */
  shareInputOrder(other: Loop): void {
    this.#input = other.#input;
  }

  /** Whether a task given to `keyInTurn` would have to wait. */
  get keysBehind(): boolean {
    return this.behind || this.#input.waiting.length > 0 || this.#input.underWay > 0;
  }

  /** Like `inTurn`, for a key. It also waits for earlier input to the branches in the same order. */
  keyInTurn(task: () => void): void {
    if (this.keysBehind) this.#keep({ loop: this, run: task, input: "key" });
    else this.#runInput(task);
  }

  /**
   * Like `inTurn`, for input that an extension passes on. While this branch handles input, it is the
   * outcome of that or of something earlier, and cannot be left until afterwards.
   */
  passInTurn(task: () => void): void {
    const waits = this.behind || this.#input.waiting[0]?.input === "passed";
    if (waits && this.#ownInputUnderWay === 0) {
      this.#keep({ loop: this, run: task, input: "passed" });
    } else this.#runInput(task);
  }

  /** Has `inTurn` keep its tasks until `done`. Resolves once the first of them have run. */
  pauseUntil(done: Promise<unknown>): Promise<void> {
    this.#pauses++;
    return done.catch(this.#poller.report).then(() => {
      this.#pauses--;
      this.#catchUp();
    });
  }

  #keep(task: Task): void {
    enqueue(this.#tasks, task);
    if (task.input) enqueue(this.#input.waiting, task);
    this.#catchUpSoon();
  }

  #runInput(run: () => void): void {
    const input = this.#input;
    input.underWay++;
    this.#ownInputUnderWay++;
    try {
      run();
    } finally {
      input.underWay--;
      this.#ownInputUnderWay--;
      if (input.waiting.length > 0) input.waiting[0].loop.#catchUpSoon();
    }
  }

  /** Whether there is a task, and its turn has come. */
  get #due(): boolean {
    const [next] = this.#tasks;
    if (!next || this.#pauses > 0) return false;
    return !next.input || next === this.#input.waiting[0] && this.#input.underWay === 0;
  }

  #catchUpSoon(): void {
    if (this.#due) this.#catchUpTimer.start(0);
  }

  #catchUp(): void {
    const end = performance.now() + CATCH_UP_MS;
    this.#catchingUp = true;
    while (this.#due) {
      const { run, input } = this.#tasks.shift()!;
      if (input) this.#input.waiting.shift();
      try {
        this.occupy(input ? () => this.#runInput(run) : run);
      } catch (error) {
        this.#poller.report(error);
      }
      if (performance.now() >= end) break;
    }
    this.#catchingUp = false;
    this.#catchUpSoon();
    this.wake();
  }
}
