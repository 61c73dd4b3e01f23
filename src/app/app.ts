// One process: its event loop, its connections, and its terminals.

import { canAccess, F_OK, libc } from "../../ffi/libc.ts";
import {
  type CommandLine,
  Config,
  type ExtensionOptions,
  parseCommandLine,
  UsageError,
} from "../config/mod.ts";
import { parseColor, preloadFonts } from "../render/mod.ts";
import { Palette } from "../vt/mod.ts";
import { Connection } from "../terminal/connection.ts";
import { preloadExtensions } from "../extensions/start.ts";
import { describeFault, log, STDERR } from "../system/log.ts";
import { Loop } from "../system/loop.ts";
import { Terminal } from "../terminal/terminal.ts";

/** How long after a terminal opens or closes its leftovers are given back to the system. */
const TRIM_DELAY_MS = 250;

/** A collection stops all windows for tens of milliseconds, so it waits for calm. */
const COLLECT_DELAY_MS = 3000;

/** What a terminal is opened with. */
export interface OpenRequest {
  /** The arguments after the program's name. */
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string;
  /** Where its messages go. The terminal keeps a duplicate; this one stays the caller's. */
  readonly stderr: number;
  /** The instance name, unless `-name` gives one. */
  readonly programName: string;
  /** Called once the terminal has its parts, before extensions load. Options can still be set. */
  readonly prepare?: (terminal: Terminal) => void;
}

/** Parses a command line. Extensions' META lines are read only if it has a flag that we lack. */
export async function readCommandLine(
  request: Pick<OpenRequest, "argv" | "env" | "programName" | "cwd">,
): Promise<CommandLine> {
  try {
    return parseCommandLine(request.argv);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const { extensionOptions } = await import("../extensions/catalog/options.ts");
    const declared: ExtensionOptions = extensionOptions(
      request.env,
      request.programName,
      request.cwd,
    );
    return parseCommandLine(request.argv, declared);
  }
}

/** Xlib finds its cookies by the process's environment, which in a daemon is not the client's. */
function withAuthorityOf<T>({ env, cwd }: OpenRequest, connect: () => T): T {
  const fileOf = (authority?: string, home?: string): string => authority || `${home}/.Xauthority`;
  const own = Deno.env.get("XAUTHORITY");
  const wanted = fileOf(env.XAUTHORITY, env.HOME);
  const path = wanted.startsWith("/") ? wanted : `${cwd}/${wanted}`;
  if (path === fileOf(own, Deno.env.get("HOME")) || !canAccess(path, F_OK)) return connect();
  Deno.env.set("XAUTHORITY", path);
  try {
    return connect();
  } finally {
    if (own === undefined) Deno.env.delete("XAUTHORITY");
    else Deno.env.set("XAUTHORITY", own);
  }
}

/** Holds any number of terminals, on any number of displays. */
export class App {
  readonly loop: Loop = new Loop((error) => log(STDERR, describeFault(error)));
  /** Those that are open or opening, oldest first. */
  readonly terminals: Set<Terminal> = new Set();
  /** Called when the last terminal has closed and its work is done. The process is ours to end. */
  onIdle: (() => void) | undefined;
  /** Whether a display broke under a terminal. */
  lostDisplay = false;

  readonly #connections = new Map<string, Connection>();
  readonly #idleTimer = this.loop.timer(() => this.#busy === 0 && this.onIdle?.());
  /** glibc keeps what is freed, such as the program's source text and closed windows, until told. */
  readonly #trimTimer = this.loop.timer(() => libc.malloc_trim(0));
  /**
   * `gc` is there in the build; only this flavour also shrinks the heap. V8 frees buffers on another
   * thread, so the trim comes later.
   */
  readonly #collectTimer = this.loop.timer(() => {
    (globalThis as { gc?: (options: object) => void }).gc?.({
      type: "major",
      flavor: "last-resort",
    });
    this.#trimTimer.start(TRIM_DELAY_MS);
  });
  #busy = 0;

  constructor() {
    // A fault in a timer or a promise must not take the user's shells with it.
    addEventListener("error", (event) => this.#survive(event, event.error));
    addEventListener("unhandledrejection", (event) => this.#survive(event, event.reason));
    // Nor must the end of the shell that ran `dxvt &`, which hangs up on its jobs.
    Deno.addSignalListener("SIGHUP", () => {});
  }

  /** Opens a terminal, or throws an error whose message is one line with the cause and the cure. */
  async open(request: OpenRequest, parsed?: CommandLine): Promise<Terminal> {
    using _opening = this.keepRunning();
    const commandLine = parsed ?? await readCommandLine(request);
    const name = commandLine.display ?? request.env.DISPLAY;
    if (!name) {
      throw new Error("no display: DISPLAY is not set; run dxvt under X, or give -display");
    }
    const connection = withAuthorityOf(request, () => this.#connect(name));
    using _connected = connection.use();
    let terminal: Terminal | undefined = undefined;
    const palette = new Palette();
    const config = new Config(commandLine, {
      env: request.env,
      cwd: request.cwd,
      display: connection.display.pointer,
      programName: request.programName,
      warn: (message) => terminal ? terminal.warn(message) : log(request.stderr, message),
      parseColor: (spelling) => parseColor(connection.display, spelling, palette),
    });
    // The fonts are being found on another thread meanwhile.
    await Promise.all([preloadExtensions(config), preloadFonts()]);
    if (connection.display.lost) throw new Error(connection.display.lossMessage);
    terminal = new Terminal(this, connection, config, request);
    try {
      request.prepare?.(terminal);
      terminal.defer(() => this.collectSoon());
      await terminal.start();
      return terminal;
    } catch (error) {
      terminal.close();
      throw error;
    }
  }

  /** Gives garbage back to the system, once nothing has asked for this for a while. */
  collectSoon(): void {
    this.#collectTimer.start(COLLECT_DELAY_MS);
  }

  /** Puts `onIdle` off until the result is disposed of. */
  keepRunning(): Disposable {
    this.#busy++;
    return {
      [Symbol.dispose]: (): void => {
        this.#trimTimer.start(TRIM_DELAY_MS);
        // Not at once: the caller may be a failing `open`, whose error is yet to be told.
        if (--this.#busy === 0) this.#idleTimer.start(1);
      },
    };
  }

  #connect(name: string): Connection {
    const known = this.#connections.get(name);
    if (known !== undefined && !known.display.lost) return known;
    const connection = new Connection(this, name, () => {
      if (this.#connections.get(name) === connection) this.#connections.delete(name);
    });
    this.#connections.set(name, connection);
    return connection;
  }

  #survive(event: Event, error: unknown): void {
    event.preventDefault();
    log(STDERR, describeFault(error));
  }
}
