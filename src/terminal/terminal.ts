// One terminal: its parts, wired together, from its opening to its closing.

import type { Config } from "../config/mod.ts";
import { type CellMetrics, Renderer } from "../render/mod.ts";
import type { Housekeeping } from "../system/housekeeping.ts";
import { localeOf } from "../system/locale.ts";
import type { Loop } from "../system/loop.ts";
import { Throttle } from "../system/throttle.ts";
import { Emulator } from "../vt/mod.ts";
import type { Display } from "../x11/display.ts";
import type { Canvas, Connection } from "./connection.ts";
import { emulatorHost } from "./emulator_host.ts";
import { Hooks } from "./hooks.ts";
import { Actions } from "./input/actions.ts";
import { Clipboard } from "./input/clipboard.ts";
import { Composer } from "./input/composer.ts";
import { Iso14755 } from "./input/iso14755.ts";
import { Keys } from "./input/keys.ts";
import { Links } from "./input/links.ts";
import { Mouse } from "./input/mouse.ts";
import { PointerLook } from "./input/pointer_look.ts";
import { ScrollbarInput } from "./input/scrollbar_input.ts";
import { Selecting } from "./input/selecting.ts";
import { Lifetime } from "./lifetime.ts";
import { Messages } from "./messages.ts";
import { type Origin, resolvePath } from "./origin.ts";
import { Encoding } from "./program/encoding.ts";
import { PrintJobs } from "./program/print_jobs.ts";
import { Program } from "./program/program.ts";
import { Replies } from "./program/replies.ts";
import { Appearance } from "./window/appearance.ts";
import { ringBell } from "./window/bell.ts";
import { Notice } from "./window/notice.ts";
import { Painter } from "./window/painter.ts";
import { TerminalWindow } from "./window/terminal_window.ts";
import { WindowEvents } from "./window/window_events.ts";

/** What a terminal is opened with. */
export interface OpenRequest extends Origin {
  /** Where its messages go. The terminal keeps a duplicate; this one stays the caller's. */
  readonly stderr: number;
  /** Called once the terminal has its parts, before extensions load. Options can still be set. */
  readonly prepare?: (terminal: Terminal) => void;
}

interface Uses {
  /** A branch of its own. */
  readonly loop: Loop;
  readonly housekeeping: Housekeeping;
  readonly connection: Connection;
  readonly config: Config;
  readonly request: OpenRequest;
  /** The process's terminals. This one is among them from now until it is closed. */
  readonly peers: Set<Terminal>;
  open(request: OpenRequest): Promise<Terminal>;
}

/**
 * The only file that knows all the parts. Each is handed what it uses, from among those made before
 * it; the few calls the other way are the callbacks here.
 */
export class Terminal implements Origin {
  readonly loop: Loop;
  readonly housekeeping: Housekeeping;
  readonly peers: ReadonlySet<Terminal>;
  readonly connection: Connection;
  readonly display: Display;
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string;
  readonly programName: string;

  readonly hooks: Hooks = new Hooks();
  readonly messages: Messages;
  readonly life: Lifetime;
  readonly config: Config;
  readonly encoding: Encoding;
  readonly emulator: Emulator;
  readonly canvas: Canvas;
  readonly renderer: Renderer;
  readonly window: TerminalWindow;
  readonly painter: Painter;
  readonly program: Program;
  readonly replies: Replies;
  readonly printJobs: PrintJobs;
  readonly clipboard: Clipboard;
  readonly composer: Composer;
  readonly look: PointerLook;
  readonly keys: Keys;
  readonly links: Links;
  readonly mouse: Mouse;
  readonly events: WindowEvents;
  readonly appearance: Appearance;
  readonly throttle: Throttle;

  /** Set by an extension, to keep the terminal from opening. */
  fatal: string | undefined;

  readonly #open: Uses["open"];

