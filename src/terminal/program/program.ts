// The program in a terminal: starting it, its output, what is sent to it, and its end.

import * as c from "../../../ffi/libc.ts";
import { libc } from "../../../ffi/libc.ts";
import { isLight } from "../../config/mod.ts";
import { openPty, resizePty, setNonblocking } from "../../system/pty.ts";
import { type Command, spawn } from "../../system/spawn.ts";
import { encodePaste } from "../../vt/input/mod.ts";
import { Slot } from "../../vt/mod.ts";
import { Channel } from "./channel.ts";
import { reap } from "../../system/process.ts";
import type { Terminal } from "../terminal.ts";

/** What describes the terminal that dxvt was started from, and would mislead our program. */
const STALE_VARIABLES = ["LINES", "COLUMNS", "TERMCAP", "DESKTOP_STARTUP_ID"];

/** So much output may have left megabytes of old links, clusters and images behind. */
const COLLECT_AFTER_BYTES = 64 << 20;

const DEL = 0x7f;
const LF = 0x0a;

/** The other end of a terminal: a child on a pty, a given descriptor, or nothing. */
export class Program implements Disposable {
  /** The stream, once started; none with `-pty-fd -1`. */
  channel: Channel | undefined;
  /** The child, while it lives. */
  pid: number | undefined;

  readonly #term: Terminal;
  #slave = -1;
  #uncollected = 0;

  constructor(term: Terminal) {
    this.#term = term;
  }

  /** Runs the command or the shell, or takes over the `pty-fd`. Throws a one-line error. */
  start(): void {
    const term = this.#term;
    const { "pty-fd": given, backspacekey } = term.config.values;
    if (given === -1) return;
    if (given !== undefined) {
      if (!setNonblocking(given)) throw new Error(`-pty-fd ${given}: that descriptor is not open`);
      libc.fcntl(given, c.F_SETFD, c.FD_CLOEXEC);
      return this.#connect(given);
    }
    const erase = backspacekey?.length === 1 ? backspacekey.charCodeAt(0) : DEL;
    const pty = openPty(term.encoding.isUtf8, erase);
    this.#slave = pty.slave;
    setNonblocking(pty.master);
    this.#connect(pty.master);
    const pid = this.pid = spawn({ ...this.#command(), stdio: pty.path });
    reap(term.app.loop, pid, (status) => this.#exited(status));
    term.hooks.emit("childStart", pid);
  }

  /** The environment of the child, and of any other command that the terminal starts. */
  environment(): Record<string, string> {
    const { env, config, window, display, emulator } = this.#term;
    // Editors read COLORFGBG to choose between their dark and light themes.
    const index = (name: "foreground" | "background"): string =>
      /^\s*(\d+)\s*$/.exec(config.setting(name)?.text ?? "")?.[1] ??
        (isLight(emulator.palette.get(Slot[name])) ? "15" : "0");
    const inherited = Object.entries(env).filter(([name]) => !STALE_VARIABLES.includes(name));
    return {
      ...Object.fromEntries(inherited),
      TERM: config.values.termName,
      COLORTERM: "truecolor",
      COLORFGBG: `${index("foreground")};${index("background")}`,
      WINDOWID: String(window.parent),
      DISPLAY: display.name,
    };
  }

  /** The folder that the user is in: as the shell reported it, or else as the kernel has it. */
  folder(): string {
    const reported = this.#term.emulator.directory;
    const local = reported && ["", "localhost", Deno.hostname()].includes(reported.host);
    if (local && canEnter(reported.path)) return reported.path;
    try {
      return Deno.realPathSync(`/proc/${this.pid}/cwd`);
    } catch {
      return this.#term.cwd;
    }
  }

  /** Tells the program the terminal's size. */
  resize(): void {
    if (this.channel === undefined) return;
    const { emulator: { cols, rows }, window } = this.#term;
    resizePty(this.channel.fd, { cols, rows, ...window.textArea });
  }

  /** Sends bytes, or text in the locale's encoding, unless an extension takes them. */
  write(data: string | Uint8Array): void {
    if (data.length === 0) return;
    const { hooks, encoding } = this.#term;
    const bytes = typeof data === "string" ? encoding.encode(data) : data;
    if (hooks.listening.ttWrite && hooks.emit("ttWrite", bytes)) return;
    this.channel?.write(bytes);
  }

  /** Sends what the user typed, with what typing does to the view. */
  type(data: string | Uint8Array): void {
    const term = this.#term;
    const { emulator } = term;
    if (data.length === 0 || emulator.modes.keyboardLocked) return;
    this.write(data);
    if (term.config.values.scrollTtyKeypress) emulator.scrollTo(0);
    if (emulator.modes.localEcho) {
      const text = typeof data === "string" ? data : term.encoding.decode(data);
      emulator.inject(new TextEncoder().encode(text), false);
      term.painter.request();
    }
    term.painter.expectEcho();
  }

  /** Sends text as a paste, past the `ttPaste` hook. */
  paste(text: string): void {
    const { emulator: { modes }, config } = this.#term;
    if (text === "") return;
    const bracketedPaste = modes.bracketedPaste && !config.values.disablePasteBrackets;
    this.type(encodePaste(text, { ...modes, bracketedPaste }));
  }

  /** Hangs up. The child is still reaped when it ends. */
  [Symbol.dispose](): void {
    this.channel?.[Symbol.dispose]();
    this.channel = undefined;
    if (this.#slave >= 0) libc.close(this.#slave);
    if (this.pid !== undefined) libc.kill(-this.pid, c.SIGHUP);
  }

  #command(): Omit<Command, "stdio"> {
    const { config, cwd } = this.#term;
    const env = this.environment();
    const chosen = this.#chosenFolder();
    if (chosen !== undefined) env.PWD = chosen;
    const place = { env, cwd: chosen ?? (canEnter(cwd) ? cwd : "/") };
    const argv = config.commandLine.command;
    if (argv.length > 0) return { program: argv[0], argv, ...place };
    const shell = env.SHELL || "/bin/sh";
    const name = shell.slice(shell.lastIndexOf("/") + 1);
    return { program: shell, argv: [config.values.loginShell ? `-${name}` : name], ...place };
  }

  /** The folder of `chdir`. A bad flag is an error, but a bad resource never stops a terminal. */
  #chosenFolder(): string | undefined {
    const term = this.#term;
    const { values: { chdir }, commandLine } = term.config;
    if (chdir === undefined) return undefined;
    if (canEnter(term.resolvePath(chdir))) return term.resolvePath(chdir);
    const problem = `cannot enter ${chdir}: ${c.describeErrno(c.errno())}`;
    if (commandLine.settings.has("chdir")) throw new Error(`${problem}; check -cd`);
    term.warn(`chdir: ${problem}; starting in ${term.cwd}`);
  }

  #connect(fd: number): void {
    this.channel = new Channel(this.#term.app.loop, fd, {
      output: (bytes, length) => this.#output(bytes, length),
      ended: () => this.#ended(),
    });
    this.resize();
  }

