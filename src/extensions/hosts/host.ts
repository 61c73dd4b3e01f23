// A process that runs one extension, in any language, for one or more terminals.

import { libc, POLLIN, SIGKILL } from "../../../ffi/libc.ts";
import type { Loop } from "../../system/loop.ts";
import { makePipe, reap } from "../../system/process.ts";
import { setNonblocking } from "../../system/pty.ts";
import type { Command } from "../../system/spawn.ts";
import type { Log } from "../session/log.ts";
import type { ScopeSet } from "../trust/scopes.ts";
import { spawnFenced } from "./fence/mod.ts";
import type { Runtime } from "./fence/reach.ts";
import { tether } from "./fence/tether.ts";
import { HostOutput } from "./host_output.ts";
import { Excess, Watchdog } from "./limits/watchdog.ts";

/** What to run as a host, and what its fence is made from. */
export interface HostCommand extends Omit<Command, "stdio"> {
  readonly scopes: ScopeSet;
  readonly runtime: Runtime;
}

/** Whose fault it is that a terminal has lost its extension: its own, another's, or either. */
export type Blame = "own" | "other" | "unknown";

/** One terminal's use of a host. */
export interface Guest {
  readonly log: Log;
  /** Whether the host has yet to get ready for it. */
  readonly booting: boolean;
  /** Whether it is waiting for the host. */
  readonly waiting: boolean;
  /** The host has ended. It may take a moment to learn why. */
  lost(blame: Blame, reason: Promise<string>): void;
}

/** Makes a pipe to or from a host. Our end does not block. Each end goes to its stack. */
export function hostPipe(
  direction: "to" | "from",
  ours: DisposableStack,
  theirs: DisposableStack,
): [ours: number, theirs: number] {
  const [near, far] = direction === "to" ? makePipe().reverse() : makePipe();
  setNonblocking(ours.adopt(near, (fd) => libc.close(fd)));
  return [near, theirs.adopt(far, (fd) => libc.close(fd))];
}

/** It lives until its last guest leaves, or it fails. */
export class Host {
  readonly pid: number;
  /** What ends with it. */
  readonly owned: DisposableStack;
  readonly watchdog: Watchdog;
  readonly output: HostOutput;
  readonly #guests = new Set<Guest>();
  /** Resolves with the status of `waitpid`. */
  readonly #exited: Promise<number>;

  /** Starts `command` behind its fence, with `stdin` as descriptor 0 and `others` from 3 on. */
  constructor(loop: Loop, command: HostCommand, stdin: number, ...others: number[]) {
    using ours = new DisposableStack();
    using theirs = new DisposableStack();
    const [output, printed] = hostPipe("from", ours, theirs);
    const stdio = [stdin, printed, printed, ...others];
    this.pid = spawnFenced({ ...command, stdio }, command.scopes, command.runtime);
    this.#exited = new Promise((resolve) => reap(loop.root, this.pid, resolve));
    ours.use(tether(this.pid));
    this.watchdog = ours.use(new Watchdog(this));
    this.output = new HostOutput(output, (text) => {
      // There is no telling whose it is, but most likely that of the event under way.
      const guests = [...this.#guests];
      guests.findLast(({ waiting }, i) => waiting || i === 0)?.log.print(text);
    });
    const watch = ours.use(loop.root.watch(output, POLLIN, () => {
      if (!this.output.drain()) watch.setEvents(0);
    }));
    this.owned = ours.move();
  }

  get shares(): number {
    return Math.max(1, this.#guests.size);
  }

  get booting(): boolean {
    return this.#guests.values().some((guest) => guest.booting);
  }

  join(guest: Guest): void {
    this.#guests.add(guest);
  }

  leave(guest: Guest): void {
    if (this.#guests.size === 1 && this.#guests.has(guest)) this.#end();
    this.#guests.delete(guest);
  }

  /** Kills the process, and tells its guests. Without a reason, it has ended by itself. */
  fail(reason?: string, culprit?: Guest): void {
    if (this.owned.disposed) return;
    const guests = [...this.#guests];
    this.#end();
    const told = reason === undefined ? this.#exitReason() : Promise.resolve(reason);
    if (guests.length === 1) culprit = guests[0];
    for (const guest of guests) {
      guest.lost(guest === culprit ? "own" : culprit ? "other" : "unknown", told);
    }
  }

  #end(): void {
    if (this.owned.disposed) return;
    this.output.drain(true);
    this.owned.dispose();
  }

  async #exitReason(): Promise<string> {
    const signal = await this.#exited & 0x7f;
    if (this.output.heapFull) return Excess.memory;
    return signal === 0 || signal === SIGKILL
      ? "it exited, or its process was killed"
      : `its process was ended by signal ${signal}`;
  }
}
