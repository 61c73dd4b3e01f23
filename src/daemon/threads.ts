// Gives each display a thread of its own. Xlib waits for its server without a limit, both to write
// and to be answered, and so holds up only windows that could not be seen or typed in anyway.

import { libc } from "../../ffi/libc.ts";
import { sockets } from "../../ffi/libc_socket.ts";
import { displayOption } from "../config/command_line.ts";
import { restoreCache } from "../system/cache.ts";
import type { Loop } from "../system/loop.ts";
import type { OpenRequest } from "./protocol.ts";
import { openNull } from "./server.ts";
import { Claim, type FromThread, type Outcome, stake, type ToThread } from "./thread_protocol.ts";

/** How long a client waits for its display. Over a slow link, a window takes some seconds. */
const DISPLAY_PATIENCE_MS = 10_000;

/** How long the daemon's end waits for windows to close in order. */
const END_PATIENCE_MS = 2000;

/** No display has this name. */
const UNUSABLE = "\0";

/** The daemon's terminals, on their threads. */
export class Threads {
  readonly #loop: Loop;
  /** None is ever ended, since it may have children yet to reap; the next display takes it over. */
  readonly #threads: Thread[] = [new Thread()];

  constructor(loop: Loop) {
    this.#loop = loop;
  }

  /** Settles once a first window could open at once. */
  get ready(): Promise<void> {
    return this.#threads[0].ready;
  }

  /** Opens a window. If it keeps the client's `-pty-fd`, it takes that out of `descriptors`. */
  async open(request: OpenRequest, descriptors: number[]): Promise<void> {
    const name = displayOption(request.argv) ?? request.env.DISPLAY ?? "";
    const thread = this.#threadFor(name);
    await thread.ready;
    const claim = new Int32Array(new SharedArrayBuffer(4));
    const outcome = thread.order(request, descriptors, claim);
    const late = Promise.withResolvers<never>();
    using timer = this.#loop.timer(() => {
      if (!stake(claim, Claim.withdrawn)) return;
      const held = descriptors.splice(0);
      release(held);
      outcome.then(() => held.forEach((fd) => libc.close(fd)));
      late.reject(new Error(`display ${name} does not answer; check its X server, or the link`));
    });
    timer.start(DISPLAY_PATIENCE_MS);
    const { error, keptPty } = await Promise.race([outcome, late.promise]);
    if (keptPty) descriptors.splice(1);
    if (error !== undefined) throw new Error(error);
  }

  /** Closes the windows, as far as their threads can. The process's exit takes the rest. */
  async end(): Promise<void> {
    const { promise: late, resolve } = Promise.withResolvers<void>();
    using timer = this.#loop.timer(resolve);
    timer.start(END_PATIENCE_MS);
    await Promise.race([late, Promise.allSettled(this.#threads.map((thread) => thread.end()))]);
  }

  #threadFor(name: string): Thread {
    // The screens of one display are one server's.
    const display = name.replace(/(:\d+)\.\d+$/, "$1");
    let thread = this.#threads.find((each) => each.display === display) ??
      this.#threads.find((each) => each.display === undefined);
    if (thread === undefined) this.#threads.push(thread = new Thread());
    thread.display = display;
    return thread;
  }
}

/** Lets go of a client's files, whose readers wait for that, but not of numbers that are in use. */
function release(descriptors: readonly number[]): void {
  const nowhere = openNull();
  for (const fd of descriptors) sockets.dup2(nowhere, fd);
  libc.close(nowhere);
}

/** The daemon's end of display_thread.ts. */
class Thread {
  /** The display that it serves, from a first request until it is idle again. */
  display: string | undefined;

  readonly #worker: Worker;
  readonly #ready = Promise.withResolvers<void>();
  readonly #ended = Promise.withResolvers<void>();
  readonly #orders = new Map<number, (outcome: Outcome) => void>();
  #lastId = 0;

  constructor() {
    restoreCache();
    this.#worker = new Worker(Deno.mainModule, { type: "module", name: "display" });
    this.#worker.onmessage = ({ data }: MessageEvent<FromThread>): void => this.#receive(data);
    // Once it runs, it survives its own faults; so this is a failure to load.
    this.#worker.onerror = (event): void => {
      event.preventDefault();
      this.display = UNUSABLE;
      this.#ready.reject(new Error(event.message.replace(/^Uncaught (\(.*?\) )?\w+: /, "")));
    };
  }

  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  order(request: OpenRequest, descriptors: number[], claim: Int32Array): Promise<Outcome> {
    const id = ++this.#lastId;
    this.#send({ kind: "open", id, request, descriptors, claim });
    return new Promise((resolve) => this.#orders.set(id, resolve));
  }

  async end(): Promise<void> {
    await this.ready;
    this.#send({ kind: "end" });
    await this.#ended.promise;
  }

  #send(message: ToThread): void {
    this.#worker.postMessage(message);
  }

  #receive(message: FromThread): void {
    if (message.kind === "ended") this.#ended.resolve();
    else if (message.kind === "outcome") {
      this.#orders.get(message.id)!(message);
      this.#orders.delete(message.id);
    } else if (message.id === 0) this.#ready.resolve();
    else if (message.id === this.#lastId) this.display = undefined;
  }
}
