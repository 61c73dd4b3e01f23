// How a worker has a program started. It has no FFI, so it orders one from the host's main thread,
// which makes the pipes, asks the terminal's starter, and carries the bytes.

import type { Request } from "../../fence/starter_protocol.ts";

/** One of a program's descriptors: a file's number, or a pipe with what goes in and out of it. */
export type Stdio = "null" | "inherit" | number | {
  readonly input?: ReadableStream<Uint8Array> | Uint8Array;
  readonly output?: WritableStream<Uint8Array> | "collect";
};

/** When a program that is waited for gets `signal`. */
export interface Limits {
  readonly ms?: number;
  readonly bytes?: number;
  readonly signal?: number;
}

/** A worker's message to the main thread. */
export interface Order {
  readonly request: Request;
  readonly stdio: readonly Stdio[];
  readonly limits: Limits;
  /** Takes signals and gives the status. Without it, the answer waits for the program's end. */
  readonly port?: MessagePort;
  /** Where the answer goes: a length, that much JSON, and the bytes that were collected. */
  readonly answer: SharedArrayBuffer;
}

/** What came of an order. */
export interface Outcome {
  /** The starter's line, if the program did not start. */
  readonly failure?: string;
  readonly pid: number;
  /** As `waitpid` gives it. */
  readonly status: number;
  readonly exceeded?: "ms" | "bytes";
  /** How many bytes were collected from each descriptor. */
  readonly sizes: readonly number[];
}

/** A running program. */
export interface Child {
  readonly pid: number;
  readonly status: Promise<Deno.CommandStatus>;
  kill(signal: number): void;
}

/** The most that is collected of one program. It is as much as a host's heap. */
export const MAX_COLLECTED = 256 * 1024 * 1024;
const MAX_ANSWER = MAX_COLLECTED + 1024 * 1024;

/** Where this worker's orders go. */
let outlet = self as unknown as Pick<MessagePort, "postMessage">;

/** Linux's signals, by number. */
const SIGNALS = `0 HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD
  CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS`.split(/\s+/)
  .map((name) => `SIG${name}`);

/** The number of a signal that is given by name or by number. */
export function signalNumber(signal: string | number = "SIGTERM"): number {
  const number = typeof signal === "number" ? signal : SIGNALS.indexOf(signal);
  if (!(number >= 0 && number <= 64)) throw new TypeError(`Invalid signal: ${signal}`);
  return number;
}

/** A status of `waitpid`, as Deno gives it. */
export function statusOf(status: number): Deno.CommandStatus {
  const signal = status & 0x7f;
  return {
    success: status === 0,
    code: signal === 0 ? status >> 8 : 128 + signal,
    signal: signal === 0 ? null : SIGNALS[signal] as Deno.Signal,
  };
}

/** Wakes the worker that waits on `answer`. */
export function deliver(
  answer: SharedArrayBuffer,
  outcome: Outcome,
  collected: Uint8Array[],
): void {
  const parts = [new TextEncoder().encode(JSON.stringify(outcome)), ...collected];
  answer.grow(parts.reduce((size, part) => size + part.length, 4));
  parts.reduce((at, part) => (new Uint8Array(answer).set(part, at), at + part.length), 4);
  const length = new Int32Array(answer, 0, 1);
  Atomics.store(length, 0, parts[0].length);
  Atomics.notify(length, 0);
}

function errorOf(failure: string): Error {
  const [, kind, errno, message] = /^(\w+) (\d+ )?(.*)/s.exec(failure)!;
  if (kind === "refused") return new Deno.errors.NotCapable(`Requires run access: ${message}`);
  if (errno === "2 ") return Object.assign(new Deno.errors.NotFound(message), { code: "ENOENT" });
  if (errno !== "13 ") return new Error(message);
  return Object.assign(new Deno.errors.PermissionDenied(message), { code: "EACCES" });
}

function place(order: Omit<Order, "answer">): Outcome & { outputs: Uint8Array<ArrayBuffer>[] } {
  const answer = new SharedArrayBuffer(4, { maxByteLength: order.port ? 1 << 20 : MAX_ANSWER });
  const moved = [order.port, ...order.stdio.flatMap((each) => Object.values(each))]
    .filter((each) => each instanceof Object && !(each instanceof Uint8Array));
  outlet.postMessage({ ...order, answer }, moved as Transferable[]);
  const length = new Int32Array(answer, 0, 1);
  Atomics.wait(length, 0, 0);
  let at = 4;
  const take = (size: number) => new Uint8Array(new Uint8Array(answer, (at += size) - size, size));
  const outcome: Outcome = JSON.parse(new TextDecoder().decode(take(length[0])));
  if (outcome.failure !== undefined) throw errorOf(outcome.failure);
  return { ...outcome, outputs: outcome.sizes.map(take) };
}

/** A port to the main thread, for a worker that this one makes. */
export function newOutlet(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  outlet.postMessage(port2, [port2]);
  return port1;
}

/** Sends all further orders to a port from {@link newOutlet}. */
export function useOutlet(port: MessagePort): void {
  outlet = port;
}

/** A pipe to or from the main thread. It copies, since a writer may fill its buffer anew at once. */
export function newPipe(): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  return new TransformStream({ transform: (bytes, to) => to.enqueue(new Uint8Array(bytes)) });
}

/** Runs a program to its end. */
export function runProgram(request: Request, stdio: readonly Stdio[], limits: Limits = {}) {
  return place({ request, stdio, limits });
}

/** Starts a program. */
export function startProgram(request: Request, stdio: readonly Stdio[]): Child {
  const { port1: near, port2: port } = new MessageChannel();
  try {
    const { pid } = place({ request, stdio, limits: {}, port });
    const status = new Promise<number>((resolve) => near.onmessage = ({ data }) => resolve(data))
      .then(statusOf).finally(() => near.close());
    return { pid, status, kill: (signal) => near.postMessage(signal) };
  } catch (error) {
    near.close();
    throw error;
  }
}
