// What every section works with: the X server, the contenders, and a way to open one.

import * as c from "../../ffi/libc.ts";
import { libc } from "../../ffi/libc.ts";
import { cString } from "../../ffi/memory.ts";
import { spawn } from "../../src/system/spawn.ts";
import type { Home } from "../support/home.ts";
import { descendants, signalIfAlive } from "../support/process.ts";
import { type Contender, SCROLLBACK } from "./contenders.ts";
import { isRed, PROBE, type Screen, SHOW_RED } from "./screen.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";
import { pause, readUntil, Tty } from "./tty.ts";
import { COLUMNS, ROWS } from "./workloads.ts";

export interface OpenOptions {
  scrollback?: number;
  /** Shell commands for the child. By default it only holds the tty open, for us to use. */
  script?: string;
}

/** A process that the benchmark started. */
export class Running {
  constructor(readonly pid: number) {}

  [Symbol.dispose](): void {
    for (const pid of [this.pid, ...descendants(this.pid)]) signalIfAlive(pid, "SIGKILL");
    libc.waitpid(this.pid, null, 0);
  }
}

/** An open terminal, which has answered its first query. */
export class Session extends Running {
  readonly tty: Tty;
  /** From the spawn to that answer. */
  readonly startMs: number;

  constructor(
    pid: number,
    readonly spawnedAt: number,
    readonly child: number,
    readonly window: number,
  ) {
    super(pid);
    this.tty = new Tty(`/proc/${child}/fd/0`);
    this.tty.roundTrip();
    this.startMs = performance.now() - spawnedAt;
  }

  /** The terminal's own processes, without the program in it. */
  processes(): number[] {
    return [this.pid, ...descendants(this.pid)].filter((pid) => pid !== this.child);
  }

  override [Symbol.dispose](): void {
    this.tty[Symbol.dispose]();
    signalIfAlive(this.child, "SIGKILL");
    super[Symbol.dispose]();
  }
}

export class Bench {
  readonly env: Record<string, string>;
  readonly #fifo: string;
  readonly #announcements: number;

  constructor(readonly screen: Screen, readonly home: Home, readonly settings = DEFAULT_SETTINGS) {
    this.env = {
      PATH: Deno.env.get("PATH")!,
      HOME: home.path,
      XDG_RUNTIME_DIR: home.path,
      DISPLAY: screen.name,
      LANG: "C.UTF-8",
      WINIT_X11_SCALE_FACTOR: "1",
    };
    this.#fifo = `${home.path}/started`;
    this.run(["mkfifo", this.#fifo]);
    this.#announcements = libc.open(cString(this.#fifo), c.O_RDWR | c.O_CLOEXEC, 0);
  }

  /** Runs a command to its end, and says whether it succeeded. */
  run([program, ...args]: string[]): boolean {
    return new Deno.Command(program, { args, env: this.env, clearEnv: true }).outputSync().success;
  }

  /** Starts a command. dxvt's warnings are shown, since they may mean that a figure is void. */
  start(argv: string[]): Running {
    const stdio = [-1, -1, argv[0].includes("dxvt") ? 2 : -1];
    return new Running(spawn({ program: argv[0], argv, env: this.env, stdio }));
  }

  /** Opens a terminal, whose window may not be on the screen yet. */
  launch(contender: Contender, options: OpenOptions = {}): Session {
    const { scrollback = SCROLLBACK, script = "exec sleep infinity" } = options;
    const child = ["sh", "-c", `echo $$ $WINDOWID >${this.#fifo}; ${script}`];
    const spawnedAt = performance.now();
    const { pid } = this.start([...contender.argv(scrollback), ...child]);
    const [childPid, window] = readUntil(this.#announcements, "\n").split(" ").map(Number);
    return new Session(pid, spawnedAt, childPid, window);
  }

  /** Opens a terminal and waits until it shows an empty screen and has the keyboard. */
  open(contender: Contender, options: OpenOptions = {}): Session {
    this.waitUntilClear();
    const session = this.launch(contender, options);
    this.waitUntilShown(session);
    session.tty.write("\x1b[2J");
    this.waitUntilClear();
    this.screen.focus(session.window);
    const { columns, rows } = session.tty.size();
    if (columns !== COLUMNS || rows !== ROWS) {
      throw new Error(`${contender.name} is ${columns}x${rows}`);
    }
    return session;
  }

  /** Gives the milliseconds from the spawn until the terminal shows some output. */
  waitUntilShown(session: Session): number {
    const act = () => (session.tty.write(SHOW_RED), session.spawnedAt);
    return this.screen.timeUntil(act, PROBE, isRed);
  }

  /** Waits until what `waitUntilShown` drew has left the screen. */
  waitUntilClear(): void {
    while (isRed(this.screen.pixels(PROBE))) pause(2);
  }

  /**
   * Each of `items` once a round, so that a slow spell of the machine falls on all alike. Each round
   * starts one further on, so that no place in the order is any one's alone.
   */
  *interleaved<T>(items: T[], rounds = this.settings.rounds): Generator<T> {
    for (let round = 0; round < rounds; round++) {
      yield* items.map((_, i) => items[(i + round) % items.length]);
    }
  }
}
