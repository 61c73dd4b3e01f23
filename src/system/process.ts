// Starts processes on the event loop and reaps them, so that none is left a zombie.

import * as c from "../../ffi/libc.ts";
import { libc } from "../../ffi/libc.ts";
import { Struct } from "../../ffi/memory.ts";
import { setNonblocking } from "./pty.ts";
import { type Command, spawn } from "./spawn.ts";
import { WriteQueue } from "./write_queue.ts";
import type { Loop } from "./loop.ts";

/** Reaps the child `pid` when it ends, then calls `onExit` with its `waitpid` status. */
export function reap(loop: Loop, pid: number, onExit?: (status: number) => void): void {
  const status = new Struct(4);
  const check = (): void => {
    if (libc.waitpid(pid, status.bytes, c.WNOHANG) === 0) return;
    stop();
    onExit?.(status.int(0));
    loop.wake();
  };
  let stop: () => void;
  const fd = libc.syscall(c.SYS_pidfd_open, pid, 0);
  if (fd >= 0) {
    const watch = loop.watch(fd, c.POLLIN, check);
    stop = (): void => {
      watch[Symbol.dispose]();
      libc.close(fd);
    };
  } else {
    // Before Linux 5.3, or out of descriptors.
    Deno.addSignalListener("SIGCHLD", check);
    const first = loop.timer(check);
    first.start(0);
    stop = (): void => {
      first.stop();
      Deno.removeSignalListener("SIGCHLD", check);
    };
  }
}

/** A pipe's two descriptors, which the caller closes. */
export function makePipe(): [readEnd: number, writeEnd: number] {
  const fds = new Struct(8);
  if (libc.pipe2(fds.bytes, c.O_CLOEXEC) !== 0) {
    throw new Error(`cannot make a pipe: ${c.describeErrno(c.errno())}`);
  }
  return [fds.int(0), fds.int(4)];
}

/** The standard input of a running command. */
export interface Pipe {
  write(bytes: Uint8Array): void;
  /** How many bytes the command has yet to take. */
  readonly backlog: number;
  /** Closes the pipe once everything is written. */
  end(): void;
}

/** Starts `command` with a pipe as its input, and `stderr` for what it says. */
export function pipeTo(
  loop: Loop,
  command: Omit<Command, "stdio">,
  stderr: number,
  onExit: (status: number) => void,
  stdout: number = stderr,
): Pipe {
  const [readEnd, writeEnd] = makePipe();
  try {
    reap(loop, spawn({ ...command, stdio: [readEnd, stdout, stderr] }), onExit);
  } catch (error) {
    libc.close(writeEnd);
    throw error;
  } finally {
    libc.close(readEnd);
  }
  setNonblocking(writeEnd);
  const queue = new WriteQueue(writeEnd);
  let ended = false;
  const flush = (): void => {
    queue.flush();
    watch.setEvents(queue.size > 0 ? c.POLLOUT : 0);
    if (!ended || queue.size > 0) return;
    watch[Symbol.dispose]();
    libc.close(writeEnd);
  };
  const watch = loop.watch(writeEnd, 0, flush);
  return {
    write(bytes: Uint8Array): void {
      if (ended) return;
      queue.push(bytes);
      flush();
    },
    get backlog(): number {
      return queue.size;
    },
    end(): void {
      if (ended) return;
      ended = true;
      flush();
    },
  };
}
