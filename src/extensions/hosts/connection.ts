// The terminal's end of a line to an extension, in any kind of host. Whatever the other end sends or
// fails to send, the terminal waits for it only so long, and serves other terminals meanwhile.

import { libc, POLLIN, POLLOUT } from "../../../ffi/libc.ts";
import type { Loop, Watch } from "../../system/loop.ts";
import { type Interest, pollTable } from "../../system/poller.ts";
import { WriteQueue } from "../../system/write_queue.ts";
import { errorData, type Facts, type Link, type Message, type Shapes } from "../api/protocol.ts";
import type { Log } from "../session/log.ts";
import type { Peer } from "../session/session.ts";
import { FrameReader, FrameWriter, MalformedFrame, MAX_FRAME_BYTES } from "./frames.ts";
import type { Blame, Guest } from "./host.ts";
import { CpuBudget } from "./limits/cpu_budget.ts";
import { SLICE_MS, Stopwatch } from "./limits/stopwatch.ts";
import { cpuMs, residentMb, turnsOf } from "./limits/usage.ts";
import { Excess } from "./limits/watchdog.ts";
import type { Line, Source } from "./line.ts";
import { prefetch } from "./prefetch.ts";
import type { TerminalFrame, WorkerSetup } from "./wire.ts";

/** The extension's own time for one event, and for its default export. */
const TIME_LIMIT_MS = 1000;
/** Loading includes compiling. A loop in there is ended sooner, by the watchdog. */
const LOAD_LIMIT_MS = 5000;
/** Starting the runtime is no doing of the extension's. */
const BOOT_LIMIT_MS = 20_000;
/** The terminal's own CPU time, for the calls that are made during one event. */
const SERVING_LIMIT_MS = 5000;
/** How long one extension has the loop to itself. Nearly every event is over sooner. */
const ALONE_MS = 4;
/** What an event may cost besides its listener: waking, collecting, and work that it set off. */
const EVENT_ALLOWANCE_MS = 2;
/** Enough for any stack trace. */
const MAX_FAILURE_LENGTH = 8192;

const ONE_BYTE = new Uint8Array(1);

/** The CPU time that has gone to other terminals in the middle of waits. */
let spentMeanwhile = 0;

function servingMs(): number {
  return cpuMs() - spentMeanwhile;
}

/** The terminal's side of a connection. */
export interface Endpoint {
  /** The terminal's branch of the loop. */
  readonly loop: Loop;
  readonly log: Log;
  readonly shapes: Shapes;
  readonly invoke: Link;
  /** The extension has been ended by a fault. */
  lost(blame: Blame, reason: Promise<string>): void;
}

/** An event that has been sent. */
interface Wait {
  /** How many calls were being served when it was. */
  readonly serving: number;
  /** One for an event and all those nested in it. */
  readonly limits: { readonly own: Stopwatch; readonly task: string; servingFrom?: number };
  consumed?: boolean;
}

/** One extension on one terminal, as its session's peer. */
export class Connection implements Peer, Guest {
  readonly log: Log;
  booting = true;

  readonly #line: Line;
  readonly #endpoint: Endpoint;
  readonly #reader = new FrameReader(MAX_FRAME_BYTES);
  readonly #writer = new FrameWriter();
  readonly #queue: WriteQueue;
  readonly #owned = new DisposableStack();
  readonly #roomWatch: Watch;
  readonly #interests: Interest[];
  readonly #fds;
  /** For frames that are out of the pipe already, where the loop does not see them. */
  readonly #leftovers;
  /** For the time that the terminal spends on calls from timers and promises. */
  readonly #budget = new CpuBudget(0, performance.now());
  #spent = 0;
  /** Awaited from the first moment, since a quick host may be ready before `load` is called. */
  readonly #booted: Promise<void>;
  /** Ends the step of start-up that is under way. */
  #done: ((failure?: string) => void) | undefined;
  readonly #waits: Wait[] = [];
  #serving = 0;
  #served = 0;
  /** How many results are yet to come that nobody waits for any more. */
  #owed = 0;
  /** The bell has been rung for a frame that is yet to be written. */
  #rungAhead = false;

