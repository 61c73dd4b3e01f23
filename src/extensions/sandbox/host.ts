// The main thread of a host process. It makes the worker, and ends the process when the worker
// runs away or the terminal has gone. The extension's code never runs on this thread.

import * as c from "../../../ffi/libc.ts";
import { libc } from "../../../ffi/libc.ts";
import { ITIMER_PROF, itimerval, libcTimer, RLIMIT_CORE } from "../../../ffi/libc_timer.ts";
import { Struct } from "../../../ffi/memory.ts";
import { workerUrl } from "../embedded.ts";
import type { HostSetup } from "./setup.ts";
import { HEAP_LIMIT_MB, HostExit, HostFd, TIME_LIMIT_MS } from "./wire.ts";

/** The worker is looked at after each such stretch of CPU time, and so never while it is idle. */
const TICK_MS = 20;
/** A worker that only waits for a stopped terminal uses no CPU, and is not at fault. */
const BUSY_TICKS = 5;
/** Buffers lie outside the heap, where V8's limit does not see them. This leaves room for Deno. */
const MEMORY_LIMIT_BYTES = (HEAP_LIMIT_MB + 128) * 1024 * 1024;

function watch(worker: Worker): void {
  let ping: { readonly token: number; readonly since: number; ticks: number } | undefined;
  worker.addEventListener("message", ({ data }) => {
    if (data === ping?.token) ping = undefined;
  });
  Deno.addSignalListener("SIGPROF", () => {
    if (Deno.memoryUsage().rss > MEMORY_LIMIT_BYTES) libcTimer._exit(HostExit.memory);
    if (!ping) {
      ping = { token: Math.random(), since: performance.now(), ticks: 0 };
      worker.postMessage(ping.token);
    } else if (++ping.ticks >= BUSY_TICKS && performance.now() - ping.since > TIME_LIMIT_MS) {
      libcTimer._exit(HostExit.busy);
    }
  });
  const timer = new Struct(itimerval.sizeof);
  // Each field is seconds, then microseconds.
  for (const field of [itimerval.it_interval, itimerval.it_value]) {
    timer.setLong(field + 8, TICK_MS * 1000);
  }
  libcTimer.setitimer(ITIMER_PROF, timer.bytes, null);
}

/** Runs `dxvt ext-host SETUP`, which only a terminal starts. It never returns. */
export async function runExtHost([json]: readonly string[]): Promise<never> {
  if (json === undefined || libc.fcntl(HostFd.bell, c.F_GETFD, 0) < 0) {
    throw new Error("ext-host is for dxvt's own use; see dxvt ext --help");
  }
  const { name, permissions, hidden = [] } = JSON.parse(json) as HostSetup;
  // A full heap aborts the process, which should not leave a core file as well.
  libc.prlimit(0, RLIMIT_CORE, new Struct(c.rlimit.sizeof).bytes, null);
  // One of these holds the whole environment, which a scope for its name must not give away.
  for (const variable of hidden) Deno.env.delete(variable);
  const worker = new Worker(workerUrl(), { type: "module", name, deno: { permissions } });
  worker.addEventListener("message", () => {
    // The worker has its own now. Once those close too, the terminal knows that it has ended.
    for (const fd of Object.values(HostFd)) libc.close(fd);
    watch(worker);
  }, { once: true });
  while (await Deno.stdin.read(new Uint8Array(1)) !== null);
  // The host leads a process group, so this also ends what the extension has started.
  libc.kill(-Deno.pid, c.SIGKILL);
  return Deno.exit(0);
}
