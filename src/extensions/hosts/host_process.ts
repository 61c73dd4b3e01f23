// A running host process, as the terminal holds it. src/app/extensions/ starts one.

import type { After } from "../port.ts";
import type { HostSetup } from "./deno/setup.ts";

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
  /** A timer on the same event loop. */
  readonly after: After;
  /** Calls `ready` from the event loop whenever `fromWorker` or `output` can be read. */
  watch(ready: () => void): void;
  /** Kills it and all that it started, and closes the pipes. */
  kill(): void;
}

/** Starts a host, or throws one line. */
export type StartHost = (setup: HostSetup) => HostProcess;
