// One terminal: its parts, wired together, from its opening to its closing.

import { F_DUPFD_CLOEXEC, libc } from "../../ffi/libc.ts";
import { xlib } from "../../ffi/xlib.ts";
import type { Config } from "../config/mod.ts";
import { Hooks } from "./hooks.ts";
import { localeOf } from "../system/locale.ts";
import { type CellMetrics, Renderer } from "../render/mod.ts";
import { Emulator } from "../vt/mod.ts";
import type { Display } from "../x11/display.ts";
import type { App, OpenRequest } from "../app/app.ts";
import { Appearance } from "./window/appearance.ts";
import { Clipboard } from "./input/clipboard.ts";
import { Composer } from "./input/composer.ts";
import type { Canvas, Connection } from "./connection.ts";
import { emulatorHost } from "./emulator_host.ts";
import { startExtensions } from "../extensions/start.ts";
import { Encoding } from "./program/encoding.ts";
import { Keys } from "./input/keys.ts";
import { describeFault, log } from "../system/log.ts";
import { Mouse } from "./input/mouse.ts";
import { Painter } from "./window/painter.ts";
import { Program } from "./program/program.ts";
import { Replies } from "./program/replies.ts";
import { TerminalWindow } from "./window/terminal_window.ts";
import { Throttle } from "../system/throttle.ts";
import { WindowEvents } from "./window/window_events.ts";

/** How long a message is not repeated. Output can cause the same one any number of times. */
const REPEAT_AFTER_MS = 1000;

/** Made by `App.open`. Each part does one job, and reaches the others through this. */
export class Terminal {
  readonly app: App;
  readonly connection: Connection;
  readonly display: Display;
  /** The arguments after the program's name. */
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string;
  readonly programName: string;
  /** The descriptor that its messages go to. */
  readonly stderr: number;

  readonly hooks: Hooks = new Hooks();
  readonly config: Config;
  readonly emulator: Emulator;
  readonly canvas: Canvas;
  readonly renderer: Renderer;
  readonly window: TerminalWindow;
  readonly events: WindowEvents;
  readonly painter: Painter;
  readonly appearance: Appearance;
  readonly program: Program;
  readonly replies: Replies;
  readonly keys: Keys;
  readonly composer: Composer;
  readonly mouse: Mouse;
  readonly clipboard: Clipboard;
  readonly throttle: Throttle;
  encoding: Encoding;

  /** True from just before the `start` hook. */
  started = false;
  /** True once closing is asked for. The parts work until the current task is over. */
  closed = false;
  /** Set by an extension, to keep the terminal from opening. */
  fatal: string | undefined;
  /** How many print commands are running. */
  printJobs = 0;

  readonly #owned: DisposableStack;
  readonly #deferred = new Set<() => void>();
  #lastMessage = { text: "", time: 0 };
  #gone = false;

  constructor(app: App, connection: Connection, config: Config, request: OpenRequest) {
    using owned = new DisposableStack();
    owned.use(app.keepRunning());
    owned.use(connection.use());
    this.app = app;
    this.connection = connection;
    this.display = connection.display;
    const { env, programName } = request;
    this.argv = request.argv;
    this.env = env;
    this.cwd = request.cwd;
    this.programName = programName;
    this.stderr = owned.adopt(
      libc.fcntl(request.stderr, F_DUPFD_CLOEXEC, 3),
      (fd) => libc.close(fd),
    );
    const warn = (message: string): void => this.warn(message);

    this.config = config;
    const { values } = this.config;
    this.encoding = this.#encodingFor(localeOf(env)) ?? new Encoding("C");
    owned.defer(() => this.encoding[Symbol.dispose]());
    this.emulator = new Emulator(
      values,
      emulatorHost(this),
      values.geometry.columns,
      values.geometry.rows,
    );
    this.canvas = this.#chooseCanvas();
    this.window = owned.use(new TerminalWindow(this));
    this.renderer = owned.use(
      new Renderer(
        this.canvas.context,
        values,
        warn,
        (name) => this.config.globalResource(`Xft.${name}`),
      ),
    );
    this.renderer.attach(this.window.parent);
    this.throttle = owned.use(new Throttle(app.loop));
    this.painter = owned.use(new Painter(this));
    this.program = owned.use(new Program(this));
    this.replies = owned.use(new Replies(this));
    this.keys = new Keys(this);
    this.composer = owned.use(new Composer(this));
    this.mouse = owned.use(new Mouse(this));
    this.clipboard = owned.use(new Clipboard(this));
    this.events = owned.use(new WindowEvents(this));
    this.appearance = new Appearance(this);
    this.hooks.onListeningChange = (): void => this.#followHooks();
    this.#owned = owned.move();
    app.terminals.add(this);
  }

  /** Loads the extensions, starts the program and shows the window. */
  async start(): Promise<void> {
    await startExtensions(this);
    this.#proceed(() => this.hooks.emit("init"));
    this.#proceed(() => this.window.prepare());
    this.#proceed(() => this.program.start());
    this.started = true;
    const hidden = this.#proceed(() => this.hooks.emit("start"));
    this.#proceed(() => this.window.show(!hidden));
    if (this.closed) return;
    this.composer.prepare();
    this.mouse.look.moved();
    this.painter.request();
  }

