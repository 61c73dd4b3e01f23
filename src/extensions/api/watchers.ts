// urxvt's watchers, on top of timers and streams.

import { HOME_TERMINAL } from "./protocol.ts";
import type { Callback, Client } from "./client.ts";
import { EV_READ } from "./constants.ts";

/** `setTimeout` takes longer delays for none. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** The time in seconds since 1970. */
export function now(): number {
  return Date.now() / 1000;
}

class Watcher {
  protected readonly client: Client;
  #callback: Callback | undefined;
  #cancel: (() => void) | undefined;

  constructor(client: Client) {
    this.client = client;
  }

  cb(callback: Callback): this {
    this.#callback = callback;
    return this;
  }

  stop(): this {
    this.#cancel?.();
    this.#cancel = undefined;
    this.client.watchers.delete(this);
    return this;
  }

  [Symbol.dispose](): void {
    this.stop();
  }

  protected get active(): boolean {
    return this.#cancel !== undefined;
  }

  /** Starts afresh. `begin` gives the function that cancels what it began. */
  protected restart(begin: () => () => void): this {
    this.stop();
    if (this.client.closed) return this;
    this.#cancel = begin();
    this.client.watchers.add(this);
    return this;
  }

  protected schedule(ms: number, due: () => void): this {
    const delay = Math.min(Math.max(Math.ceil(ms), 0), MAX_DELAY_MS);
    return this.restart(() => this.client.surroundings.after(delay, due));
  }

  protected fire(...args: unknown[]): void {
    if (this.#callback) this.client.guard("a watcher", this.#callback, [this, ...args]);
  }
}

/** `dxvt.timer`. */
export class Timer extends Watcher {
  #time = now();
  #interval = 0;

  constructor(client: Client) {
    super(client);
    this.start();
  }

  set(time: number, interval: number = this.#interval): this {
    this.#time = time;
    this.#interval = interval;
    return this.active ? this.start() : this;
  }

  interval(seconds: number): this {
    this.#interval = seconds;
    return this;
  }

  start(time: number = this.#time, interval: number = this.#interval): this {
    this.#time = time;
    this.#interval = interval;
    return this.schedule((time - now()) * 1000, () => this.#due());
  }

  after(delay: number, interval?: number): this {
    return this.start(now() + delay, interval);
  }

  #due(): void {
    const late = now() - this.#time;
    if (late < 0) return void this.start();
    // Beats that were missed are skipped, and the rest keep their phase.
    if (this.#interval > 0) this.start(now() + this.#interval - late % this.#interval);
    else this.stop();
    this.fire();
  }
}

/** `dxvt.iw`. */
export class IdleWatcher extends Watcher {
  start(): this {
    return this.schedule(0, () => this.start().fire());
  }
}

/** `dxvt.pw`. */
export class ProcessWatcher extends Watcher {
  start(pid: number): this {
    return this.restart(() => {
      let cancelled = false;
      const exited = (status: number): void => {
        if (!cancelled) this.stop().fire(status);
      };
      this.client.call(HOME_TERMINAL, "pw.start", [pid, exited]);
      return () => cancelled = true;
    });
  }
}

/** `dxvt.iow`. */
export class IoWatcher extends Watcher {
  #stream: ReadableStream<Uint8Array> | undefined;
  #events = EV_READ;

  fd(source: ReadableStream<Uint8Array> | { readable: ReadableStream<Uint8Array> }): this {
    const stream = source instanceof ReadableStream ? source : source?.readable;
    if (!(stream instanceof ReadableStream)) {
      throw new TypeError("iow: give a stream, file or connection; descriptors cannot be watched");
    }
    this.#stream = stream;
    return this.active ? this.start() : this;
  }

  events(mask: number): this {
    if (mask & ~EV_READ) throw new RangeError("iow: it only reads; to write, await a writer");
    this.#events = mask;
    return this.active ? this.start() : this;
  }

  start(): this {
    return this.restart(() => {
      if (!this.#stream) throw new TypeError("iow: call fd before start");
      if (!this.#events) return () => {};
      const reader = this.#stream.getReader();
      const stopped = new AbortController();
      this.#read(reader, stopped.signal);
      // Letting go fails the read that waits, and leaves the data in the stream.
      return () => {
        stopped.abort();
        reader.releaseLock();
      };
    });
  }

  async #read(reader: ReadableStreamDefaultReader<Uint8Array>, stopped: AbortSignal) {
    try {
      while (!stopped.aborted) {
        const { done, value } = await reader.read();
        if (done) this.stop();
        this.fire(value);
      }
    } catch (error) {
      if (stopped.aborted) return;
      this.stop();
      this.client.fault("a watcher's stream", error);
    }
  }
}
