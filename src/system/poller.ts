// What turns the event loop: it serves ready descriptors synchronously in bounded slices, and sleeps
// in a poll on another thread, so that promises run too.

import { libc, O_CLOEXEC, O_NONBLOCK, pollfd, POLLIN, timespec } from "../../ffi/libc.ts";
import { Struct } from "../../ffi/memory.ts";
import { type Owner, Timers } from "./timers.ts";

/** How long descriptors are served before timers and promises get their turn. */
const SLICE_MS = 8;

/** A descriptor being watched. Dispose of it before closing the descriptor. */
export interface Watch extends Disposable {
  /** Changes the `poll` events waited for. With 0, not even a hang-up is reported. */
  setEvents(events: number): void;
}

/** A descriptor, and the `poll` events that are waited for on it. */
export interface Interest {
  readonly fd: number;
  events: number;
}

interface Entry extends Interest {
  readonly owner: Owner;
  readonly callback: (revents: number) => void;
}

/** The `pollfd` array for `interests`. */
export function pollTable(interests: readonly Interest[]): Struct {
  const fds = new Struct(interests.length * pollfd.sizeof);
  interests.forEach(({ fd, events }, i) => {
    fds.setInt(i * pollfd.sizeof + pollfd.fd, fd);
    fds.setShort(i * pollfd.sizeof + pollfd.events, events);
  });
  return fds;
}

/** One serves a `Loop` and all its branches. It holds the process open while it has watches. */
export class Poller {
  readonly timers: Timers = new Timers(() => this.wake());
  readonly settlers: Map<() => boolean, Owner> = new Map();
  readonly report: (error: unknown) => void;
  /** How many calls of `serveMeanwhile` are under way. */
  depth = 0;
  /** When a descriptor was last ready. */
  readyAt = 0;

  readonly #entries = new Set<Entry>();
  readonly #wakeFd = libc.eventfd(0, O_CLOEXEC | O_NONBLOCK);
  readonly #wakeCount = new Struct(8);
  readonly #limit = new Struct(timespec.sizeof);
  /** The entries in `#fds`, whose last slot is the wake descriptor. */
  #polled: Entry[] = [];
  #fds = new Struct(0);
  #stale = true;
  #state: "stopped" | "serving" | "sleeping" | "woken" = "stopped";
  #roundWanted = false;
  #lingerUntil = 0;
  #innerRounds = 0;

  constructor(report: (error: unknown) => void) {
    this.report = report;
  }

  watch(fd: number, events: number, callback: (revents: number) => void, owner: Owner): Watch {
    const entry: Entry = { fd, events, callback, owner };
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

  expectInput(ms: number): void {
    this.#lingerUntil = Math.max(this.#lingerUntil, performance.now() + ms);
  }

  serveMeanwhile(awaited: readonly Interest[], ms: number): number {
    this.depth++;
    this.#innerRounds++;
    try {
      // What the last round or the waiting task has left undone, such as events inside Xlib.
      const busy = this.#settle();
      const entries = [...this.#entries].filter(({ events, owner }) => events !== 0 && !owner.held);
      const fds = pollTable([...entries, ...awaited]);
      const { wait } = this.timers;
      const timeout = busy ? 0 : wait < 0 ? ms : Math.min(ms, Math.ceil(wait));
      const start = performance.now();
      const ready = libc.poll(fds.bytes, entries.length + awaited.length, timeout) > 0;
      const slept = performance.now() - start;
      if (ready) this.#dispatch(entries, fds);
      this.timers.fireDue(this.report);
      this.#settle();
      return slept;
    } finally {
      this.depth--;
      // Those who were held may have asked for a round.
      this.wake();
    }
  }

  async #run(): Promise<void> {
    do {
      this.#state = "serving";
      const idle = this.#serve();
      const wait = this.timers.wait;
      if (this.#entries.size === 0 && wait < 0) break;
      this.#rebuild();
      this.#state = "sleeping";
      await libc.pollOnThread(this.#fds.bytes, this.#polled.length + 1, idle ? Math.ceil(wait) : 0);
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
      // `poll` counts in whole milliseconds, which is longer than a frame waits for more output.
      const limit = this.#limit.setInt(timespec.tv_nsec, timeout * 1e6 | 0).bytes;
      const ready = libc.ppoll(this.#fds.bytes, this.#polled.length, limit, null) > 0;
      if (ready) this.#dispatch(this.#polled, this.#fds);
      this.timers.fireDue(this.report);
      const busy = this.#settle() || ready;
      const now = performance.now();
      if (ready) this.readyAt = now;
      if (!busy && now >= this.#lingerUntil) return true;
      if (now >= end) return false;
      const wait = this.timers.wait;
      // Worked out even when busy, or V8 would drop its code for this at the first key.
      const linger = Math.min(this.#lingerUntil, end) - now;
      timeout = busy ? 0 : linger;
      if (wait >= 0 && wait < timeout) timeout = wait;
    }
  }

  #dispatch(polled: readonly Entry[], fds: Struct): void {
    for (let i = 0; i < polled.length; i++) {
      const revents = fds.ushort(i * pollfd.sizeof + pollfd.revents);
      if (revents === 0 || polled[i].events === 0) continue;
      const before = this.#innerRounds;
      try {
        polled[i].callback(revents);
      } catch (error) {
        this.report(error);
      }
      // What was ready may have been served from within that callback.
      if (this.#innerRounds !== before) libc.poll(fds.bytes, polled.length, 0);
    }
  }

  #settle(): boolean {
    this.#roundWanted = false;
    for (const [settle, owner] of this.settlers) {
      try {
        if (!owner.held && settle()) this.#roundWanted = true;
      } catch (error) {
        this.report(error);
      }
    }
    return this.#roundWanted;
  }

  #rebuild(): void {
    if (!this.#stale) return;
    this.#stale = false;
    this.#polled = [...this.#entries].filter((entry) => entry.events !== 0);
    this.#fds = pollTable([...this.#polled, { fd: this.#wakeFd, events: POLLIN }]);
  }
}