  // deno-fmt-ignore -- what a part is handed takes a line this way, and a dozen otherwise.
  constructor({ loop, housekeeping, connection, config, request, peers, open }: Uses) {
    using owned = new DisposableStack();
    const { display, keyboard } = connection;
    const { values } = config;
    const { hooks } = this;
    const { argv, env, cwd, programName } = request;
    const origin = { argv, env, cwd, programName };
    [this.argv, this.env, this.cwd, this.programName] = [argv, env, cwd, programName];
    [this.loop, this.housekeeping, this.peers, this.#open] = [loop, housekeeping, peers, open];
    [this.connection, this.display, this.config] = [connection, display, config];
    owned.use(housekeeping.keepRunning());
    owned.use(connection.use(this));
    const messages = this.messages = owned.use(new Messages(request.stderr));
    const life = this.life = new Lifetime(hooks, messages.report, () => {
      peers.delete(this);
      housekeeping.collectSoon();
      loop.wake();
      parts.dispose();
    });

    // The screen.
    const encoding = this.encoding = owned.use(new Encoding(localeOf(env), messages.warn));
    const { columns, rows } = values.geometry;
    const emulator = this.emulator = new Emulator(values, emulatorHost(this), columns, rows);
    const { visual, context } = this.canvas = this.#chooseCanvas();
    const xftResource = (name: string): string | undefined => config.globalResource(`Xft.${name}`);
    const renderer = this.renderer = new Renderer(context, values, messages.warn, xftResource);
    const window = this.window = owned.use(new TerminalWindow({
      loop, display, visual, life, origin, config, hooks, encoding, emulator, renderer,
      laidOut: () => {
        this.program.resize();
        this.painter.request();
      },
    }));
    owned.use(renderer).attach(window.parent, window.vt);
    const painter = this.painter = owned.use(new Painter({
      loop, messages, hooks, emulator, renderer, window,
      updateLooks: () => this.appearance.update(),
      hoveredLink: () => {
        links.refresh();
        return links.hovered;
      },
      painted: () => this.composer.followCursor(),
    }));

    // The program.
    const program = this.program = owned.use(new Program({
      loop, housekeeping, life, origin, messages, config, hooks, encoding, emulator, window,
      painter,
    }));
    this.replies = owned.use(new Replies(loop, program));
    this.printJobs = new PrintJobs({ loop, housekeeping, life, origin, messages, config, program });
    this.throttle = owned.use(new Throttle(loop));

    // Keys.
    const clipboard = this.clipboard = owned.use(new Clipboard({
      loop, hooks, encoding, emulator, window, painter, program,
      linger: () => {
        const held = new DisposableStack();
        held.use(housekeeping.keepRunning());
        held.use(connection.use());
        return held;
      },
    }));
    const composer = this.composer = owned.use(new Composer({
      loop, connection, visual, origin, messages, config, hooks, encoding, emulator, window,
      focused: () => this.focused,
      deliver: (event, typed) => this.keys.receive(event, typed),
    }));
    const look = this.look = owned.use(new PointerLook({
      loop, messages, config, emulator, window,
    }));
    const iso14755 = new Iso14755({
      keyboard, config, emulator, program,
      notice: new Notice({ painter, emulator }),
      bell: () => this.bell(),
    });
    const actions = new Actions({
      origin, messages, config, hooks, emulator, painter, program, clipboard,
      openAnother: (argv) => this.openAnother({ argv }),
    });
    const keys = this.keys = new Keys({
      loop, keyboard, config, hooks, emulator, window, program, composer, iso14755, look, actions,
    });

    // The mouse.
    const links: Links = this.links = owned.use(new Links({
      loop, origin, messages, config, hooks, emulator, window, painter, program, look,
      notice: new Notice({ painter, emulator }),
    }));
    const selecting = new Selecting({ loop, config, hooks, emulator, window, painter, keys });
    const mouse = this.mouse = new Mouse({
      config, hooks, emulator, window, painter, program, clipboard, keys, iso14755, look, links,
      selecting,
    });
    const scrollbar = new ScrollbarInput({ loop, config, emulator, renderer, program, mouse });
    owned.defer(() => mouse.abandonDrag());
    owned.defer(() => scrollbar.release());

    // What routes events, and changes of settings, to all of those.
    this.events = new WindowEvents({
      loop, life, messages, config, hooks, emulator, renderer, window, painter, program,
      composer, keys, mouse, links, scrollbar,
    });
    this.appearance = new Appearance({
      loop, housekeeping, life, origin, messages, config, visual, emulator, renderer, window,
      painter, look, composer,
    });
    hooks.onListeningChange = (): void => {
      const { addLines = false, scrollBack = false, oscSeq, oscSeqExt } = hooks.listening;
      Object.assign(emulator.hooks, { addLines, scrollBack, osc: Boolean(oscSeq || oscSeqExt) });
    };
    const parts = owned.move();
    peers.add(this);
  }

  /** Starts the program and shows the window. Extensions come first. */
  start(): void {
    this.#proceed(() => this.hooks.emit("init"));
    this.#proceed(() => this.window.prepare());
    this.#proceed(() => this.program.start());
    this.life.started = true;
    const hidden = this.#proceed(() => this.hooks.emit("start"));
    this.#proceed(() => {
      this.appearance.update();
      this.window.show(!hidden);
      this.composer.prepare();
      this.look.moved();
      this.painter.request();
    });
  }

  /** Brings the window up to date, after a round of events and output. */
  settle(): void {
    if (this.closed || this.loop.held) return;
    try {
      this.window.settle();
      this.painter.settle();
      this.keys.settle();
    } catch (error) {
      this.report(error);
    }
  }

  /** Rings the bell, unless an extension does. */
  bell(): void {
    if (!this.hooks.emit("bell")) ringBell(this.config, this.window, this.painter);
  }

  /** Opens another terminal that is like this one, but for what `request` says. */
  openAnother(request: Partial<OpenRequest>): Promise<Terminal> {
    const { cwd, stderr, programName } = this;
    const { DESKTOP_STARTUP_ID: _spent, ...inherited } = this.env;
    const env = { ...inherited, DISPLAY: this.display.name };
    return this.#open({ argv: [], env, cwd, stderr, programName, ...request });
  }

  // Short ways to the parts, for those who hold a whole terminal.
  get cell(): CellMetrics {
    return this.renderer.cell;
  }
  get focused(): boolean {
    return this.painter.frame.focused;
  }
  get stderr(): number {
    return this.messages.fd;
  }
  get started(): boolean {
    return this.life.started;
  }
  get closed(): boolean {
    return this.life.closed;
  }
  close(): void {
    this.life.close();
  }
  defer(cleanUp: () => void): Disposable {
    return this.life.defer(cleanUp);
  }
  warn(text: string): void {
    this.messages.warn(text);
  }
  report(error: unknown): void {
    this.messages.report(error);
  }
  resolvePath(path: string): string {
    return resolvePath(this, path);
  }

  /** Takes one step of starting, unless an extension or a lost display has ended the terminal. */
  #proceed<T>(step: () => T): T | undefined {
    if (this.fatal !== undefined) throw new Error(this.fatal);
    // The connection tells only the terminals that it had when it broke.
    if (this.display.lost && !this.closed) throw new Error(this.display.lossMessage);
    return this.closed ? undefined : step();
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
}
