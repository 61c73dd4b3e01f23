// Print jobs: text piped to the user's print-pipe command.

import type { Printer } from "../../vt/mod.ts";
import { pipeTo } from "../../system/process.ts";
import type { Terminal } from "../terminal.ts";

/** The most print commands that one terminal runs at a time; a program can ask for any number. */
const MAX_PRINT_JOBS = 16;

/** The most bytes held for a print command that does not take them. */
const MAX_PRINT_BACKLOG = 8 << 20;

/** Starts the print-pipe. Undefined if there is none, or if it cannot run now. */
export function openPrinter(term: Terminal): Printer | undefined {
  const command = term.config.values["print-pipe"];
  if (command === undefined) return undefined;
  if (term.printJobs >= MAX_PRINT_JOBS) {
    term.warn(`${MAX_PRINT_JOBS} print commands are still running; not starting another`);
    return undefined;
  }
  const env = term.program.environment();
  const shell = { program: "/bin/sh", argv: ["sh", "-c", command], env, cwd: term.cwd };
  try {
    const pipe = pipeTo(term.app.loop, shell, term.stderr, (status) => {
      term.printJobs--;
      job[Symbol.dispose]();
      if (status !== 0) term.warn(`print-pipe failed: ${command}`);
    });
    term.printJobs++;
    // A job that is under way when the last window closes still gets all of its text.
    const job = term.app.keepRunning();
    const unfinished = term.defer(() => pipe.end());
    return {
      write(bytes: Uint8Array): void {
        if (pipe.backlog < MAX_PRINT_BACKLOG) pipe.write(bytes);
        else term.warn("print-pipe is not reading; the rest of the job is dropped");
      },
      close(): void {
        unfinished[Symbol.dispose]();
        pipe.end();
      },
    };
  } catch (error) {
    term.warn(`print-pipe: ${(error as Error).message}`);
    return undefined;
  }
}
