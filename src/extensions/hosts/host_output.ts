// Passes on what a host process prints, line by line.

import { libc } from "../../../ffi/libc.ts";

const MAX_LINE = 16 * 1024;
/** How V8 begins its page about a full heap. */
const HEAP_REPORT = /^(<--- Last few GCs|# Fatal (JavaScript|process) out of memory)/m;

/** The reading end of a host's stdout and stderr. */
export class HostOutput {
  /** Whether V8 has said that the heap is full. What it says then is not passed on. */
  heapFull = false;
  readonly #fd: number;
  readonly #print: (text: string) => void;
  readonly #bytes = new Uint8Array(64 * 1024);
  readonly #decoder = new TextDecoder();
  #partial = "";

  constructor(fd: number, print: (text: string) => void) {
    this.#fd = fd;
    this.#print = print;
  }

  /** Reads once, and prints the whole lines; with `last`, also what follows. False at the end. */
  drain(last = false): boolean {
    const count = libc.read(this.#fd, this.#bytes, this.#bytes.length);
    const text = this.#partial +
      this.#decoder.decode(this.#bytes.subarray(0, Math.max(count, 0)), { stream: !last });
    const end = last || text.length > MAX_LINE ? text.length : text.lastIndexOf("\n") + 1;
    this.#partial = text.slice(end);
    this.heapFull ||= HEAP_REPORT.test(text);
    if (!this.heapFull && text.slice(0, end).trim() !== "") this.#print(text.slice(0, end));
    return count !== 0;
  }
}
