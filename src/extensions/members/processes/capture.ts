// Runs a program for an extension, and collects its output.

import { canAccess, libc, X_OK } from "../../../../ffi/libc.ts";
import type { ExecResult } from "../../api/types/terminal.d.ts";
import { setNonblocking } from "../../../system/pty.ts";
import type { Command } from "../../../system/spawn.ts";
import { Channel } from "../../../terminal/program/channel.ts";
import type { Loop } from "../../../system/loop.ts";
import { makePipe, pipeTo } from "../../../system/process.ts";
import type { Terminal } from "../../../terminal/terminal.ts";

/** The most output that is kept of one stream. After that its pipe is closed. */
const MAX_CAPTURE = 64 * 1024 * 1024;

/** Collects what is written to a pipe. */
class Capture implements Disposable {
  /** The end for the program. */
  readonly fd: number;
  readonly #channel: Channel;
  readonly #chunks: Uint8Array[] = [];
  #size = 0;
  #open = true;

  constructor(loop: Loop) {
    const [readEnd, writeEnd] = makePipe();
    setNonblocking(readEnd);
    this.fd = writeEnd;
    this.#channel = new Channel(loop, readEnd, {
      output: (bytes, length) => {
        this.#chunks.push(bytes.slice(0, length));
        if ((this.#size += length) > MAX_CAPTURE) this[Symbol.dispose]();
      },
      ended: () => {},
    });
  }

  /** All that was written. A program such as xclip leaves a child that never closes the pipe. */
  bytes(): Uint8Array {
    this.#channel.drain();
    const all = new Uint8Array(this.#size);
    this.#chunks.reduce((at, chunk) => (all.set(chunk, at), at + chunk.length), 0);
    return all;
  }

  [Symbol.dispose](): void {
    if (!this.#open) return;
    this.#open = false;
    this.#channel[Symbol.dispose]();
    libc.close(this.fd);
  }
}

/** How a terminal runs a program for an extension. */
export function commandOf(
  { program, cwd }: Terminal,
  argv: readonly string[],
): Omit<Command, "stdio"> {
  if (argv.some((word) => word.includes("\0"))) throw new TypeError("an argument holds a NUL");
  // A relative name is found from where the terminal started, not wherever the shell has gone.
  const folder = canAccess(`${cwd}/.`, X_OK) ? cwd : "/";
  return { program: argv[0], argv, env: program.environment(), cwd: folder };
}

/** Runs a program to its end, with `input` as its standard input. */
export async function capture(term: Terminal, argv: readonly string[], input: Uint8Array) {
  const { loop } = term;
  using stdout = new Capture(loop);
  using stderr = new Capture(loop);
  const status = await new Promise<number>((exited) => {
    const pipe = pipeTo(loop, commandOf(term, argv), stderr.fd, exited, stdout.fd);
    pipe.write(input);
    pipe.end();
  });
  const text = (stream: Capture): string => term.closed ? "" : term.encoding.decode(stream.bytes());
  const code = status & 0x7f ? 128 + (status & 0x7f) : status >> 8;
  return { code, stdout: text(stdout), stderr: text(stderr) } satisfies ExecResult;
}
