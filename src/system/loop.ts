// The event loop: serves ready descriptors synchronously in bounded slices, and sleeps in a poll on
// another thread, so that promises run too.

import { libc, O_CLOEXEC, O_NONBLOCK, pollfd, POLLIN } from "../../ffi/libc.ts";
import { Struct } from "../../ffi/memory.ts";
import { type Timer, Timers } from "./timers.ts";

/** How long descriptors are served before timers and promises get their turn. */
const SLICE_MS = 8;

/** A descriptor being watched. Dispose of it before closing the descriptor. */
export interface Watch extends Disposable {
  /** Changes the `poll` events waited for. With 0, not even a hang-up is reported. */
  setEvents(events: number): void;
}

interface Entry {
  readonly fd: number;
  events: number;
  readonly callback: (revents: number) => void;
}

/** One loop serves all of a process's terminals. It holds the process open while it has watches. */
export class Loop {
  readonly #entries = new Set<Entry>();
  readonly #settlers = new Set<() => boolean>();
  readonly #timers = new Timers(() => this.wake());
  readonly #report: (error: unknown) => void;
  readonly #wakeFd = libc.eventfd(0, O_CLOEXEC | O_NONBLOCK);
  readonly #wakeCount = new Struct(8);
  /** The entries in `#fds`, whose last slot is the wake descriptor. */
  #polled: Entry[] = [];
  #fds = new Struct(0);
  #stale = true;
  #state: "stopped" | "serving" | "sleeping" | "woken" = "stopped";
  #roundWanted = false;
  #lingerUntil = 0;

  /** `report` gets whatever a callback throws; the loop goes on. */
  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  /** Calls `callback` with the `revents` whenever `fd` is ready for `events`, or has hung up. */
  watch(fd: number, events: number, callback: (revents: number) => void): Watch {
    const entry: Entry = { fd, events, callback };
    const changed = (): void => {
      this.#stale = true;
      this.wake();
    };
    this.#entries.add(entry);
    changed();
    return {
      setEvents: (next: number): void => {
        if (next === entry.events || !this.#entries.has(entry)) return;
        entry.events = next;
        changed();
      },
      [Symbol.dispose]: (): void => {
        entry.events = 0;
        this.#entries.delete(entry);
        changed();
      },
    };
  }

  /** A timer, not yet started. A round follows each firing. */
  timer(fire: () => void): Timer {
    return this.#timers.create(fire);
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
    this.#settlers.add(settle);
    return { [Symbol.dispose]: (): void => void this.#settlers.delete(settle) };
  }

  /** Asks for a round soon. Promises and Deno's timers call this after they paint or talk to X. */
  wake(): void {
    this.#roundWanted = true;
    if (this.#state === "sleeping") {
      this.#state = "woken";
      libc.write(this.#wakeFd, this.#wakeCount.setLong(0, 1).bytes, 8);
    } else if (this.#state === "stopped") {
      this.#state = "woken";
      queueMicrotask(() => this.#run());
    }
  }

  /** Says that more input is likely within `ms`: waiting on this thread saves two thread hops. */
  expectInput(ms: number): void {
    this.#lingerUntil = Math.max(this.#lingerUntil, performance.now() + ms);
  }

  async #run(): Promise<void> {
    do {
      this.#state = "serving";
      const idle = this.#serve();
      const wait = this.#timers.wait;
      if (this.#entries.size === 0 && wait < 0) break;
      this.#rebuild();
      this.#state = "sleeping";
      await libc.pollOnThread(this.#fds.bytes, this.#polled.length + 1, idle ? wait : 0);
      if (this.#state !== "sleeping") libc.read(this.#wakeFd, this.#wakeCount.bytes, 8);
    } while (true);
    this.#state = "stopped";
  }

  /** Runs rounds until nothing is left to do (true) or the slice is used up (false). */
  #serve(): boolean {
    const end = performance.now() + SLICE_MS;
    let timeout = 0;
    for (;;) {
      this.#rebuild();
      const ready = libc.poll(this.#fds.bytes, this.#polled.length, timeout) > 0;
      if (ready) this.#dispatch();
      this.#timers.fireDue(this.#report);
      const busy = this.#settle() || ready;
      const now = performance.now();
      if (!busy && now >= this.#lingerUntil) return true;
      if (now >= end) return false;
      const wait = this.#timers.wait;
      timeout = busy ? 0 : Math.ceil(Math.min(this.#lingerUntil, end) - now);
      if (wait >= 0 && wait < timeout) timeout = wait;
    }
  }

  #dispatch(): void {
    const polled = this.#polled;
    for (let i = 0; i < polled.length; i++) {
      const revents = this.#fds.ushort(i * pollfd.sizeof + pollfd.revents);
      if (revents === 0 || polled[i].events === 0) continue;
      try {
        polled[i].callback(revents);
      } catch (error) {
        this.#report(error);
      }
    }
  }

  #settle(): boolean {
    this.#roundWanted = false;
    for (const settle of this.#settlers) {
      try {
        if (settle()) this.#roundWanted = true;
      } catch (error) {
        this.#report(error);
      }
    }
    return this.#roundWanted;
  }

  #rebuild(): void {
    if (!this.#stale) return;
    this.#stale = false;
    this.#polled = [...this.#entries].filter((entry) => entry.events !== 0);
    const slots = [...this.#polled, { fd: this.#wakeFd, events: POLLIN }];
    this.#fds = new Struct(slots.length * pollfd.sizeof);
    slots.forEach(({ fd, events }, i) => {
      this.#fds.setInt(i * pollfd.sizeof + pollfd.fd, fd);
      this.#fds.setShort(i * pollfd.sizeof + pollfd.events, events);
    });
  }
}
