// Keeps a host within its CPU time and its memory. The kernel signals us after each stretch of the
// host's CPU time, so one that is idle is never looked at.

import { timespec } from "../../../../ffi/libc.ts";
import { itimerspec, libcTimer, sigevent, SIGVTALRM } from "../../../../ffi/libc_timer.ts";
import { Struct } from "../../../../ffi/memory.ts";
import { CpuBudget } from "./cpu_budget.ts";
import { cpuClock, cpuMs, residentMb } from "./usage.ts";

/** How large an extension's heap may grow, on each terminal. */
export const HEAP_LIMIT_MB = 256;
/** Why an extension is stopped. */
export const Excess = {
  cpu: "it kept the processor busy",
  memory: `it used over ${HEAP_LIMIT_MB} MB of memory`,
} as const;

/** Buffers lie outside the heap, where V8's limit does not see them. This leaves room for Deno. */
const RESIDENT_LIMIT_MB = HEAP_LIMIT_MB + 128;
const TICK_MS = 20;
/** Each terminal adds a share of CPU time. With twice as many, a spin would be within the budget. */
const MAX_SHARES = 5;

/** What a watchdog needs of its host. */
export interface Watched {
  readonly pid: number;
  /** How many terminals it serves. */
  readonly shares: number;
  /** Whether it is starting its runtime for one, which is no doing of the extension's. */
  readonly booting: boolean;
  fail(reason: string): void;
}

const running = new Set<Watchdog>();
let listening = false;

/** Watches until it is disposed of. */
export class Watchdog implements Disposable {
  readonly #host: Watched;
  readonly #clock: number;
  readonly #timer = new Struct(8);
  readonly #budget = new CpuBudget(0, performance.now());
  #cpu = 0;
  /** The CPU time that counts, for each share. */
  #charged = 0;
  #excused = 0;

  constructor(host: Watched) {
    this.#host = host;
    this.#clock = cpuClock(host.pid);
    // The listener stays, since a signal that is on its way would otherwise end the process.
    if (!listening) Deno.addSignalListener("SIGVTALRM", () => running.forEach((it) => it.check()));
    listening = true;
    const event = new Struct(sigevent.sizeof).setInt(sigevent.sigev_signo, SIGVTALRM);
    if (libcTimer.timer_create(this.#clock, event.bytes, this.#timer.bytes) !== 0) {
      throw new Error("cannot make the timer that limits its CPU time; see ulimit -i");
    }
    const times = new Struct(itimerspec.sizeof);
    for (const field of [itimerspec.it_interval, itimerspec.it_value]) {
      times.setLong(field + timespec.tv_nsec, TICK_MS * 1e6);
    }
    libcTimer.timer_settime(this.#timer.pointer(0), 0, times.bytes, null);
    running.add(this);
  }

  /** Forgives CPU time that was spent on an event. */
  excuse(ms: number): void {
    this.#excused += ms;
  }

  /** Looks at the host, if it has run since the last time. Signals wait while the terminal does. */
  check(): void {
    const { pid, shares, booting } = this.#host;
    const used = cpuMs(this.#clock) - this.#cpu;
    if (used < TICK_MS / 2 || !running.has(this)) return;
    this.#cpu += used;
    if (!booting) this.#charged += (used - this.#excused) / Math.min(shares, MAX_SHARES);
    this.#excused = 0;
    if (residentMb(pid) > RESIDENT_LIMIT_MB * shares) this.#host.fail(Excess.memory);
    else if (!this.#budget.holds(this.#charged, performance.now())) this.#host.fail(Excess.cpu);
  }

  [Symbol.dispose](): void {
    if (running.delete(this)) libcTimer.timer_delete(this.#timer.pointer(0));
  }
}
