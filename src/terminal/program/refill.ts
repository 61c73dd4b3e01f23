// Waiting for the next piece of a flood without going to sleep.

import { FIONREAD, libc } from "../../../ffi/libc.ts";
import { Struct } from "../../../ffi/memory.ts";

/** A kernel worker refills a pty in some tens of microseconds. */
const PATIENCE_MS = 0.1;

/** A yield that takes this long has gone to another program, which wants the processor more. */
const CONTENDED_MS = 1;
const BACK_OFF_MS = 200;

/**
 * A pty holds 4 KiB for its reader, and a kernel worker refills that after each read. A read that
 * comes before the worker sleeps, and waking from that costs more than the refill.
 */
export class Refill {
  readonly #fd: number;
  readonly #available = new Struct(4);
  #resumeAt = 0;

  constructor(fd: number) {
    this.#fd = fd;
  }

  /** Returns once there is something to read, or soon. */
  wait(now: number): void {
    if (now < this.#resumeAt) return;
    const available = this.#available;
    while (libc.ioctl(this.#fd, FIONREAD, available.bytes) === 0 && available.int(0) === 0) {
      // The worker may be queued behind us.
      libc.sched_yield();
      const waited = performance.now() - now;
      if (waited > CONTENDED_MS) this.#resumeAt = now + BACK_OFF_MS;
      if (waited > PATIENCE_MS) return;
    }
  }
}
