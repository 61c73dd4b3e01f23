// The main thread of a host process. It makes the worker, and ends the process when the worker
// runs away or the terminal has gone. The extension's code never runs on this thread.

import * as c from "../../../../ffi/libc.ts";
import { libc } from "../../../../ffi/libc.ts";
import { ITIMER_PROF, itimerval, libcTimer, RLIMIT_CORE } from "../../../../ffi/libc_timer.ts";
import { Struct } from "../../../../ffi/memory.ts";
import { workerUrl } from "../../catalog/embedded_texts.ts";
import { CpuBudget, cpuMs } from "../cpu_budget.ts";
import type { HostSetup } from "./setup.ts";
import { CREDIT_MS, HEAP_LIMIT_MB, HostExit, HostFd } from "../wire.ts";

/** The worker is looked at after each such stretch of CPU time, and so never while it is idle. */
const TICK_MS = 20;
/** Buffers lie outside the heap, where V8's limit does not see them. This leaves room for Deno. */
const MEMORY_LIMIT_BYTES = (HEAP_LIMIT_MB + 128) * 1024 * 1024;

function watch(budget: CpuBudget): void {
  Deno.addSignalListener("SIGPROF", () => {
    if (Deno.memoryUsage().rss > MEMORY_LIMIT_BYTES) libcTimer._exit(HostExit.memory);
    if (!budget.holds(cpuMs(), performance.now())) libcTimer._exit(HostExit.busy);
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
  let budget: CpuBudget | undefined;
  worker.addEventListener("message", () => {
    // The worker has its own now. Once those close too, the terminal knows that it has ended.
    for (const fd of Object.values(HostFd)) libc.close(fd);
    watch(budget = new CpuBudget(cpuMs(), performance.now()));
  }, { once: true });
  const credits = new Uint8Array(1024);
  for (let count; (count = await Deno.stdin.read(credits)) !== null;) {
    budget?.credit(count * CREDIT_MS);
  }
  // The host leads a process group, so this also ends what the extension has started.
  libc.kill(-Deno.pid, c.SIGKILL);
  return Deno.exit(0);
}
