// Starts the programs that `run=` allows, outside the fence, for a host that is behind it.

import * as c from "../../../../ffi/libc.ts";
import { libc } from "../../../../ffi/libc.ts";
import { EACCES } from "../../../../ffi/libc_fence.ts";
import { MSG_DONTWAIT, SOCK_SEQPACKET } from "../../../../ffi/libc_socket.ts";
import { receive, send, socketPair } from "../../../system/descriptors.ts";
import type { Loop } from "../../../system/loop.ts";
import { reap } from "../../../system/process.ts";
import { type Command, findProgram, spawn } from "../../../system/spawn.ts";
import { NotCapable, type ScopeSet } from "../../trust/scopes.ts";
import { decodeRequest, type Request } from "./starter_protocol.ts";
import { tether } from "./tether.ts";

/** Each holds a few of the terminal's descriptors. */
const MAX_PROGRAMS = 256;
/** More than a socket takes in one message, unless the host has enlarged it. */
const MAX_REQUEST_BYTES = 256 * 1024;
/** With these, any program runs code of the caller's choice. */
const LOADER_VARIABLE = /^(LD_|GCONV_PATH$)/;

type Environment = Readonly<Record<string, string>>;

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

/** The whole path of a program, or undefined if there is none. */
function locate(command: Omit<Command, "argv" | "stdio">): string | undefined {
  try {
    const path = findProgram(command);
    return path.startsWith("/") ? path : `${command.cwd}/${path}`;
  } catch {
    return undefined;
  }
}

/** The same for /bin/sh and /usr/bin/sh where /bin is a link, but not for two links to one file. */
function placeOf(path: string): string {
  return path.replace(/^.*\//s, (folder) => `${Deno.realPathSync(folder)}/`);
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
    .find((path) => path && found && placeOf(path) === placeOf(found));
  if (allowed) return { program: allowed, argv, env, cwd };
  scopes.require(`running ${program}`, [`run=${program}`]);
  throw new NotCapable(`${findProgram(search)} is not the ${program} that was granted`);
}

/** `command` with the request's user and group. `posix_spawn` cannot set them, so setpriv does. */
function asUser(command: Omit<Command, "stdio">, request: Request, base: Environment) {
  const { uid = Deno.uid(), gid = Deno.gid() } = request;
  if (uid === Deno.uid() && gid === Deno.gid()) return command;
  if (Deno.uid() !== 0) {
    throw new Error(`cannot run ${request.program}: permission denied; only root sets uid or gid`);
  }
  const ids = [`--reuid=${uid}`, `--regid=${gid}`, "--clear-groups"];
  return {
    ...command,
    program: findProgram({ program: "setpriv", env: base, cwd: "/" }),
    argv: ["setpriv", ...ids, "--", command.program, ...command.argv.slice(1)],
  };
}

/**
 * Programs of ours that a host can ask for by name. Each checks the scopes for the words that it is
 * given, and gives the argv to run. The host has no say in their environment.
 */
export type Services = Readonly<Record<string, (...words: string[]) => string[]>>;

/** One extension's programs on one terminal. Disposing of it kills them, with their groups. */
export class Starter implements Disposable {
  /** The host's end of the socket in starter_protocol.ts. The caller hands it over and closes it. */
  readonly hostEnd: number;
  readonly #loop: Loop;
  readonly #scopes: ScopeSet;
  readonly #environment: () => Environment;
  readonly #services: Services;
  readonly #held = new DisposableStack();
  /** By the program that leads each, for as long as any of the group is left. */
  readonly #groups = new Map<number, Disposable>();

  /**
   * `loop` must turn while a terminal waits for the host, as the root does. `environment` gives the
   * whole of what a program starts with.
   */
  constructor(
    loop: Loop,
    scopes: ScopeSet,
    environment: () => Environment,
    services: Services = {},
  ) {
    this.#services = services;
    this.#loop = loop;
    this.#scopes = scopes;
    this.#environment = environment;
    const [socket, hostEnd] = socketPair(SOCK_SEQPACKET);
    this.hostEnd = hostEnd;
    this.#held.defer(() => libc.close(socket));
    const watch = this.#held.use(loop.watch(socket, c.POLLIN, () => {
      if (!this.#receive(socket)) watch.setEvents(0);
    }));
  }

  [Symbol.dispose](): void {
    for (const group of this.#groups.values()) group[Symbol.dispose]();
    this.#held.dispose();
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
      this.#start({ ...this.#commandFor(request), stdio }, line);
    } catch (error) {
      const { message } = error as Error;
      const kind = error instanceof NotCapable ? "refused" : `failed ${errnoOf(message)}`;
      answer(line, `${kind} ${message}`);
      libc.close(line);
    }
    closeAll(stdio);
    return true;
  }

  #commandFor(request: Request): Omit<Command, "stdio"> {
    const { program, argv: words } = request;
    if (!Object.hasOwn(this.#services, program)) {
      const base = this.#environment();
      return asUser(permitted(request, this.#scopes, base), request, base);
    }
    const argv = this.#services[program](...words);
    return { program: argv[0], argv, env: {}, cwd: "/" };
  }

  #start(command: Command, line: number): void {
    for (const [leader, group] of this.#groups) {
      if (libc.kill(-leader, 0) === 0) continue;
      group[Symbol.dispose]();
      this.#groups.delete(leader);
    }
    if (this.#groups.size >= MAX_PROGRAMS) {
      throw new Error(`cannot run ${command.program}: ${MAX_PROGRAMS} programs run already`);
    }
    const pid = spawn(command);
    let exited: ((status: number) => void) | undefined = undefined;
    reap(this.#loop, pid, (status) => exited?.(status));
    const group = tether(pid);
    this.#groups.set(pid, group);
    answer(line, `started ${pid}`);
    const watch = this.#loop.watch(line, c.POLLIN, () => {
      const [signal, extra] = [new Uint8Array(1), []];
      const count = receive(line, signal, extra, MSG_DONTWAIT);
      closeAll(extra);
      if (count === 1) libc.kill(pid, signal[0]);
      if (count !== 0) return;
      watch.setEvents(0);
      group[Symbol.dispose]();
    });
    exited = (status): void => {
      answer(line, `exited ${status}`);
      watch[Symbol.dispose]();
      libc.close(line);
    };
  }
}