  #output(bytes: Uint8Array, length: number): void {
    const { emulator, encoding, hooks, painter, config: { values } } = this.#term;
    if (!encoding.isUtf8) {
      bytes = encoding.outputToUtf8(bytes.subarray(0, length));
      length = bytes.length;
    }
    const jumps = values.jumpScroll && !emulator.modes.smoothScroll;
    if (jumps && values.skipScroll) emulator.write(bytes, length);
    else this.#showEveryLine(bytes.subarray(0, length), jumps ? emulator.rows - 1 : 1);
    painter.outputCame();
    if (hooks.listening.ttyActivity) hooks.emit("ttyActivity");
    if ((this.#uncollected += length) < COLLECT_AFTER_BYTES) return;
    this.#uncollected = 0;
    this.#term.app.collectSoon();
  }

  /** Equals one `Emulator.write`, but paints after every so many lines, so that none goes unseen. */
  #showEveryLine(bytes: Uint8Array, linesPerFrame: number): void {
    const { emulator, painter } = this.#term;
    for (let start = 0; start < bytes.length;) {
      const end = bytes.indexOf(LF, start) + 1 || bytes.length;
      emulator.write(bytes.subarray(start, end));
      if (bytes[end - 1] === LF && ++painter.unseenLines >= linesPerFrame) painter.paintNow();
      start = end;
    }
  }

  #exited(status: number): void {
    this.pid = undefined;
    if (this.#term.closed) return;
    this.channel?.drain();
    this.#term.hooks.emit("childExit", status);
    this.#ended();
  }

  #ended(): void {
    if (this.#term.closed) return;
    this.#term.painter.paintNow();
    if (!this.#term.config.values.hold) this.#term.close();
  }
}

function canEnter(folder: string): boolean {
  return c.canAccess(`${folder}/.`, c.X_OK);
}
