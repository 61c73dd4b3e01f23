// `Deno.Command` and its kin for a fenced worker, where Deno's own can start nothing.

import { refusal } from "../../../trust/scopes.ts";
import type { Request } from "../../fence/starter_protocol.ts";
import {
  type Child,
  newPipe,
  runProgram,
  signalNumber,
  startProgram,
  statusOf,
  type Stdio,
} from "./order.ts";

type Options = Deno.CommandOptions;
type Bytes = Uint8Array<ArrayBuffer>;

/** A path that may be given as a URL. */
export function pathOf(path: string | URL): string {
  return path instanceof URL ? decodeURIComponent(path.pathname) : path;
}

function requestOf(command: string | URL, options: Options): Request {
  const { args = [], cwd, clearEnv, env = {}, uid, gid } = options;
  return {
    program: pathOf(command),
    argv: [pathOf(command), ...args.map(String)],
    cwd: cwd && pathOf(cwd),
    clearEnv,
    uid,
    gid,
    env: Object.entries(env).map(([name, value]) => `${name}=${value}`),
  };
}

function piped<T>(name: string, value: T | undefined): T {
  if (value === undefined) throw new TypeError(`Cannot get '${name}': '${name}' is not piped`);
  return value;
}

function outputOf(status: Deno.CommandStatus, stdout?: Bytes, stderr?: Bytes): Deno.CommandOutput {
  return {
    ...status,
    get stdout() {
      return piped("stdout", stdout);
    },
    get stderr() {
      return piped("stderr", stderr);
    },
  };
}

/** A stream of bytes, which a transferred one is not, with Deno's ways to collect them. */
function outputStream(source: ReadableStream<Bytes>): Deno.SubprocessReadableStream {
  const reader = source.getReader();
  const stream = new ReadableStream({
    type: "bytes",
    async pull(controller) {
      const { done, value } = await reader.read();
      if (!done) return controller.enqueue(value);
      controller.close();
      controller.byobRequest?.respond(0);
    },
    cancel: (reason) => reader.cancel(reason),
  });
  // A response would refuse the stream itself once some of it has been read.
  const rest = (): Response => new Response(ReadableStream.from(stream));
  return Object.assign(stream, {
    arrayBuffer: () => rest().arrayBuffer(),
    bytes: () => rest().bytes(),
    json: () => rest().json(),
    text: () => rest().text(),
  });
}

class ChildProcess implements Deno.ChildProcess {
  readonly #child: Child;
  readonly #stdin?: WritableStream<Uint8Array>;
  readonly #outputs: (Deno.SubprocessReadableStream | undefined)[];
  #ended = false;

  constructor(command: string | URL, options: Options) {
    const kinds = [options.stdin, options.stdout, options.stderr];
    const pipes = kinds.map((kind) => kind === "piped" ? newPipe() : undefined);
    const stdio = pipes.map((pipe, fd): Stdio => {
      if (!pipe) return kinds[fd] as Stdio ?? "inherit";
      return fd === 0 ? { input: pipe.readable } : { output: pipe.writable };
    });
    this.#child = startProgram(requestOf(command, options), stdio);
    this.#stdin = pipes[0]?.writable;
    this.#outputs = pipes.slice(1).map((pipe) => pipe && outputStream(pipe.readable));
    const { signal } = options;
    const abort = (): void => this.kill();
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    this.status.then(() => {
      this.#ended = true;
      signal?.removeEventListener("abort", abort);
    });
  }

  get pid(): number {
    return this.#child.pid;
  }

  get status(): Promise<Deno.CommandStatus> {
    return this.#child.status;
  }

  get stdin(): WritableStream<Uint8Array> {
    return piped("stdin", this.#stdin);
  }

  get stdout(): Deno.SubprocessReadableStream {
    return piped("stdout", this.#outputs[0]);
  }

  get stderr(): Deno.SubprocessReadableStream {
    return piped("stderr", this.#outputs[1]);
  }

  async output(): Promise<Deno.CommandOutput> {
    const [stdout, stderr] = await Promise.all(this.#outputs.map((stream) => stream?.bytes()));
    return outputOf(await this.status, stdout, stderr);
  }

  kill(signal?: Deno.Signal | number): void {
    if (this.#ended) throw new TypeError("Child process has already terminated");
    this.#child.kill(signalNumber(signal));
  }

  // A worker lives as long as its terminal, whatever it waits for.
  ref(): void {}
  unref(): void {}

  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.#ended) this.kill();
    await this.status;
  }
}

class Command implements Deno.Command {
  readonly #command: string | URL;
  readonly #options: Options;

  constructor(command: string | URL, options: Options = {}) {
    this.#command = command;
    this.#options = options;
  }

  spawn(): ChildProcess {
    return new ChildProcess(this.#command, this.#options);
  }

  output(): Promise<Deno.CommandOutput> {
    return new ChildProcess(this.#command, this.#collecting()).output();
  }

  outputSync(): Deno.CommandOutput {
    const options = this.#collecting();
    const kinds = [options.stdin, options.stdout, options.stderr];
    const stdio = kinds.map((kind) => kind === "piped" ? { output: "collect" } : kind) as Stdio[];
    const { status, outputs } = runProgram(requestOf(this.#command, options), stdio);
    const [, stdout, stderr] = outputs.map((bytes, fd) =>
      kinds[fd] === "piped" ? bytes : undefined
    );
    return outputOf(statusOf(status), stdout, stderr);
  }

  #collecting(): Options {
    const { stdin = "null", stdout = "piped", stderr = "piped" } = this.#options;
    if (stdin !== "piped") return { ...this.#options, stdin, stdout, stderr };
    throw new TypeError("Piped stdin is not supported here; use 'Deno.Command.spawn()' instead");
  }
}

/** Signals any process, as all of `run` allows. No signal leaves the fence, so a shell sends it. */
export function kill(pid: number, signal?: string | number): void {
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") {
    throw new Deno.errors.NotCapable(refusal("signalling a process by its id", "run"));
  }
  const args = ["-c", 'kill -"$0" "$1"', String(signalNumber(signal)), String(pid)];
  if (new Command("/bin/sh", { args }).outputSync().success) return;
  const error = new Deno.errors.NotFound(`cannot signal process ${pid}`);
  throw Object.assign(error, { code: "ESRCH" });
}

/** Puts these in the place of Deno's own. */
export function replaceCommand(): void {
  const commandOf = (command: string | URL, args?: string[] | Options, options?: Options) =>
    new Command(command, Array.isArray(args) ? { ...options, args } : args);
  type Arguments = Parameters<typeof commandOf>;
  const replacements = {
    Command,
    ChildProcess,
    kill,
    spawn: (...args: Arguments) => commandOf(...args).spawn(),
    spawnAndWait: (...args: Arguments) => commandOf(...args).output(),
    spawnAndWaitSync: (...args: Arguments) => commandOf(...args).outputSync(),
  };
  for (const [name, value] of Object.entries(replacements)) {
    Object.defineProperty(Deno, name, { value, writable: true });
  }
}
