// Messages for the user, on a terminal's standard error. Its reader may have stopped, or be a
// window of our own loop, so what it does not take at once is queued, within a bound.

import * as c from "../../ffi/libc.ts";
import { libc } from "../../ffi/libc.ts";
import { cString, Struct } from "../../ffi/memory.ts";
import type { Loop, Watch } from "./loop.ts";
import { WriteQueue } from "./write_queue.ts";

/** This process's own standard error. */
export const STDERR = 2;

/** The most bytes that wait for one reader. Further messages are counted, and dropped. */
const MAX_BACKLOG = 1 << 20;

/** How long an exit waits for the readers of the last messages. */
const EXIT_PATIENCE_MS = 500;

/** The files for which text waits, by device and inode: many descriptors may lead to each. */
const sinks = new Map<string, Sink>();
let draining: Loop | undefined;

addEventListener("unload", finishLogs);

/** Has `loop` pass on what is queued. Without one, that waits for the next message or the exit. */
export function drainLogsOn(loop: Loop): void {
  draining = loop;
}

/** Writes `dxvt: message` as a line. */
export function log(fd: number, message: string): void {
  writeText(fd, `dxvt: ${message}\n`);
}

/** Writes text to a descriptor that is shared with others. The caller may close it at once. */
export function writeText(fd: number, text: string): void {
  const file = describeFile(fd);
  const sink = sinks.get(file.key) ?? new Sink(fd, file);
  sink.add(text);
}

/** Gives the readers a last moment to take what is queued. */
export function finishLogs(): void {
  const end = performance.now() + EXIT_PATIENCE_MS;
  while (sinks.size > 0 && performance.now() < end) {
    for (const sink of sinks.values()) sink.flush();
    libc.poll(null, 0, 1);
  }
}

/** An error that is a bug of ours, with where it happened. */
export function describeFault(error: unknown): string {
  return `internal error: ${error instanceof Error ? error.stack ?? error.message : error}`;
}

/** Logs the faults of this thread's timers and promises, which would end the user's shells. */
export function surviveFaults(): void {
  const survive = (event: Event, error: unknown): void => {
    event.preventDefault();
    log(STDERR, describeFault(error));
  };
  addEventListener("error", (event) => survive(event, event.error));
  addEventListener("unhandledrejection", (event) => survive(event, event.reason));
}

interface File {
  readonly key: string;
  /** A path by which a pipe or a pty can be opened anew. */
  readonly path?: string;
}

function describeFile(fd: number): File {
  const path = `/proc/self/fd/${fd}`;
  try {
    const { dev, ino, isFifo } = Deno.statSync(path);
    const reopens = isFifo || /^\/dev\/pts\/\d/.test(Deno.readLinkSync(path));
    return { key: `${dev} ${ino}`, path: reopens ? path : undefined };
  } catch {
    return { key: `${fd}` };
  }
}

/** Runs `write` with `fd` non-blocking, and with no risk that `stty tostop` stops the process. */
function withoutWaiting(fd: number, write: () => void): void {
  const flags = libc.fcntl(fd, c.F_GETFL, 0);
  const blocked = new Struct(c.sigset_t.sizeof).setInt(0, 1 << c.SIGTTOU - 1).bytes;
  const before = new Struct(c.sigset_t.sizeof).bytes;
  libc.sigprocmask(c.SIG_BLOCK, blocked, before);
  libc.fcntl(fd, c.F_SETFL, flags | c.O_NONBLOCK);
  write();
  libc.fcntl(fd, c.F_SETFL, flags);
  libc.sigprocmask(c.SIG_SETMASK, before, null);
}

/** One file, for as long as text waits for it. */
class Sink {
  readonly #key: string;
  readonly #fd: number;
  /** Whether `#fd` is ours to close. It is the caller's when descriptors have run out. */
  readonly #owned: boolean;
  readonly #queue: WriteQueue;
  #watch: Watch | undefined;
  #dropped = 0;

  constructor(fd: number, { key, path }: File) {
    // Opened anew, it can be non-blocking without being so for the shell that shares it.
    const flags = c.O_WRONLY | c.O_NONBLOCK | c.O_NOCTTY | c.O_CLOEXEC;
    let own = path === undefined ? -1 : libc.open(cString(path), flags, 0);
    if (own < 0) own = libc.fcntl(fd, c.F_DUPFD_CLOEXEC, 3);
    this.#key = key;
    this.#owned = own >= 0;
    this.#fd = this.#owned ? own : fd;
    this.#queue = new WriteQueue(this.#fd);
    sinks.set(key, this);
  }

  add(text: string): void {
    if (this.#dropped > 0 || this.#queue.size >= MAX_BACKLOG) this.#dropped++;
    else this.#queue.push(new TextEncoder().encode(text));
    this.flush();
  }

  flush(): void {
    withoutWaiting(this.#fd, () => this.#queue.flush());
    if (this.#queue.size > 0 && this.#owned) {
      this.#watch ??= draining?.watch(this.#fd, c.POLLOUT, () => this.flush());
    } else if (this.#dropped > 0) {
      const count = this.#dropped;
      this.#dropped = 0;
      this.add(`dxvt: ${count} messages were dropped, because nothing was reading them\n`);
    } else {
      sinks.delete(this.#key);
      this.#watch?.[Symbol.dispose]();
      if (this.#owned) libc.close(this.#fd);
    }
  }
}
