// The byte stream between a terminal and its program: reading it in slices, and writing to it.

import * as c from "../../../ffi/libc.ts";
import { libc } from "../../../ffi/libc.ts";
import { WriteQueue } from "../../system/write_queue.ts";
import type { Loop, Watch } from "../../system/loop.ts";
import type { Timer } from "../../system/timers.ts";

/** How long one program's output is read before keys, frames and other terminals get a turn. */
const SLICE_MS = 1;

/** A pty gives 4 KiB a read, or a little more while its writer keeps up; a socket gives more. */
const PTY_READ = 4096;
const BUFFER_SIZE = 64 << 10;

/** A read this large means that the program writes as fast as we read. */
const FLOOD_READ = 2048;

/** More reads than a full pty takes, yet a program left writing in the background cannot keep us. */
const DRAIN_READS = 64;

/** Told what comes from the program. */
export interface ChannelListener {
  /**
   * The first `length` of `bytes`, which are good only during the call. It may give a count of
   * those at the end that it has left, and gets them again after a round of the loop.
   */
  output(bytes: Uint8Array, length: number): number | void;
  /** Whether the output must not overtake the tasks that wait for their turn in the loop. */
  readonly inTurn?: boolean;
  /** The other side has closed the stream. */
  ended(): void;
}

/** A non-blocking descriptor on the event loop. Disposing of it closes the descriptor. */
export class Channel implements Disposable {
  readonly fd: number;
  readonly #loop: Loop;
  readonly #listener: ChannelListener;
  readonly #watch: Watch;
  readonly #queue: WriteQueue;
  readonly #buffer = new Uint8Array(BUFFER_SIZE);
  #allowed = c.POLLIN | c.POLLOUT;
  #open = true;
  #paused = false;
  #awaitsTurn = false;
  /** The replies to one read are sent together, in one system call. */
  #parsing = false;
  /** How many bytes at the start of the buffer the listener has left. */
  #left = 0;
  readonly #leftTimer: Timer;
  /** How much of a flood is gathered for one parse. It shrinks for output that is slow to parse. */
  #batch = PTY_READ;

  constructor(loop: Loop, fd: number, listener: ChannelListener) {
    this.fd = fd;
    this.#loop = loop;
    this.#listener = listener;
    this.#queue = new WriteQueue(fd);
    this.#leftTimer = loop.timer(() => this.#readInTurn());
    this.#watch = loop.watch(fd, c.POLLIN, (revents) => {
      if (revents !== c.POLLIN) this.#flush();
      if (revents === c.POLLOUT) return;
      this.#readInTurn();
    });
  }

  /** How many bytes the program has yet to take. */
  get backlog(): number {
    return this.#queue.size;
  }

  /** Which of `POLLIN` and `POLLOUT` are served. An extension may suspend either. */
  get allowed(): number {
    return this.#allowed;
  }
  set allowed(events: number) {
    this.#allowed = events;
    this.#flush();
  }

  /** Leaves the stream alone until `done`, whatever is allowed. */
  pauseUntil(done: Promise<unknown>): void {
    this.#paused = true;
    this.#flush();
    done.finally(() => {
      this.#paused = false;
      this.#flush();
    });
  }

  /** Sends bytes to the program, now or when it is ready for them. */
  write(bytes: Uint8Array): void {
    if (!this.#open || bytes.length === 0) return;
    this.#queue.push(bytes);
    if (!this.#parsing) this.#flush();
  }

  /** Reads what a program that has ended left behind. */
  drain(): void {
    for (let reads = 0; reads < DRAIN_READS && this.#read() > 0;) reads += this.#left > 0 ? 0 : 1;
  }

  [Symbol.dispose](): void {
    this.#stop();
    libc.close(this.fd);
  }

  #flush(): void {
    if (!this.#open) return;
    if (this.#paused) return this.#watch.setEvents(0);
    const reading = this.#awaitsTurn ? 0 : c.POLLIN;
    if (reading && this.#left > 0) this.#leftTimer.start(0);
    if (this.#allowed & c.POLLOUT) this.#queue.flush();
    this.#watch.setEvents(this.#allowed & (this.#queue.size > 0 ? reading | c.POLLOUT : reading));
  }

  #readInTurn(): void {
    if (this.#paused || this.#awaitsTurn) return;
    if (!this.#listener.inTurn || !this.#loop.behind) return this.#readSlice();
    this.#awaitsTurn = true;
    this.#flush();
    this.#loop.inTurn(() => {
      this.#awaitsTurn = false;
      this.#flush();
      if (!this.#paused) this.#readSlice();
    });
  }

  #readSlice(): void {
    const end = performance.now() + SLICE_MS;
    while (this.#allowed & c.POLLIN) {
      // After an echo or a prompt, another read would only hold up the frame.
      if (this.#read() < FLOOD_READ || performance.now() >= end) return;
    }
  }

  /** Hands on one buffer of output, and gives its length: 0 if there was none. */
  #read(): number {
    if (!this.#open) return 0;
    const length = this.#left || this.#gather();
    if (length > 0) {
      const start = performance.now();
      this.#parsing = true;
      this.#left = 0;
      try {
        this.#left = this.#listener.output(this.#buffer, length) || 0;
        if (this.#left > 0) this.#buffer.copyWithin(0, length - this.#left, length);
      } finally {
        this.#parsing = false;
        if (this.#queue.size > 0 || this.#left > 0) this.#flush();
      }
      const fits = length * SLICE_MS / (performance.now() - start);
      if (length >= FLOOD_READ) {
        this.#batch = Math.min(fits, 2 * length, BUFFER_SIZE - PTY_READ) | 0;
      }
      return length;
    }
    if (length < 0 && c.errno() === c.EINTR) return this.#read();
    if (length < 0 && c.errno() === c.EAGAIN) return 0;
    this.#stop();
    this.#listener.ended();
    return 0;
  }

  /**
   * Reads once, or for a flood until the batch is full or the program falls behind. Most of a large
   * batch of lines need never be put on the screen.
   */
  #gather(): number {
    let length = libc.read(this.fd, this.#buffer, BUFFER_SIZE);
    if (length < FLOOD_READ) return length;
    const end = performance.now() + SLICE_MS;
    while (length < this.#batch && performance.now() < end) {
      const more = libc.read(this.fd, this.#buffer.subarray(length), BUFFER_SIZE - length);
      // An error or the end will come again.
      if (more <= 0) break;
      length += more;
    }
    return length;
  }

  #stop(): void {
    this.#open = false;
    this.#leftTimer.stop();
    this.#watch[Symbol.dispose]();
  }
}
