// The program in a terminal: starting it, its output, what is sent to it, and its end.

import * as c from "../../../ffi/libc.ts";
import { libc } from "../../../ffi/libc.ts";
import type { Config } from "../../config/mod.ts";
import { realPath } from "../../system/current_folder.ts";
import type { Housekeeping } from "../../system/housekeeping.ts";
import type { Loop } from "../../system/loop.ts";
import { reap } from "../../system/process.ts";
import { openPty, resizePty, setNonblocking } from "../../system/pty.ts";
import { spawn } from "../../system/spawn.ts";
import { encodePaste } from "../../vt/input/mod.ts";
import type { Emulator } from "../../vt/mod.ts";
import type { Hooks } from "../hooks.ts";
import type { Lifetime } from "../lifetime.ts";
import type { Messages } from "../messages.ts";
import type { Origin } from "../origin.ts";
import type { Painter } from "../window/painter.ts";
import type { TerminalWindow } from "../window/terminal_window.ts";
import { Channel } from "./channel.ts";
import { canEnter, childCommand, childEnvironment } from "./child.ts";
import type { Encoding } from "./encoding.ts";

/** So much output may have left megabytes of old links, clusters and images behind. */
const COLLECT_AFTER_BYTES = 64 << 20;

const DEL = 0x7f;
const LF = 0x0a;

interface Uses {
  readonly loop: Loop;
  readonly housekeeping: Housekeeping;
  readonly life: Lifetime;
  readonly origin: Origin;
  readonly messages: Messages;
  readonly config: Config;
  readonly hooks: Hooks;
  readonly encoding: Encoding;
  readonly emulator: Emulator;
  readonly window: TerminalWindow;
  readonly painter: Painter;
}

/** The other end of a terminal: a child on a pty, a given descriptor, or nothing. */
export class Program implements Disposable {
  /** The stream, once started; none with `-pty-fd -1`. */
  channel: Channel | undefined;
  /** The child, while it lives. */
  pid: number | undefined;

  readonly #uses: Uses;
  #slave = -1;
  #uncollected = 0;

  constructor(uses: Uses) {
    this.#uses = uses;
  }

  /** Runs the command or the shell, or takes over the `pty-fd`. Throws a one-line error. */
  start(): void {
    const uses = this.#uses;
    const { "pty-fd": given, backspacekey } = uses.config.values;
    if (given === -1) return;
    if (given !== undefined) {
      if (!setNonblocking(given)) throw new Error(`-pty-fd ${given}: that descriptor is not open`);
      libc.fcntl(given, c.F_SETFD, c.FD_CLOEXEC);
      return this.#connect(given);
    }
    const erase = backspacekey?.length === 1 ? backspacekey.charCodeAt(0) : DEL;
    const pty = openPty(uses.encoding.isUtf8, erase);
    this.#slave = pty.slave;
    setNonblocking(pty.master);
    this.#connect(pty.master);
    const command = childCommand(uses.origin, uses.config, this.environment(), uses.messages.warn);
    const pid = this.pid = spawn({ ...command, stdio: pty.path });
    reap(uses.loop, pid, (status) => this.#exited(status));
    uses.hooks.emit("childStart", pid);
  }

  /** The environment of the child, and of any other command that the terminal starts. */
  environment(): Record<string, string> {
    const { origin, config, emulator, window } = this.#uses;
    return childEnvironment(
      origin.env,
      config,
      emulator.palette,
      window.display.name,
      window.parent,
    );
  }

  /** The folder that the user is in: as the shell reported it, or else as the kernel has it. */
  folder(): string {
    const reported = this.#uses.emulator.directory;
    const local = reported && ["", "localhost", Deno.hostname()].includes(reported.host);
    if (local && canEnter(reported.path)) return reported.path;
    return realPath(`/proc/${this.pid}/cwd`) ?? this.#uses.origin.cwd;
  }

  /** Tells the program the terminal's size. */
  resize(): void {
    if (this.channel === undefined) return;
    const { emulator: { cols, rows }, window } = this.#uses;
    resizePty(this.channel.fd, { cols, rows, ...window.textArea });
  }

  /** Sends bytes, or text in the locale's encoding, unless an extension takes them. */
  write(data: string | Uint8Array): void {
    if (data.length === 0) return;
    const { hooks, encoding } = this.#uses;
    const bytes = typeof data === "string" ? encoding.encode(data) : data;
    if (hooks.listening.ttWrite && hooks.emit("ttWrite", bytes)) return;
    this.channel?.write(bytes);
  }

  /** Sends what the user typed, with what typing does to the view. */
  type(data: string | Uint8Array): void {
    const uses = this.#uses;
    const { emulator } = uses;
    if (data.length === 0 || emulator.modes.keyboardLocked) return;
    this.write(data);
    if (uses.config.values.scrollTtyKeypress) emulator.scrollTo(0);
    if (emulator.modes.localEcho) {
      const text = typeof data === "string" ? data : uses.encoding.decode(data);
      emulator.inject(new TextEncoder().encode(text), false);
      uses.painter.request();
    }
    uses.painter.expectEcho();
  }

  /** Whether it can tell a paste from typing. */
  get bracketsPastes(): boolean {
    const { emulator, config } = this.#uses;
    return emulator.modes.bracketedPaste && !config.values.disablePasteBrackets;
  }

  /** Sends text as a paste, past the `ttPaste` hook. */
  paste(text: string): void {
    if (text !== "") this.type(encodePaste(text, { bracketedPaste: this.bracketsPastes }));
  }

  /** Hangs up. The child is still reaped when it ends. */
  [Symbol.dispose](): void {
    this.channel?.[Symbol.dispose]();
    this.channel = undefined;
    if (this.#slave >= 0) libc.close(this.#slave);
    if (this.pid !== undefined) libc.kill(-this.pid, c.SIGHUP);
  }

  #connect(fd: number): void {
    this.channel = new Channel(this.#uses.loop, fd, {
      inTurn: true,
      output: (bytes, length) => this.#output(bytes, length),
      ended: () => this.#ended(),
    });
    this.resize();
  }

