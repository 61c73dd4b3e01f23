// A running host process, as the terminal holds it.

import type { Loop } from "../../system/loop.ts";

/** The terminal's ends of the pipes do not block. */
export interface HostProcess {
  readonly fromWorker: number;
  readonly toWorker: number;
  readonly bell: number;
  /** The host's stdin. */
  readonly credits: number;
  /** The host's stdout and stderr. */
  readonly output: number;
  /** Resolves with the status of `waitpid`. */
  readonly exited: Promise<number>;
  readonly loop: Loop;
  /** Calls `ready` from the event loop whenever `fromWorker` or `output` can be read. */
  watch(ready: () => void): void;
  /** Kills it and all that it started, and closes the pipes. */
  kill(): void;
}
