// What a process does when its work is done: it gives memory back, and in the end it may exit.

import { libc, M_TRIM_THRESHOLD } from "../../ffi/libc.ts";
import type { Loop } from "./loop.ts";
import type { Timer } from "./timers.ts";

/** How long after a terminal opens or closes its leftovers are given back to the system. */
const TRIM_DELAY_MS = 250;

/** glibc's own first value. */
const TRIM_BYTES = 128 << 10;

/** A collection stops all windows for tens of milliseconds, so it waits for calm. */
const COLLECT_DELAY_MS = 3000;
/** Longer than a typist's pauses, and shorter than those of a program that redraws by the clock. */
const CALM_MS = 400;

/** One for each process. */
export class Housekeeping {
  /** Called when the last terminal has closed and its work is done. The process is ours to end. */
  onIdle: (() => void) | undefined;

  readonly #idleTimer: Timer;
  readonly #trimTimer: Timer;
  readonly #collectTimer: Timer;
  #busy = 0;

  constructor(loop: Loop) {
    // glibc would raise this by itself, and no trim reaches the ends of other threads' heaps.
    libc.mallopt(M_TRIM_THRESHOLD, TRIM_BYTES);
    this.#idleTimer = loop.timer(() => this.#busy === 0 && this.onIdle?.());
    // glibc keeps what is freed, such as the program's source text and closed windows, until told.
    this.#trimTimer = loop.timer(() => libc.malloc_trim(0));
    this.#collectTimer = loop.timer(() => {
      if (loop.quietMs < CALM_MS) return this.#collectTimer.start(CALM_MS);
      // `gc` is there in the build; only this flavour also shrinks the heap.
      const { gc } = globalThis as { gc?: (options: object) => void };
      gc?.({ type: "major", flavor: "last-resort" });
      // V8 frees buffers on another thread, so the trim comes later.
      this.#trimTimer.start(TRIM_DELAY_MS);
    });
  }

  /** Gives garbage back to the system, once nothing has asked for this for a while. */
  collectSoon(delayMs: number = COLLECT_DELAY_MS): void {
    this.#collectTimer.start(delayMs);
  }

  /** Puts `onIdle` off until the result is disposed of. */
  keepRunning(): Disposable {
    this.#busy++;
    return {
      [Symbol.dispose]: (): void => {
        this.#trimTimer.start(TRIM_DELAY_MS);
        // Not at once: the caller may be a failing `open`, whose error is yet to be told.
        if (--this.#busy === 0) this.#idleTimer.start(1);
      },
    };
  }
}