  get cell(): CellMetrics {
    return this.renderer.cell;
  }

  get focused(): boolean {
    return this.painter.frame.focused;
  }

  /** How far a page scrolls: one row stays in view, to keep the reader's place. */
  get pageRows(): number {
    return Math.max(1, this.emulator.rows - 1);
  }

  /** Moves the view down, or up if `rows` is negative. */
  scrollBy(rows: number): void {
    this.emulator.scrollTo(this.emulator.viewStart + rows);
  }

  /** Rings the bell, in the ways that the user chose. */
  bell(): void {
    if (this.hooks.emit("bell")) return;
    const { visualBell, urgentOnBell, mapAlert } = this.config.values;
    if (mapAlert) xlib.XMapWindow(this.display.pointer, this.window.parent);
    if (urgentOnBell) this.window.manager.setUrgent(true);
    if (visualBell) this.painter.flash();
    else xlib.XBell(this.display.pointer, 0);
  }

  /** Changes the encoding of the pty's bytes. */
  setLocale(locale: string): void {
    const encoding = this.#encodingFor(locale);
    if (encoding === undefined) return;
    this.encoding[Symbol.dispose]();
    this.encoding = encoding;
  }

  /** A path of the user's, which may be relative to the terminal's folder or start with `~/`. */
  resolvePath(path: string): string {
    if (/^~(\/|$)/.test(path) && this.env.HOME) return this.env.HOME + path.slice(1);
    return path.startsWith("/") ? path : `${this.cwd}/${path}`;
  }

  /** Opens another terminal that is like this one, but for what `request` says. */
  openAnother(request: Partial<OpenRequest>): Promise<Terminal> {
    const { cwd, stderr, programName } = this;
    const { DESKTOP_STARTUP_ID: _spent, ...inherited } = this.env;
    const env = { ...inherited, DISPLAY: this.display.name };
    return this.app.open({ argv: [], env, cwd, stderr, programName, ...request });
  }

  /** Tells the user something, on this terminal's standard error. */
  warn(text: string): void {
    const time = performance.now();
    const last = this.#lastMessage;
    if (this.#gone || text === last.text && time - last.time < REPEAT_AFTER_MS) return;
    this.#lastMessage = { text, time };
    log(this.stderr, text);
  }

  /** Logs an error that is a bug of ours. */
  report(error: unknown): void {
    this.warn(describeFault(error));
  }

  /** Calls `cleanUp` at closing, after the `destroy` hook, unless the result is disposed of first. */
  defer(cleanUp: () => void): Disposable {
    // Extensions that were still loading when the terminal closed have things to end too.
    if (this.#gone) queueMicrotask(cleanUp);
    else this.#deferred.add(cleanUp);
    return { [Symbol.dispose]: (): void => void this.#deferred.delete(cleanUp) };
  }

  /** Brings the window up to date, after a round of events and output. */
  settle(): void {
    if (this.closed) return;
    try {
      this.window.settle();
      this.painter.settle();
      this.keys.settle();
    } catch (error) {
      this.report(error);
    }
  }

  /** Closes the terminal as soon as nothing is using its parts. Safe anywhere, and more than once. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    queueMicrotask(() => {
      this.#attempt(() => this.hooks.emit("destroy"));
      for (const cleanUp of [...this.#deferred].reverse()) this.#attempt(cleanUp);
      this.app.terminals.delete(this);
      this.#gone = true;
      this.app.loop.wake();
      this.#owned.dispose();
    });
  }

  #attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.report(error);
    }
  }

  /** Takes one step of starting, unless an extension or a lost display has ended the terminal. */
  #proceed<T>(step: () => T): T | undefined {
    if (this.fatal !== undefined) throw new Error(this.fatal);
    // The connection tells only the terminals that it had when it broke.
    if (this.display.lost && !this.closed) throw new Error(this.display.lossMessage);
    return this.closed ? undefined : step();
  }

  #followHooks(): void {
    const { addLines = false, scrollBack = false, oscSeq, oscSeqExt } = this.hooks.listening;
    Object.assign(this.emulator.hooks, { addLines, scrollBack, osc: Boolean(oscSeq || oscSeqExt) });
  }

  #chooseCanvas(): Canvas {
    const { visual, depth } = this.config.values;
    const canvas = this.connection.canvas(visual, depth);
    if (canvas !== undefined) return canvas;
    const wanted = visual === undefined
      ? `depth: no visual has depth ${depth}`
      : `visual: there is no visual ${visual}`;
    this.warn(`${wanted}; using the screen's`);
    return this.connection.canvas(undefined, undefined)!;
  }

  #encodingFor(locale: string): Encoding | undefined {
    try {
      return new Encoding(locale);
    } catch (error) {
      this.warn(`${(error as Error).message}; see locale -a`);
      return undefined;
    }
  }
}
