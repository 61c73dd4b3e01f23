// One event loop, with its connections and its terminals.

import { canAccess, F_OK } from "../../ffi/libc.ts";
import {
  type CommandLine,
  Config,
  type ExtensionOptions,
  parseCommandLine,
  UsageError,
} from "../config/mod.ts";
import { preloadExtensions, startExtensions } from "../extensions/start.ts";
import { parseColor, preloadFonts } from "../render/mod.ts";
import { isPipe } from "../system/files.ts";
import { Housekeeping } from "../system/housekeeping.ts";
import { ownVariable, setOwnVariable, userEnvironment } from "../system/launch.ts";
import { systemWidth } from "../system/locale.ts";
import { describeFault, drainLogsOn, log, STDERR, surviveFaults } from "../system/log.ts";
import { Loop } from "../system/loop.ts";
import { Connection } from "../terminal/connection.ts";
import { type OpenRequest, Terminal } from "../terminal/terminal.ts";
import { Palette } from "../vt/mod.ts";
import { settleWidthsBy } from "../vt/unicode/mod.ts";

/** Time for a new window to show its first frame. */
const REHEARSAL_DELAY_MS = 30;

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

/**
 * Xlib finds its cookies by the process's environment, which in a daemon is not the client's. The
 * variable is not put back: by then it may be another thread's, which is connecting too.
 */
function withAuthorityOf<T>({ env, cwd }: OpenRequest, connect: () => T): T {
  const fileOf = (authority?: string, home?: string): string => authority || `${home}/.Xauthority`;
  const current = (): string => fileOf(ownVariable("XAUTHORITY"), ownVariable("HOME"));
  const wanted = fileOf(env.XAUTHORITY, env.HOME);
  let path = wanted.startsWith("/") ? wanted : `${cwd}/${wanted}`;
  if (path !== current() && (!canAccess(path, F_OK) || isPipe(path))) {
    const own = userEnvironment();
    path = fileOf(own.XAUTHORITY, own.HOME);
  }
  for (;;) {
    if (path !== current()) setOwnVariable("XAUTHORITY", path);
    try {
      return connect();
    } catch (error) {
      if (path === current()) throw error;
    }
  }
}

/** Holds any number of terminals, on any number of displays. */
export class App {
  readonly loop: Loop = new Loop((error) => log(STDERR, describeFault(error)));
  /** Those that are open or opening, oldest first. */
  readonly terminals: Set<Terminal> = new Set();
  readonly housekeeping: Housekeeping = new Housekeeping(this.loop);
  /** Whether a display broke under a terminal. */
  lostDisplay = false;

  readonly #connections = new Map<string, Connection>();
  #rehearsed = false;

  constructor() {
    drainLogsOn(this.loop);
    surviveFaults();
    // The shell that ran `dxvt &` hangs up on its jobs when it ends.
    Deno.addSignalListener("SIGHUP", () => {});
    settleWidthsBy(systemWidth);
  }

  /** Opens a terminal, or throws an error whose message is one line with the cause and the cure. */
  async open(request: OpenRequest, parsed?: CommandLine): Promise<Terminal> {
    using _opening = this.housekeeping.keepRunning();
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
    await Promise.all([preloadExtensions(config, request), preloadFonts()]);
    if (connection.display.lost) throw new Error(connection.display.lossMessage);
    const { housekeeping, terminals: peers } = this;
    const loop = new Loop(this.loop);
    const open = (another: OpenRequest): Promise<Terminal> => this.open(another);
    terminal = new Terminal({ loop, housekeeping, connection, config, request, peers, open });
    try {
      request.prepare?.(terminal);
      await startExtensions(terminal);
      terminal.start();
      if (!this.#rehearsed) this.#rehearseSoon(terminal);
      return terminal;
    } catch (error) {
      terminal.close();
      throw error;
    }
  }

  #rehearseSoon(terminal: Terminal): void {
    const timer = this.loop.timer(async () => {
      if (this.#rehearsed) return;
      this.#rehearsed = true;
      const { rehearse } = await import("./rehearsal.ts");
      if (!terminal.closed) rehearse(terminal);
    });
    timer.start(REHEARSAL_DELAY_MS);
    terminal.defer(timer.stop);
  }

  #connect(name: string): Connection {
    const known = this.#connections.get(name);
    if (known !== undefined && !known.display.lost) return known;
    const connection = new Connection(this.loop, name, {
      lost: () => this.lostDisplay = true,
      closed: () => {
        if (this.#connections.get(name) === connection) this.#connections.delete(name);
      },
    });
    this.#connections.set(name, connection);
    return connection;
  }
}
