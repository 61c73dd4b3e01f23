// How much of a wait is the extension's own doing: the time in which it ran or chose to sleep, and
// not that in which the machine was suspended, or gave the processor to others.

import { cpuClock, cpuMs, turnsOf } from "./usage.ts";

/** The longest wait to give to `add`. One that took longer was interrupted, as by a suspend. */
export const SLICE_MS = 50;
/** Waits shorter than this, which nearly all are, cost no look at /proc. */
const GRACE_MS = 20;
/** However busy the machine is, the terminal does not wait for ever. */
const MAX_WAIT_MS = 20_000;

/** Times one event, or one step of starting. */
export class Stopwatch {
  readonly #pid: number;
  #waited = -GRACE_MS;
  #start: { readonly cpu: number; readonly queuedMs: number } | undefined;
  /** The part of the wait that is known not to be the extension's. */
  #excused = 0;

  constructor(pid: number) {
    this.#pid = pid;
  }

  /** Counts a time in which the terminal had nothing from the extension. */
  add(ms: number): void {
    this.#waited += Math.min(ms, SLICE_MS);
  }

  /** Gives the limit that has been passed, in words such as "1 s"; undefined if none has. */
  over(limitMs: number): string | undefined {
    if (this.#waited < (this.#start ? limitMs + this.#excused : 0)) return undefined;
    const cpu = cpuMs(cpuClock(this.#pid));
    const { queuedMs, active } = turnsOf(this.#pid);
    if (!this.#start) [this.#start, this.#waited] = [{ cpu, queuedMs }, 0];
    // The kernel counts a thread's time in the queue only when that ends.
    const unqueued = active ? 0 : this.#waited - (queuedMs - this.#start.queuedMs);
    const own = Math.min(this.#waited, Math.max(cpu - this.#start.cpu, unqueued));
    this.#excused = this.#waited - own;
    if (own >= limitMs) return `${limitMs / 1000} s`;
    return this.#waited >= MAX_WAIT_MS ? `${MAX_WAIT_MS / 1000} s on a busy machine` : undefined;
  }
}