  /** Gives how many bytes it has left for later. */
  #output(bytes: Uint8Array, length: number): number {
    const { emulator, encoding, hooks, painter, config: { values } } = this.#uses;
    if (!encoding.isUtf8) {
      bytes = encoding.outputToUtf8(bytes.subarray(0, length));
      length = bytes.length;
    }
    const jumps = values.jumpScroll && !emulator.modes.smoothScroll;
    // Converted bytes could not be given back.
    const mayStop = encoding.isUtf8;
    const left = jumps && values.skipScroll
      ? emulator.write(bytes, length, mayStop)
      : this.#showEveryLine(bytes.subarray(0, length), jumps ? emulator.rows - 1 : 1, mayStop);
    painter.outputCame();
    if (hooks.listening.ttyActivity) hooks.emit("ttyActivity");
    if ((this.#uncollected += length) < COLLECT_AFTER_BYTES) return left;
    this.#uncollected = 0;
    this.#uses.housekeeping.collectSoon();
    return left;
  }

  /** Equals one `Emulator.write`, but paints after every so many lines, so that none goes unseen. */
  #showEveryLine(bytes: Uint8Array, linesPerFrame: number, mayStop: boolean): number {
    const { emulator, painter } = this.#uses;
    for (let start = 0; start < bytes.length;) {
      const end = bytes.indexOf(LF, start) + 1 || bytes.length;
      const left = emulator.write(bytes.subarray(start, end), end - start, mayStop);
      if (left > 0) return bytes.length - end + left;
      if (bytes[end - 1] === LF && ++painter.unseenLines >= linesPerFrame) painter.paintNow();
      if (mayStop && emulator.hooks.slow) return bytes.length - end;
      start = end;
    }
    return 0;
  }

  #exited(status: number): void {
    this.pid = undefined;
    if (this.#uses.life.closed) return;
    this.channel?.drain();
    this.#uses.hooks.emit("childExit", status);
    this.#ended();
  }

  #ended(): void {
    if (this.#uses.life.closed) return;
    this.#uses.painter.paintNow();
    if (!this.#uses.config.values.hold) this.#uses.life.close();
  }
}