  /** It takes `line` over. */
  constructor(line: Line, endpoint: Endpoint) {
    const { loop, log } = endpoint;
    const ready = (): void => loop.occupy(() => this.#serveReady());
    this.log = log;
    this.#line = this.#owned.use(line);
    this.#endpoint = endpoint;
    this.#queue = new WriteQueue(line.to);
    this.#interests = [{ fd: line.from, events: POLLIN }, { fd: line.to, events: POLLOUT }];
    this.#fds = pollTable(this.#interests);
    this.#owned.use(loop.watch(line.from, POLLIN, ready));
    this.#roomWatch = this.#owned.use(loop.watch(line.to, 0, () => this.#flush()));
    this.#leftovers = this.#owned.use(loop.timer(ready));
    line.host.join(this);
    this.#booted = this.#step(undefined, BOOT_LIMIT_MS, "the sandbox did not start");
    this.#booted.catch(() => {});
  }

  /** Whether it has been ended. */
  get closed(): boolean {
    return this.#owned.disposed;
  }

  get waiting(): boolean {
    return this.#waits.length > 0 || this.#done !== undefined;
  }

  /** Has the host evaluate the module. `slow` is called if that takes it over a second. */
  async load({ url, code, modules }: Source, facts: Facts, slow?: () => void): Promise<void> {
    const { shapes } = this.#endpoint;
    await this.#booted;
    this.#line.host.watchdog.check();
    this.booting = false;
    const setup = this.#line.setup as WorkerSetup ?? { url, code, modules, shapes };
    const frame: TerminalFrame = ["load", { ...setup, facts }];
    await this.#step(frame, LOAD_LIMIT_MS, "its module did not finish loading", slow);
  }

  /** Runs the extension's default export. */
  run(): Promise<void> {
    return this.#step(["run"], TIME_LIMIT_MS, "its default export did not finish");
  }

  send(message: Message): boolean {
    const outer = this.#waits.at(-1);
    // Another terminal has brought this about while we wait, and the host takes one at a time.
    if (outer?.serving === this.#serving) this.#await(outer);
    if (this.closed) return false;
    const serving = this.#serving;
    if (serving === 0 && this.#owed > 0) return this.#sendBehind(message);
    if (serving === 0) this.#ring();
    const prefetched = prefetch(message, this.#endpoint.invoke);
    const limits = outer && outer.consumed === undefined ? outer.limits : {
      own: new Stopwatch(this.#line.host.pid),
      task: message[0] === "hook" ? `its ${message[2]} listener` : "its callback",
    };
    const wait: Wait = { serving, limits };
    const start = performance.now();
    this.#waits.push(wait);
    try {
      this.#write([serving > 0 ? "nested" : "event", message, this.#served, prefetched]);
      this.#await(wait);
      return wait.consumed === true;
    } finally {
      this.#waits.pop();
      // An extension can bring about nested events and callbacks by itself, without end.
      if (serving === 0 && message[0] === "hook") this.#earn(performance.now() - start);
      if (this.#reader.pending && !this.closed) this.#leftovers.start(0);
    }
  }

  expect(): void {
    if (this.closed || this.#rungAhead || this.waiting || this.#serving > 0) return;
    if (this.#line.bell === undefined) return;
    this.#ring();
    this.#rungAhead = true;
    queueMicrotask(() => {
      if (!this.#rungAhead) return;
      // The worker is blocked until it has a frame.
      this.#rungAhead = false;
      this.#write(["nothing"]);
    });
  }

  close(): void {
    if (this.closed) return;
    this.#line.host.leave(this);
    this.#owned.dispose();
    this.#done?.("it has stopped");
  }

  lost(blame: Blame, reason: Promise<string>): void {
    if (this.closed) return;
    this.close();
    this.#endpoint.lost(blame, reason);
  }

  #step(
    frame: TerminalFrame | undefined,
    limit: number,
    tooSlow: string,
    slow?: () => void,
  ): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.closed) return reject(new Error("it has stopped"));
      const own = new Stopwatch(this.#line.host.pid);
      const timer = this.#endpoint.loop.timer(() => {
        own.add(SLICE_MS);
        if (slow && own.over(TIME_LIMIT_MS)) {
          slow();
          slow = undefined;
        }
        const over = own.over(limit);
        if (over) done(`${tooSlow} within ${over}`);
        else timer.start(SLICE_MS);
      });
      const done = this.#done = (failure?: string): void => {
        timer.stop();
        this.#done = undefined;
        if (failure === undefined) resolve();
        else reject(new Error(failure));
      };
      timer.start(SLICE_MS);
      if (!frame) return;
      this.#ring();
      this.#write(frame);
    });
  }

  /** Spares the CPU budgets an event that took `ms`, doubled for V8's own threads. */
  #earn(ms: number): void {
    this.#budget.credit(2 * ms + EVENT_ALLOWANCE_MS);
    this.#line.host.watchdog.excuse(2 * ms + EVENT_ALLOWANCE_MS);
  }

  /** While the extension is still blocked, events pass it by. Its callbacks wait in line. */
  #sendBehind(message: Message): false {
    if (message[0] === "hook") return false;
    this.#owed++;
    this.#write(["event", message, -1, []]);
    return false;
  }

