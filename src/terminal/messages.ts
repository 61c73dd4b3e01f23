// What a terminal tells its user, on the standard error of whoever opened it.

import { F_DUPFD_CLOEXEC, libc } from "../../ffi/libc.ts";
import { describeFault, log } from "../system/log.ts";

/** How long a message is not repeated. Output can cause the same one any number of times. */
const REPEAT_AFTER_MS = 1000;

/** One terminal's log. Once disposed of, it is silent. */
export class Messages implements Disposable {
  /** A duplicate of the descriptor that was given, which commands may write to as well. */
  readonly fd: number;
  #last = { text: "", time: 0 };
  #open = true;

  constructor(stderr: number) {
    this.fd = libc.fcntl(stderr, F_DUPFD_CLOEXEC, 3);
  }

  /** Tells the user something. */
  readonly warn = (text: string): void => {
    const time = performance.now();
    if (!this.#open || text === this.#last.text && time - this.#last.time < REPEAT_AFTER_MS) return;
    this.#last = { text, time };
    log(this.fd, text);
  };

  /** Logs an error that is a bug of ours. */
  readonly report = (error: unknown): void => this.warn(describeFault(error));

  [Symbol.dispose](): void {
    this.#open = false;
    libc.close(this.fd);
  }
}
