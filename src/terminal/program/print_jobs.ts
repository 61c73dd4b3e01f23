// Print jobs: text piped to the user's print-pipe command.

import type { Config } from "../../config/mod.ts";
import type { Housekeeping } from "../../system/housekeeping.ts";
import type { Loop } from "../../system/loop.ts";
import { pipeTo } from "../../system/process.ts";
import type { Printer } from "../../vt/mod.ts";
import type { Lifetime } from "../lifetime.ts";
import type { Messages } from "../messages.ts";
import type { Origin } from "../origin.ts";
import type { Program } from "./program.ts";

/** The most print commands that one terminal runs at a time; a program can ask for any number. */
const MAX_PRINT_JOBS = 16;

/** The most bytes held for a print command that does not take them. */
const MAX_PRINT_BACKLOG = 8 << 20;

interface Uses {
  readonly loop: Loop;
  readonly housekeeping: Housekeeping;
  readonly life: Lifetime;
  readonly origin: Origin;
  readonly messages: Messages;
  readonly config: Config;
  readonly program: Program;
}

/** One terminal's print jobs. */
export class PrintJobs {
  readonly #uses: Uses;
  #running = 0;

  constructor(uses: Uses) {
    this.#uses = uses;
  }

  /** Starts the print-pipe. Undefined if there is none, or if it cannot run now. */
  open(): Printer | undefined {
    const { loop, housekeeping, life, origin: { cwd }, config, program, messages } = this.#uses;
    const command = config.values["print-pipe"];
    if (command === undefined) return undefined;
    if (this.#running >= MAX_PRINT_JOBS) {
      messages.warn(`${MAX_PRINT_JOBS} print commands are still running; not starting another`);
      return undefined;
    }
    const env = program.environment();
    const shell = { program: "/bin/sh", argv: ["sh", "-c", command], env, cwd };
    try {
      const pipe = pipeTo(loop, shell, messages.fd, (status) => {
        this.#running--;
        job[Symbol.dispose]();
        if (status !== 0) messages.warn(`print-pipe failed: ${command}`);
      });
      this.#running++;
      // A job that is under way when the last window closes still gets all of its text.
      const job = housekeeping.keepRunning();
      const unfinished = life.defer(() => pipe.end());
      return {
        write(bytes: Uint8Array): void {
          if (pipe.backlog < MAX_PRINT_BACKLOG) pipe.write(bytes);
          else messages.warn("print-pipe is not reading; the rest of the job is dropped");
        },
        close(): void {
          unfinished[Symbol.dispose]();
          pipe.end();
        },
      };
    } catch (error) {
      messages.warn(`print-pipe: ${(error as Error).message}`);
      return undefined;
    }
  }
}
