// node:child_process for a fenced worker. All of it rests on two functions, which this replaces.

import type { ChildProcess, SpawnSyncOptions } from "node:child_process";
import type * as Streams from "node:stream";
import type { Request } from "../../fence/starter_protocol.ts";
import { openChannel } from "./channel.ts";
import { kill, pathOf } from "./command.ts";
import { newPipe, runProgram, signalNumber, startProgram, statusOf, type Stdio } from "./order.ts";

/** Node's options, once it has checked them and put in the shell. */
type Options = Omit<SpawnSyncOptions, "stdio"> & {
  file: string;
  args: string[];
  envPairs: string[];
  stdio?: string | unknown[];
  serialization?: string;
};

/** The environment of a program that was given none. */
const INHERITED = {};
/** A worker lives as long as its terminal, whatever it waits for. */
const UNCOUNTED = { ref() {}, unref() {} };

function requestOf(options: Options): Request {
  const { file, args, cwd, env, envPairs, uid, gid } = options;
  const channel = kindsOf(options).indexOf("ipc");
  if (channel >= 0 && options.serialization === "advanced") {
    throw new TypeError('an extension\'s IPC channel takes only serialization: "json"');
  }
  return {
    program: file,
    argv: args,
    cwd: cwd ? pathOf(cwd) : undefined,
    clearEnv: env !== INHERITED,
    env: channel < 0 ? envPairs : [...envPairs, `NODE_CHANNEL_FD=${channel}`],
    uid,
    gid,
  };
}

/** Each descriptor as "pipe", "ipc", a stream to join to a pipe, or what needs no pipe. */
function kindsOf({ stdio = "pipe" }: Options): ("pipe" | "ipc" | Streams.Duplex | Stdio)[] {
  const given = typeof stdio === "string" ? [stdio, stdio, stdio] : stdio;
  return Array.from({ length: Math.max(3, given.length) }, (_, fd) => {
    const kind = given[fd] ?? (fd < 3 ? "pipe" : "ignore");
    if (kind === "ignore") return "null";
    return kind === "overlapped" ? "pipe" : Object(kind).fd ?? kind;
  });
}

/** An error as Node words it. A refusal keeps its own words, which name the scope. */
function spawnError(call: string, { file, args }: Options, cause: unknown): unknown {
  const { code } = Object(cause);
  if (code === undefined) return cause;
  const error = new Error(`${call} ${file} ${code}`);
  return Object.assign(error, {
    code,
    syscall: `${call} ${file}`,
    path: file,
    spawnargs: args.slice(1),
  });
}

function spawnSync(options: Options): unknown {
  const { input = "", encoding, timeout, maxBuffer, killSignal } = options;
  const bytes = typeof input === "string"
    ? new TextEncoder().encode(input)
    : new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  try {
    const stdio = kindsOf(options).map((kind, fd): Stdio => {
      if (kind === "ipc") throw new TypeError("IPC cannot be used with synchronous forks");
      if (fd === 0 && (kind === "pipe" || bytes.length > 0)) return { input: bytes };
      return kind === "pipe" ? { output: "collect" } : kind as Stdio;
    });
    const limits = { ms: timeout, bytes: maxBuffer, signal: signalNumber(killSignal) };
    const request = { ...requestOf(options), clearEnv: false };
    const { pid, status, exceeded, outputs } = runProgram(request, stdio, limits);
    const output = outputs.map((each, fd) => {
      if (Object(stdio[fd]).output === undefined) return null;
      return encoding && encoding !== "buffer"
        ? Buffer.from(each).toString(encoding)
        : Buffer.from(each);
    });
    const { code, signal } = statusOf(status);
    const error = exceeded &&
      {
        error: spawnError("spawnSync", options, {
          code: exceeded === "ms" ? "ETIMEDOUT" : "ENOBUFS",
        }),
      };
    return {
      pid,
      status: signal ? null : code,
      signal,
      output,
      stdout: output[1],
      stderr: output[2],
      ...error,
    };
  } catch (error) {
    const nothing = {
      pid: 0,
      status: null,
      signal: null,
      output: null,
      stdout: null,
      stderr: null,
    };
    return { ...nothing, error: spawnError("spawnSync", options, error) };
  }
}

