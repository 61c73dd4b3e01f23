// `dxvt daemon`: one process that opens a terminal for each client that asks. Its own thread has no
// window, so that clients and signals are answered whatever becomes of a display.

import { describeErrno, EAGAIN, errno, libc, POLLIN } from "../../ffi/libc.ts";
import { MCL_CURRENT, MCL_FUTURE, MCL_ONFAULT, sockets } from "../../ffi/libc_socket.ts";
import { cString } from "../../ffi/memory.ts";
import { xlibDaemon } from "../../ffi/xlib_daemon.ts";
import { guardCache } from "../system/cache.ts";
import { userEnvironment } from "../system/launch.ts";
import {
  describeFault,
  drainLogsOn,
  log,
  STDERR,
  surviveFaults,
  writeText,
} from "../system/log.ts";
import { Loop } from "../system/loop.ts";
import { announceReady, startInBackground } from "./background.ts";
import { DAEMON_USAGE, type DaemonFlags, parseDaemonFlags } from "./flags.ts";
import { activatedListener, isSocketActivated, listenAt } from "./listener.ts";
import { Server } from "./server.ts";
import { socketPath } from "./socket.ts";
import { Threads } from "./threads.ts";

const STDOUT = 1;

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
    if (!flags.quiet) writeText(STDOUT, `dxvt daemon listening on ${place}\n`);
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
  const loop = new Loop((error) => log(STDERR, describeFault(error)));
  drainLogsOn(loop);
  surviveFaults();
  xlibDaemon().XInitThreads();
  const { promise: ended, resolve: end } = Promise.withResolvers<number>();
  if (flags.opendisplay) followDisplay(loop, env.DISPLAY, () => end(1));
  if (flags.eval !== undefined) await evaluate(flags.eval);
  if (flags.mlock) lockMemory();
  const threads = new Threads(loop);
  await threads.ready;

  const listener = isSocketActivated(env) ? activatedListener() : listenAt(socketPath(env));
  const server = new Server(loop, listener.fd, (request, descriptors) => {
    if (request.kind === "open") return threads.open(request, descriptors);
    // Before the reply, so that a script can start the next daemon as soon as `-k` returns.
    listener.unlink();
    end(0);
  });
  for (const signal of ["SIGINT", "SIGTERM"] as const) Deno.addSignalListener(signal, () => end(0));
  ready();

  const status = await ended;
  listener.unlink();
  server[Symbol.dispose]();
  await threads.end();
  return status;
}

/** Holds a connection to the display, only to learn when the server ends or resets. */
function followDisplay(loop: Loop, name: string | undefined, onLost: () => void): void {
  if (!name) throw new Error("-o needs a display, and DISPLAY is not set; set it, or drop -o");
  const display = xlibDaemon().XOpenDisplay(cString(name));
  if (display === null) throw new Error(`cannot open display ${name}; start it, or drop -o`);
  const fd = xlibDaemon().XConnectionNumber(display);
  // Xlib is left out of the reading, since some events would make it wait for the server.
  const events = new Uint8Array(4096);
  const watch = loop.watch(fd, POLLIN, () => {
    const count = libc.read(fd, events, events.length);
    if (count > 0 || count < 0 && errno() === EAGAIN) return;
    log(STDERR, `lost the connection to display ${name}; the daemon ends`);
    watch[Symbol.dispose]();
    onLost();
  });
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
