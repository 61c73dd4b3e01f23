// Starts the programs that `run=` allows, outside the fence, for a host that is behind it.

import * as c from "../../../../ffi/libc.ts";
import { libc } from "../../../../ffi/libc.ts";
import {
  CLOCK_MONOTONIC,
  EACCES,
  EPOLL_CTL_ADD,
  EPOLL_CTL_DEL,
  libcFence,
} from "../../../../ffi/libc_fence.ts";
import { MSG_DONTWAIT, SOCK_SEQPACKET } from "../../../../ffi/libc_socket.ts";
import { Struct } from "../../../../ffi/memory.ts";
import { receive, send, socketPair } from "../../../system/descriptors.ts";
import type { Loop } from "../../../system/loop.ts";
import { reap } from "../../../system/process.ts";
import { type Command, findProgram, spawn } from "../../../system/spawn.ts";
import { normalizePath, NotCapable, type ScopeSet } from "../../trust/scopes.ts";
import { decodeRequest, type Request } from "./starter_protocol.ts";
import { tether } from "./tether.ts";

/** Each holds a few of the terminal's descriptors. */
const MAX_PROGRAMS = 256;
/** More than a socket takes in one message, unless the host has enlarged it. */
const MAX_REQUEST_BYTES = 256 * 1024;
/** With these, any program runs code of the caller's choice. */
const LOADER_VARIABLE = /^(LD_|GCONV_PATH$)/;
/** How often an exit is looked for, before Linux 5.3. */
const TICK_MS = 20;

type Environment = Readonly<Record<string, string>>;

/** A program that was started, until nothing is left of its process group. */
interface Program {
  readonly pid: number;
  readonly group: Disposable;
  /** Holds what is needed only while it runs. */
  readonly running: DisposableStack;
}

function answer(line: number, text: string): void {
  send(line, new TextEncoder().encode(`${text.replaceAll("\n", " ")}\n`), [], MSG_DONTWAIT);
}

function closeAll(fds: readonly number[]): void {
  for (const fd of fds) libc.close(fd);
}

/** The error number that a message of `spawn` stands for. */
function errnoOf(message: string): number {
  if (/command not found|no such file/i.test(message)) return c.ENOENT;
  return /permission denied/i.test(message) ? EACCES : c.EINVAL;
}

/** A descriptor that can be read when the child `pid` may have exited. */
function exitNotice(pid: number): number {
  const pidfd = libc.syscall(c.SYS_pidfd_open, pid, 0);
  if (pidfd >= 0) return pidfd;
  const timer = libcFence.timerfd_create(CLOCK_MONOTONIC, c.O_CLOEXEC);
  // Its interval and its first delay, each as seconds and nanoseconds.
  const times = new Struct(32).setLong(8, TICK_MS * 1e6).setLong(24, TICK_MS * 1e6);
  libcFence.timerfd_settime(timer, 0, times.bytes, null);
  return timer;
}

/** The whole path of a program, or undefined if there is none. */
function locate(command: Omit<Command, "argv" | "stdio">): string | undefined {
  try {
    const path = findProgram(command);
    return path.startsWith("/") ? path : `${command.cwd}/${path}`;
  } catch {
    return undefined;
  }
}

/** What to run for a request. Throws {@link NotCapable} unless the file is one that was granted. */
function permitted(request: Request, scopes: ScopeSet, base: Environment): Omit<Command, "stdio"> {
  const env: Record<string, string> = request.clearEnv ? {} : { ...base };
  for (const change of request.env) {
    const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(change)!;
    if (value === undefined) delete env[name];
    else env[name] = value;
    if (LOADER_VARIABLE.test(name) && value && value !== base[name]) {
      scopes.require(`setting ${name} for a program`, ["run"]);
    }
  }
  const { program, argv } = request;
  const cwd = request.cwd?.startsWith("/") ? request.cwd : `/${request.cwd ?? ""}`;
  const search = { program, env: { ...base, ...env }, cwd };
  const found = locate(search);
  const granted = scopes.permission("run");
  if (granted === true) return { program: found ?? program, argv, env, cwd };
  // It is the granted path that runs, whatever links or PATH the request took to name it.
  const allowed = (granted || []).map((each) => locate({ program: each, env: base, cwd: "/" }))
    .find((path) => path && found && normalizePath(path) === normalizePath(found));
  if (allowed) return { program: allowed, argv, env, cwd };
  scopes.require(`running ${program}`, [`run=${program}`]);
  throw new NotCapable(`${findProgram(search)} is not the ${program} that was granted`);
}