function spawn(
  child: ChildProcess,
  options: Options,
  { Duplex, Readable, Writable }: typeof Streams,
) {
  const streams: (Streams.Readable | Streams.Writable | null)[] = [];
  const kinds = kindsOf(options);
  let channel: Streams.Duplex | undefined;
  const stdio = kinds.map((kind, fd): Stdio => {
    streams[fd] = null;
    if (kind !== "pipe" && kind !== "ipc" && typeof kind !== "object") return kind;
    const [{ readable: input, writable }, { readable, writable: output }] = [newPipe(), newPipe()];
    if (kind === "ipc") {
      openChannel(child, channel = Duplex.fromWeb({ readable, writable } as never));
      return { input, output };
    }
    const near = fd === 0
      ? Writable.fromWeb(writable)
      : fd < 3
      ? Readable.fromWeb(readable as never)
      : Duplex.fromWeb({ readable, writable } as never);
    if (kind === "pipe") streams[fd] = Object.assign(near, UNCOUNTED);
    else if (fd === 0) {
      (kind as Streams.Duplex).pipe(near.on("error", () => {}) as Streams.Writable);
    } else (near as Streams.Readable).pipe(kind as Streams.Duplex, { end: false });
    return fd === 0 ? { input } : fd < 3 ? { output } : { input, output };
  });
  const [stdin, stdout, stderr] = streams;
  const outputs = [...streams.slice(1), channel].filter(Boolean) as Streams.Readable[];
  const closed = outputs.map((stream) =>
    new Promise((done) => stream.once("close", done).once("end", done))
  );
  const { file: spawnfile, args: spawnargs, signal } = options;
  Object.assign(child, { stdin, stdout, stderr, stdio: streams, spawnfile, spawnargs });
  Object.assign(child, { kill: () => false, connected: !!channel }, UNCOUNTED);
  let started;
  try {
    started = startProgram(requestOf(options), stdio);
  } catch (error) {
    return queueMicrotask(() => {
      child.emit("error", spawnError("spawn", options, error));
      for (const stream of [stdin, ...outputs]) stream?.destroy();
      child.emit("close", -2, null);
    });
  }
  Object.assign(child, {
    pid: started.pid,
    kill(signal?: string | number): boolean {
      started.kill(signalNumber(signal));
      return signal === 0 || Object.assign(child, { killed: true }).killed;
    },
  });
  const abort = (): void => {
    child.kill(options.killSignal);
    const error = new Error("The operation was aborted", { cause: signal!.reason });
    child.emit("error", Object.assign(error, { name: "AbortError", code: "ABORT_ERR" }));
  };
  queueMicrotask(() => {
    child.emit("spawn");
    if (signal?.aborted) abort();
    else signal?.addEventListener("abort", abort);
  });
  started.status.then(async ({ code, signal: signalCode }) => {
    const exitCode = signalCode ? null : code;
    Object.assign(child, { exitCode, signalCode, kill: () => false });
    signal?.removeEventListener("abort", abort);
    stdin?.destroy();
    child.emit("exit", exitCode, signalCode);
    // Output that nobody reads must not keep it from closing.
    for (const stream of outputs) if (stream.readableFlowing === null) stream.resume();
    await Promise.all(closed);
    child.emit("close", exitCode, signalCode);
  });
}

/** Node reads the environment in order to pass it on, which the terminal does without a scope. */
function spareNodeEnvironment(): void {
  const byNode = (): boolean => /deno_node\/internal\/child_process/.test(new Error().stack!);
  const { get, toObject } = Deno.env;
  Deno.env.get = (name) => name === "NODE_V8_COVERAGE" && byNode() ? undefined : get(name);
  Deno.env.toObject = () => byNode() ? INHERITED : toObject();
}

/** Puts these in the place of Deno's own. It loads much of Node, so it is not for every worker. */
export async function replaceChildProcess(): Promise<void> {
  const require = (await import("node:module")).createRequire("/");
  const internal = require("internal/child_process");
  spareNodeEnvironment();
  internal.spawnSync = spawnSync;
  internal.ChildProcess.prototype.spawn = function (options: Options): void {
    spawn(this, options, require("node:stream"));
  };
  require("node:process").kill = (
    pid: number,
    signal?: string | number,
  ) => (kill(pid, signal), true);
}
