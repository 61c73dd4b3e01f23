// Bytes on their way to a non-blocking descriptor: nothing blocks, and nothing is dropped.

import { EAGAIN, EINTR, errno, libc } from "../../ffi/libc.ts";
import type { Bytes } from "../../ffi/memory.ts";

/** Small writes share a block, so that a million replies are not a million buffers. */
const BLOCK_SIZE = 4096;

/** The most written in one flush, so that a huge paste to a fast reader lets the window run. */
const FLUSH_LIMIT = 1 << 20;

interface Block {
  readonly bytes: Bytes;
  start: number;
  end: number;
  next: Block | null;
}

/** A first-in, first-out queue of bytes for one descriptor. */
export class WriteQueue {
  readonly #fd: number;
  #head: Block | null = null;
  #tail: Block | null = null;
  #size = 0;
  /** The first block of a queue that was empty, so that a key allocates nothing. */
  readonly #spare = new Uint8Array(BLOCK_SIZE);

  constructor(fd: number) {
    this.#fd = fd;
  }

  /** How many bytes wait. */
  get size(): number {
    return this.#size;
  }

  /** Adds a copy of `bytes`. */
  push(bytes: Uint8Array): void {
    let tail = this.#tail;
    if (tail === null || tail.end + bytes.length > tail.bytes.length) {
      const fresh = tail === null && bytes.length <= BLOCK_SIZE
        ? this.#spare
        : new Uint8Array(Math.max(BLOCK_SIZE, bytes.length));
      const block: Block = { bytes: fresh, start: 0, end: 0, next: null };
      if (tail === null) this.#head = block;
      else tail.next = block;
      tail = this.#tail = block;
    }
    tail.bytes.set(bytes, tail.end);
    tail.end += bytes.length;
    this.#size += bytes.length;
  }

  /** Writes what the descriptor takes now. If its reader is gone for good, empties the queue. */
  flush(): void {
    for (let sent = 0; this.#head !== null && sent < FLUSH_LIMIT;) {
      const block = this.#head;
      const rest = block.start === 0 ? block.bytes : block.bytes.subarray(block.start);
      const written = libc.write(this.#fd, rest, block.end - block.start);
      if (written < 0) {
        if (errno() === EINTR) continue;
        if (errno() !== EAGAIN) this.#clear();
        return;
      }
      sent += written;
      this.#size -= written;
      block.start += written;
      if (this.#size === 0) this.#clear();
      else if (block.start === block.end) this.#head = block.next;
    }
  }

  #clear(): void {
    this.#head = this.#tail = null;
    this.#size = 0;
  }
}