/** One extension's programs on one terminal. Disposing of it kills them, with their groups. */
export class Starter implements Disposable {
  /** The host's end of the socket: see starter_protocol.ts. The caller hands it over and closes it. */
  readonly hostEnd: number;
  /** Readable when `serve` has work. Whoever waits for the host outside the loop must poll it. */
  readonly fd: number;
  readonly #loop: Loop;
  readonly #scopes: ScopeSet;
  readonly #environment: () => Environment;
  readonly #held = new DisposableStack();
  readonly #handlers = new Map<number, () => void>();
  readonly #programs = new Set<Program>();

  /** `environment` gives the whole of what a program starts with. */
  constructor(loop: Loop, scopes: ScopeSet, environment: () => Environment) {
    this.#loop = loop;
    this.#scopes = scopes;
    this.#environment = environment;
    const [socket, hostEnd] = socketPair(SOCK_SEQPACKET);
    this.hostEnd = hostEnd;
    this.fd = libcFence.epoll_create1(c.O_CLOEXEC);
    this.#held.defer(() => closeAll([socket, this.fd]));
    this.#held.use(loop.watch(this.fd, c.POLLIN, () => this.serve()));
    const listening = this.#watch(socket, () => this.#receive(socket) || listening.dispose());
  }

  /** Does one thing that is ready, and never waits. */
  serve(): void {
    const event = new Struct(16);
    if (this.#held.disposed || libcFence.epoll_wait(this.fd, event.bytes, 1, 0) < 1) return;
    this.#handlers.get(event.int(8))?.();
  }

  [Symbol.dispose](): void {
    for (const { pid, group, running } of this.#programs) {
      group[Symbol.dispose]();
      if (!running.disposed) reap(this.#loop, pid);
      running.dispose();
    }
    this.#programs.clear();
    this.#held.dispose();
  }

  #watch(fd: number, ready: () => void): DisposableStack {
    // An `epoll_event` has its data at 4 on x86-64 and at 8 on arm64. Both cover the bytes at 8.
    const event = new Struct(16).setInt(0, c.POLLIN).setInt(8, fd);
    libcFence.epoll_ctl(this.fd, EPOLL_CTL_ADD, fd, event.bytes);
    this.#handlers.set(fd, ready);
    const watch = new DisposableStack();
    watch.defer(() => {
      libcFence.epoll_ctl(this.fd, EPOLL_CTL_DEL, fd, null);
      this.#handlers.delete(fd);
    });
    return watch;
  }

  /** False once the host has closed its end. */
  #receive(socket: number): boolean {
    const bytes = new Uint8Array(MAX_REQUEST_BYTES);
    const fds: number[] = [];
    const count = receive(socket, bytes, fds, MSG_DONTWAIT);
    if (fds.length === 0) return count !== 0;
    const [line, ...stdio] = fds;
    const text = new TextDecoder().decode(bytes.subarray(0, count));
    try {
      const request = count === bytes.length ? undefined : decodeRequest(text);
      if (!request || stdio.length < 3) throw new Error("the request for a program is malformed");
      this.#start({ ...permitted(request, this.#scopes, this.#environment()), stdio }, line);
    } catch (error) {
      const { message } = error as Error;
      answer(
        line,
        error instanceof NotCapable
          ? `refused ${message}`
          : `failed ${errnoOf(message)} ${message}`,
      );
      libc.close(line);
    }
    closeAll(stdio);
    return true;
  }

  #start(command: Command, line: number): void {
    for (const program of this.#programs) {
      if (!program.running.disposed || libc.kill(-program.pid, 0) === 0) continue;
      program.group[Symbol.dispose]();
      this.#programs.delete(program);
    }
    if (this.#programs.size >= MAX_PROGRAMS) {
      throw new Error(`cannot run ${command.program}: ${MAX_PROGRAMS} programs run already`);
    }
    const pid = spawn(command);
    const running = new DisposableStack();
    const group = tether(pid);
    this.#programs.add({ pid, group, running });
    answer(line, `started ${pid}`);
    running.defer(() => libc.close(line));
    const listening = running.use(this.#watch(line, () => {
      const [signal, extra] = [new Uint8Array(1), []];
      const count = receive(line, signal, extra, MSG_DONTWAIT);
      closeAll(extra);
      if (count === 1) libc.kill(pid, signal[0]);
      if (count !== 0) return;
      listening.dispose();
      group[Symbol.dispose]();
    }));
    const notice = running.adopt(exitNotice(pid), (fd) => libc.close(fd));
    running.use(this.#watch(notice, () => {
      const status = new Struct(8);
      libc.read(notice, status.bytes, 8);
      if (libc.waitpid(pid, status.bytes, c.WNOHANG) === 0) return;
      answer(line, `exited ${status.int(0)}`);
      running.dispose();
    }));
  }
}
