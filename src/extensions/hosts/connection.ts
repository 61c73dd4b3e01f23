// The terminal's end of a sandbox. Whatever the other end sends or fails to send, the terminal
// waits for it at most a second, and then ends it.

import * as c from "../../../ffi/libc.ts";
import { libc } from "../../../ffi/libc.ts";
import { Struct } from "../../../ffi/memory.ts";
import { errorData, type Facts, type Link, type Message, type Shapes } from "../api/protocol.ts";
import type { Peer } from "../session/session.ts";
import { CpuBudget, cpuMs } from "./cpu_budget.ts";
import { FrameReader, FrameWriter, MalformedFrame, MAX_FRAME_BYTES } from "./frames.ts";
import { HostOutput } from "./host_output.ts";
import type { HostProcess } from "./host_process.ts";
import { prefetch } from "./prefetch.ts";
import type { Source } from "./deno/setup.ts";
import { CREDIT_MS, HEAP_LIMIT_MB, HostExit, type TerminalFrame, TIME_LIMIT_MS } from "./wire.ts";
import type { Log } from "../session/log.ts";

/** Starting Deno is no doing of the extension's, and is slow on a busy machine. */
const BOOT_LIMIT_MS = 20_000;
/** Loading includes compiling. A loop in there is ended sooner, by the host. */
const LOAD_LIMIT_MS = 5000;
/** What an event may cost besides its listener: waking, collecting, and work that it set off. */
const EVENT_ALLOWANCE_MS = 2;
/** Enough for any stack trace. */
const MAX_FAILURE_LENGTH = 8192;

const BUSY = "it kept the processor busy";
const ONE_BYTE = new Uint8Array(1);

/** The time spent waiting for all sandboxes, so that none is blamed for another's delay. */
let waitedForAll = 0;

/** The terminal's side of a connection. */
export interface Endpoint {
  readonly log: Log;
  readonly shapes: Shapes;
  readonly invoke: Link;
  /** The extension has ended by a fault of its own. */
  end(): void;
  /** Follows `end`, as soon as the reason is known. */
  stopped(reason: string): void;
}

function describeExit(status: number, heapFull: boolean): string {
  const [signal, code] = [status & 0x7f, status >> 8];
  if (heapFull || code === HostExit.memory) return `it used over ${HEAP_LIMIT_MB} MB of memory`;
  if (code === HostExit.busy) return BUSY;
  return signal === 0 || signal === c.SIGKILL
    ? "it exited, or its process was killed"
    : `its process was ended by signal ${signal}`;
}

/** One sandboxed extension, as its session's peer. */
export class Connection implements Peer {
  readonly #process: HostProcess;
  readonly #session: Endpoint;
  readonly #output: HostOutput;
  readonly #reader = new FrameReader(MAX_FRAME_BYTES);
  readonly #writer = new FrameWriter();
  /** For the time that the terminal spends on calls from timers and promises. */
  readonly #budget = new CpuBudget(0, performance.now());
  #spent = 0;
  readonly #fds = new Struct(3 * c.pollfd.sizeof);
  /** Ends the step of start-up that is under way. */
  #done: ((failure?: string) => void) | undefined;
  /** How many events await their result, and how many calls their reply. */
  #awaiting = 0;
  #serving = 0;
  #served = 0;
  /** The deadline is `#due`, put off by what `waitedForAll` has grown beyond `#waited`. */
  #due = 0;
  #waited = 0;
  #task = "";
  /** CPU time that events have earned, of which the host has not been told. */
  #earned = 0;
  /** The bell has been rung for a frame that is yet to be written. */
  #rungAhead = false;
  #closed = false;

