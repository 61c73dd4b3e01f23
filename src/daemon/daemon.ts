// `dxvt daemon`: one process that opens a terminal for each client that asks.

import { describeErrno, errno, libc, POLLIN } from "../../ffi/libc.ts";
import { MCL_CURRENT, MCL_FUTURE, MCL_ONFAULT, sockets } from "../../ffi/libc_socket.ts";
import { OPTIONS } from "../config/mod.ts";
import { Display } from "../x11/display.ts";
import { App, readCommandLine } from "../app/app.ts";
import { guardCache } from "../system/cache.ts";
import { userEnvironment } from "../system/launch.ts";
import { log, STDERR } from "../system/log.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { announceReady, startInBackground } from "./background.ts";
import { DAEMON_USAGE, type DaemonFlags, parseDaemonFlags } from "./flags.ts";
import { activatedListener, isSocketActivated, listenAt } from "./listener.ts";
import { mapPtyFd, type OpenRequest } from "./protocol.ts";
import { OUT_OF_DESCRIPTORS, Server } from "./server.ts";
import { socketPath } from "./socket.ts";

type Environment = Readonly<Record<string, string>>;

/** Runs the daemon until it is told to end, and gives its exit status. */
export async function runDaemon(args: readonly string[]): Promise<number> {
  const flags = parseDaemonFlags(args);
  if (flags.help) {
    console.log(DAEMON_USAGE);
    return 0;
  }
  const env = userEnvironment();
  const activated = isSocketActivated(env);
  const place = activated ? "the socket that it was passed" : socketPath(env);
  const ready = (): void => {
    if (!flags.quiet) console.log(`dxvt daemon listening on ${place}`);
    if (flags.readyFd !== undefined) announceReady(flags.readyFd);
  };
  if (!flags.fork) return await serve(flags, env, ready);
  if (activated) throw new Error("a daemon that is passed its socket cannot use -f; drop the flag");
  if (!startInBackground(flags)) return 1;
  ready();
  return 0;
}

async function serve(flags: DaemonFlags, env: Environment, ready: () => void): Promise<number> {
  guardCache();
  const app = new App();
  const { promise: ended, resolve: end } = Promise.withResolvers<number>();
  if (flags.opendisplay) followDisplay(app, env.DISPLAY, () => end(1));
  if (flags.eval !== undefined) await evaluate(flags.eval);
  if (flags.mlock) lockMemory();

  const listener = isSocketActivated(env) ? activatedListener() : listenAt(socketPath(env));
  const server = new Server(app.loop, listener.fd, (request, descriptors) => {
    if (request.kind === "open") return openWindow(app, request, descriptors);
    // Before the reply, so that a script can start the next daemon as soon as `-k` returns.
    listener.unlink();
    end(0);
  });
  for (const signal of ["SIGINT", "SIGTERM"] as const) Deno.addSignalListener(signal, () => end(0));
  ready();

  const status = await ended;
  listener.unlink();
  server[Symbol.dispose]();
  await new Promise<void>((resolve) => {
    using _closing = app.housekeeping.keepRunning();
    app.housekeeping.onIdle = resolve;
    for (const terminal of app.terminals) terminal.close();
  });
  return status;
}

/** `descriptors` are the client's stderr and its `-pty-fd`. The second is taken out if it is kept. */
async function openWindow(app: App, request: OpenRequest, descriptors: number[]): Promise<void> {
  // The kernel drops the descriptors of a message when the receiver has no room for them.
  const received = (index: number): number => {
    if (index >= descriptors.length) throw new Error(OUT_OF_DESCRIPTORS);
    return descriptors[index];
  };
  const own = { ...request, argv: mapPtyFd(request.argv, () => received(1)), stderr: received(0) };
  const commandLine = await readCommandLine(own);
  if (commandLine.request) {
    throw new Error("--help and --version must be the client's first option");
  }
  // In this process, any other number would name another window's descriptor.
  const ptyFd = OPTIONS["pty-fd"].type.parse(commandLine.settings.get("pty-fd")?.text ?? "");
  if (Number(ptyFd) >= 0 && ptyFd !== descriptors[1]) {
    throw new Error("-pty-fd could not be passed to the daemon; make it the first option");
  }
  const prepare = (terminal: Terminal): void => {
    const [pty] = descriptors.splice(1);
    if (pty === undefined) return;
    terminal.defer(() => {
      if (terminal.program.channel?.fd !== pty) libc.close(pty);
    });
  };
  await app.open({ ...own, prepare }, commandLine);
}

/** Holds a connection to the display, only to learn when the server ends or resets. */
function followDisplay(app: App, name: string | undefined, onLost: () => void): void {
  if (!name) throw new Error("-o needs a display, and DISPLAY is not set; set it, or drop -o");
  const display: Display = new Display(name, {
    warn: (message) => log(STDERR, message),
    report: reportError,
    wake: () => app.loop.wake(),
    lost: () => {
      log(STDERR, `${display.lossMessage}; the daemon ends`);
      watch[Symbol.dispose]();
      onLost();
    },
  });
  const watch = app.loop.watch(display.fd, POLLIN, () => display.pump());
}

async function evaluate(code: string): Promise<void> {
  try {
    await import(`data:text/javascript,${encodeURIComponent(code)}`);
  } catch (error) {
    // A line written for urxvtd is Perl, and should not cost the user every terminal.
    log(STDERR, `--eval, which takes JavaScript: ${String(error).split("\n")[0]}`);
  }
}

function lockMemory(): void {
  // V8 reserves gigabytes that it never touches, so pages are locked only as they come into use.
  if (sockets.mlockall(MCL_CURRENT | MCL_FUTURE | MCL_ONFAULT) === 0) return;
  log(STDERR, `cannot lock memory: ${describeErrno(errno())}; -m needs ulimit -l unlimited`);
}
