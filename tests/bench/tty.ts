// The program's end of a pty, used with blocking calls so that no event loop blurs a timing.

import * as c from "../../ffi/libc.ts";
import { libc } from "../../ffi/libc.ts";
import { openLibrary } from "../../ffi/library.ts";
import { cString, Struct } from "../../ffi/memory.ts";
import { toBytes } from "../support/process.ts";
import { PATIENCE_MS } from "../support/until.ts";

const termios = openLibrary("libc.so.6", "libc6", {
  cfmakeraw: { parameters: ["buffer"], result: "void" },
});

const TIOCGWINSZ = 0x5413;
const C_OFLAG = 4;

/** Waits until `fd` can be read. False if `ms` pass first. */
export function readable(fd: number, ms: number): boolean {
  const request = new Struct(c.pollfd.sizeof)
    .setInt(c.pollfd.fd, fd)
    .setShort(c.pollfd.events, c.POLLIN);
  return libc.poll(request.bytes, 1, Math.max(0, Math.ceil(ms))) > 0;
}

/** Blocks the thread. */
export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/** Reads until what has come ends with `terminator`. */
export function readUntil(fd: number, terminator: string): string {
  const buffer = new Uint8Array(4096);
  let text = "";
  while (!text.endsWith(terminator)) {
    const count = readable(fd, PATIENCE_MS) ? libc.read(fd, buffer, buffer.length) : 0;
    if (count <= 0) throw new Error("the terminal has died, or does not answer");
    text += String.fromCharCode(...buffer.subarray(0, count));
  }
  return text;
}

/** Opened in raw mode. */
export class Tty {
  readonly #fd: number;
  readonly #cooked = new Struct(c.termios.sizeof).bytes;

  constructor(path: string) {
    this.#fd = libc.open(cString(path), c.O_RDWR | c.O_NOCTTY | c.O_CLOEXEC, 0);
    libc.tcgetattr(this.#fd, this.#cooked);
    const raw = this.#cooked.slice();
    termios.cfmakeraw(raw);
    libc.tcsetattr(this.#fd, c.TCSANOW, raw);
  }

  /** From now on the kernel echoes keys, and Ctrl-C interrupts. */
  cook(): void {
    libc.tcsetattr(this.#fd, c.TCSANOW, this.#cooked);
  }

  /** From now on the kernel treats output as it does a shell's. Answers can still be read. */
  cookOutput(): void {
    const settings = new Struct(c.termios.sizeof);
    libc.tcgetattr(this.#fd, settings.bytes);
    settings.setInt(C_OFLAG, new Struct(this.#cooked).int(C_OFLAG));
    libc.tcsetattr(this.#fd, c.TCSANOW, settings.bytes);
  }

  write(data: string | Uint8Array): void {
    for (let rest = toBytes(data); rest.length > 0;) {
      const count = libc.write(this.#fd, rest, rest.length);
      if (count < 0) throw new Error(`the terminal has died: ${c.describeErrno(c.errno())}`);
      rest = rest.subarray(count);
    }
  }

  /** Asks where the cursor is, and waits for the answer: by then all before it is parsed. */
  roundTrip(before = ""): void {
    this.write(`${before}\x1b[6n`);
    readUntil(this.#fd, "R");
  }

  size(): { columns: number; rows: number } {
    const size = new Struct(c.winsize.sizeof);
    libc.ioctl(this.#fd, TIOCGWINSZ, size.bytes);
    return { columns: size.ushort(c.winsize.ws_col), rows: size.ushort(c.winsize.ws_row) };
  }

  [Symbol.dispose](): void {
    libc.close(this.#fd);
  }
}