  /** Stops waiting for an extension that is blocked on what it may wait for, and says if it has. */
  #letGo(wait: Wait): boolean {
    const { mayBlock, host } = this.#line;
    // Within a call of its own, it would take our answer to that for another's.
    if (!mayBlock || wait.serving > 0 || turnsOf(host.pid).active) return false;
    this.log.trace(3, `${wait.limits.task} is still waiting; the terminal goes on without it`);
    this.#owed++;
    wait.consumed = false;
    return true;
  }

  /** Serves calls until the event has its result. */
  #await(wait: Wait): void {
    let aloneUntil = performance.now() + ALONE_MS;
    while (!this.closed && wait.consumed === undefined) {
      const frame = this.#next();
      if (frame?.[0] === "result") return void (wait.consumed = frame[1] === true);
      if (frame) this.#serve(frame);
      const start = performance.now();
      if (this.closed) return;
      if (start >= aloneUntil) {
        if (this.#giveWay(wait, frame !== undefined)) aloneUntil = performance.now() + ALONE_MS;
      } else if (!frame) {
        libc.poll(this.#fds.bytes, this.#queue.size > 0 ? 2 : 1, ALONE_MS);
        wait.limits.own.add(performance.now() - start);
        this.#exchange();
      }
    }
  }

  /** Checks the limits, and gives the other terminals a round. True if there is work again. */
  #giveWay(wait: Wait, hasWork: boolean): boolean {
    const { limits } = wait;
    const before = servingMs();
    const over = limits.own.over(TIME_LIMIT_MS);
    if (over && !hasWork && this.#letGo(wait)) return false;
    if (over) this.#fail(`${limits.task} took over ${over}`);
    else if (before - (limits.servingFrom ??= before) > SERVING_LIMIT_MS) {
      this.#fail(`${limits.task} kept the terminal busy for ${SERVING_LIMIT_MS / 1000} s`);
    } else this.#line.host.watchdog.check();
    if (this.closed) return false;

    const start = performance.now();
    const awaited = this.#interests.slice(0, this.#queue.size > 0 ? 2 : 1);
    const slept = this.#endpoint.loop.serveMeanwhile(awaited, hasWork ? 0 : SLICE_MS);
    const others = servingMs() - before;
    spentMeanwhile += others;
    if (hasWork) return true;
    const heard = this.#exchange();
    // What has come may have come long ago, and then it was the extension that waited.
    limits.own.add(heard ? slept : performance.now() - start);
    return heard;
  }

  /** Serves what timers and promises have sent, for a short while, so that a flood starves nothing. */
  #serveReady(): void {
    const [before, end] = [servingMs(), performance.now() + ALONE_MS];
    let frame = this.#next() ?? (this.#exchange() ? this.#next() : undefined);
    for (; frame; frame = this.#next()) {
      this.#serve(frame);
      if (performance.now() < end) continue;
      if (!this.closed) this.#leftovers.start(0);
      break;
    }
    this.#spent += servingMs() - before;
    if (!this.#budget.holds(this.#spent, performance.now())) this.#fail(Excess.cpu);
  }

  #next(): unknown[] | undefined {
    try {
      return this.closed ? undefined : this.#reader.next();
    } catch (error) {
      if (!(error instanceof MalformedFrame)) throw error;
      this.#fail(`it sent ${error.message}`);
    }
  }

  #serve(frame: unknown[]): void {
    const [kind, terminal, member, args] = frame;
    const text = typeof frame[1] === "string" ? frame[1] : undefined;
    if (kind === "print" && text !== undefined) return this.log.print(text);
    if (kind === "result" && this.#owed > 0) return void this.#owed--;
    if (kind === "done" && this.#done) {
      this.#line.host.output.drain();
      return this.#done(text?.slice(0, MAX_FAILURE_LENGTH));
    }
    if (kind !== "call" && kind !== "post" || typeof member !== "string" || !Array.isArray(args)) {
      return this.#fail("it sent a malformed message");
    }
    let answer: TerminalFrame;
    const served = ++this.#served;
    this.#serving++;
    try {
      answer = ["reply", this.#endpoint.invoke(terminal as number, member, args), served];
    } catch (error) {
      answer = ["error", errorData(error), served];
    }
    this.#serving--;
    if (kind === "call") this.#write(answer);
    else if (answer[0] === "error") this.log.fault(`${member}: ${answer[1][1]}`);
  }

  /** Wakes the worker for one frame. Doing so first lets it wake while the frame is being made. */
  #ring(): void {
    const { bell } = this.#line;
    if (!this.#rungAhead && bell !== undefined) libc.write(bell, ONE_BYTE, 1);
    this.#rungAhead = false;
  }

  #write(frame: TerminalFrame): void {
    if (this.#queue.size > MAX_FRAME_BYTES) this.#fail("it does not read what it is sent");
    if (this.closed) return;
    const writer = this.#writer;
    writer.add(frame);
    this.#queue.push(writer.bytes.subarray(0, writer.length));
    writer.consume(writer.length);
    this.#flush();
  }

  #flush(): void {
    this.#queue.flush();
    this.#roomWatch.setEvents(this.#queue.size > 0 ? POLLOUT : 0);
  }

  /** Writes and reads what can be, without waiting, and says whether anything came. */
  #exchange(): boolean {
    if (this.closed) return false;
    if (this.#queue.size > 0) this.#flush();
    const { from, host } = this.#line;
    const space = this.#reader.space();
    const count = libc.read(from, space, space.length);
    if (count > 0) this.#reader.length += count;
    // A process gives up its memory before its pipes. If it has not, only our part of it has ended.
    else if (count === 0 && residentMb(host.pid) === 0) host.fail();
    else if (count === 0) this.lost("own", Promise.resolve("it exited"));
    return count > 0;
  }

  /** Nothing but the end of its process is sure to stop an extension. */
  #fail(reason: string): void {
    if (!this.closed) this.#line.host.fail(reason, this);
  }
}
