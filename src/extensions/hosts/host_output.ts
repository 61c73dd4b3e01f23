// Passes on what a host process prints, line by line.

import { libc } from "../../../ffi/libc.ts";
import type { Log } from "../session/log.ts";

const MAX_LINE = 16 * 1024;
/** How V8 begins its page about a full heap. */
const HEAP_REPORT = /^(<--- Last few GCs|# Fatal (JavaScript|process) out of memory)/m;

/** The reading end of a host's stdout and stderr. */
export class HostOutput {
  /** Whether V8 has said that the heap is full. What it says then is not passed on. */
  heapFull = false;
  readonly #fd: number;
  readonly #log: Log;
  readonly #bytes = new Uint8Array(64 * 1024);
  readonly #decoder = new TextDecoder();
  #partial = "";

  constructor(fd: number, log: Log) {
    this.#fd = fd;
    this.#log = log;
  }

  /** Reads once, and prints the whole lines; with `last`, also what follows them. */
  drain(last = false): void {
    const count = libc.read(this.#fd, this.#bytes, this.#bytes.length);
    const text = this.#partial +
      this.#decoder.decode(this.#bytes.subarray(0, Math.max(count, 0)), { stream: !last });
    const end = last || text.length > MAX_LINE ? text.length : text.lastIndexOf("\n") + 1;
    this.#partial = text.slice(end);
    this.heapFull ||= HEAP_REPORT.test(text);
    if (!this.heapFull && text.slice(0, end).trim() !== "") this.#log.print(text.slice(0, end));
  }
}