  constructor(process: HostProcess, session: Endpoint) {
    this.#process = process;
    this.#session = session;
    this.#output = new HostOutput(process.output, session.log);
    process.watch(() => this.#serveReady());
  }

  /** Whether the sandbox has been ended. */
  get closed(): boolean {
    return this.#closed;
  }

  /** Has the worker evaluate the module. `slow` is called if that goes on after a second. */
  async load({ url, code }: Source, facts: Facts, slow = (): void => {}): Promise<void> {
    await this.#step(undefined, BOOT_LIMIT_MS, "the sandbox did not start");
    const setup = { url, code, facts, shapes: this.#session.shapes };
    const cancel = this.#process.loop.after(TIME_LIMIT_MS, slow);
    await this.#step(["load", setup], LOAD_LIMIT_MS, "its module did not finish loading").finally(
      cancel,
    );
  }

  /** Runs the extension's default export. */
  run(): Promise<void> {
    return this.#step(["run"], TIME_LIMIT_MS, "its default export did not finish");
  }

  send(message: Message): boolean {
    if (this.#closed) return false;
    const nested = this.#serving > 0;
    if (!nested) this.#ring();
    const prefetched = prefetch(message, this.#session.invoke);
    this.#begin(message[0] === "hook" ? `its ${message[2]} listener` : "its callback");
    this.#awaiting++;
    const start = performance.now();
    try {
      this.#write([nested ? "nested" : "event", message, this.#served, prefetched]);
      while (!this.#closed) {
        const frame = this.#next();
        if (frame?.[0] === "result") return frame[1] === true;
        if (frame) this.#serve(frame);
        if (!this.#closed) this.#wait(frame ? "none" : "input");
      }
      return false;
    } finally {
      // An extension can bring about nested events and callbacks by itself, without end.
      if (!nested && message[0] === "hook") this.#earn(performance.now() - start);
      // Frames that came with the result are out of the pipe, so the loop will not see them.
      if (--this.#awaiting === 0 && this.#reader.pending) queueMicrotask(() => this.#serveReady());
    }
  }

  expect(): void {
    if (this.#closed || this.#rungAhead || this.#awaiting > 0 || this.#serving > 0) return;
    this.#ring();
    this.#rungAhead = true;
    queueMicrotask(() => {
      if (!this.#rungAhead) return;
      // The worker is blocked until it has a frame.
      this.#rungAhead = false;
      this.#begin("reading");
      this.#write(["nothing"]);
    });
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#output.drain(true);
    this.#process.kill();
    this.#done?.("it has stopped");
  }

  #step(frame: TerminalFrame | undefined, limit: number, tooSlow: string): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#closed) return reject(new Error("it has stopped"));
      const cancel = this.#process.loop.after(limit, () => {
        // The terminal itself may have been kept from looking.
        this.#serveReady();
        if (this.#done === done) done(`${tooSlow} within ${limit / 1000} s`);
      });
      const done = this.#done = (failure?: string): void => {
        cancel();
        this.#done = undefined;
        if (failure === undefined) resolve();
        else reject(new Error(failure));
      };
      this.#begin("loading");
      if (!frame) return;
      this.#ring();
      this.#write(frame);
    });
  }

  /** Spares the CPU budgets an event that took `ms`, doubled for V8's own threads. */
  #earn(ms: number): void {
    this.#earned += 2 * ms + EVENT_ALLOWANCE_MS;
    for (; this.#earned >= CREDIT_MS && !this.#closed; this.#earned -= CREDIT_MS) {
      this.#budget.credit(CREDIT_MS);
      libc.write(this.#process.credits, ONE_BYTE, 1);
    }
  }

  /** Starts the clock, unless an event or a call further out has. */
  #begin(task: string): void {
    if (this.#awaiting > 0 || this.#serving > 0) return;
    this.#task = task;
    this.#due = performance.now() + TIME_LIMIT_MS;
    this.#waited = waitedForAll;
  }

  /** Serves what timers and promises have sent: one pipeful, so that a flood starves nothing. */
  #serveReady(): void {
    if (this.#closed) return;
    this.#output.drain();
    this.#read();
    this.#begin("its calls");
    const before = cpuMs();
    for (let frame = this.#next(); frame; frame = this.#next()) {
      this.#wait("none");
      if (!this.#closed) this.#serve(frame);
    }
    if (!this.#budget.holds(this.#spent += cpuMs() - before, performance.now())) this.#fail(BUSY);
  }

  #next(): unknown[] | undefined {
    try {
      return this.#closed ? undefined : this.#reader.next();
    } catch (error) {
      if (!(error instanceof MalformedFrame)) throw error;
      this.#fail(`it sent ${error.message}`);
    }
  }

  #serve([kind, terminal, member, args]: unknown[]): void {
    if (kind === "done" && this.#done) {
      this.#output.drain();
      return this.#done(
        typeof terminal === "string" ? terminal.slice(0, MAX_FAILURE_LENGTH) : undefined,
      );
    }
    const isCall = kind === "call";
    if (!(isCall || kind === "post") || typeof member !== "string" || !Array.isArray(args)) {
      return this.#fail("it sent a malformed message");
    }
    let answer: TerminalFrame;
    const served = ++this.#served;
    this.#serving++;
    try {
      answer = ["reply", this.#session.invoke(terminal as number, member, args), served];
    } catch (error) {
      answer = ["error", errorData(error), served];
    }
    this.#serving--;
    if (isCall) this.#write(answer);
    else if (answer[0] === "error") this.#session.log.fault(`${member}: ${answer[1][1]}`);
  }

  /** Wakes the worker for one frame. Doing so first lets it wake while the frame is being made. */
  #ring(): void {
    if (!this.#rungAhead) libc.write(this.#process.bell, ONE_BYTE, 1);
    this.#rungAhead = false;
  }

  #write(frame: TerminalFrame): void {
    if (this.#closed) return;
    const writer = this.#writer;
    writer.add(frame);
    for (let sent = 0; sent < writer.length && !this.#closed;) {
      const rest = writer.bytes.subarray(sent, writer.length);
      sent += Math.max(0, libc.write(this.#process.toWorker, rest, rest.length));
      if (sent < writer.length) this.#wait("room");
    }
    writer.consume(writer.length);
  }

  /** Checks the deadline, and waits until then for input, or for room to write as well. */
  #wait(what: "none" | "input" | "room"): void {
    const start = performance.now();
    const left = this.#due + waitedForAll - this.#waited - start;
    if (left <= 0) return this.#fail(`${this.#task} took over ${TIME_LIMIT_MS / 1000} s`);
    if (what === "none") return;
    const { fromWorker, output, toWorker } = this.#process;
    const [fds, { sizeof, events, revents }] = [this.#fds, c.pollfd];
    fds.setInt(0, fromWorker).setShort(events, c.POLLIN);
    fds.setInt(sizeof, output).setShort(sizeof + events, c.POLLIN);
    fds.setInt(2 * sizeof, toWorker).setShort(2 * sizeof + events, c.POLLOUT);
    const ready = libc.poll(fds.bytes, what === "room" ? 3 : 2, Math.ceil(left));
    const waited = performance.now() - start;
    waitedForAll += waited;
    this.#waited += waited;
    if (ready <= 0) return;
    if (fds.ushort(sizeof + revents) !== 0) this.#output.drain();
    if (fds.ushort(revents) !== 0) this.#read();
  }

  #read(): void {
    const reader = this.#reader;
    const space = reader.space();
    if (reader.length > 2 * MAX_FRAME_BYTES) return this.#fail("it sent too much at once");
    const count = libc.read(this.#process.fromWorker, space, space.length);
    if (count > 0) reader.length += count;
    else if (count === 0) this.#fail(undefined);
  }

  /** Without a reason, the host has gone and its exit status will give one. */
  #fail(reason: string | undefined): void {
    if (this.#closed) return;
    this.#session.end();
    this.close();
    if (reason !== undefined) return this.#session.stopped(reason);
    this.#process.exited.then((status) =>
      this.#session.stopped(describeExit(status, this.#output.heapFull))
    );
  }
}
