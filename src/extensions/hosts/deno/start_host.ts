// Starts the process that holds one sandboxed extension.

import { libc, POLLIN, SIGKILL } from "../../../../ffi/libc.ts";
import type { HostProcess } from "../host_process.ts";
import type { HostSetup } from "./setup.ts";
import { HEAP_LIMIT_MB } from "../wire.ts";
import { setNonblocking } from "../../../system/pty.ts";
import { spawn } from "../../../system/spawn.ts";
import { selfCommand } from "../../../system/launch.ts";
import type { Loop } from "../../../system/loop.ts";
import { makePipe, reap } from "../../../system/process.ts";

/** `dxvt` has only types, but Deno looks for it unless the import is spelt `import type`. */
const IMPORT_MAP =
  '--import-map=data:application/json,{"imports":{"dxvt":"data:text/javascript,"}}';

/** Starts a host with the environment `env`, of which its permissions show it only a part. */
export function startHost(
  loop: Loop,
  env: Readonly<Record<string, string>>,
  setup: HostSetup,
): HostProcess {
  using ours = new DisposableStack();
  using theirs = new DisposableStack();
  const pipe = (direction: "to host" | "from host"): [ours: number, theirs: number] => {
    const [near, far] = direction === "to host" ? makePipe().reverse() : makePipe();
    setNonblocking(ours.adopt(near, (fd) => libc.close(fd)));
    return [near, theirs.adopt(far, (fd) => libc.close(fd))];
  };
  const [credits, lifeline] = pipe("to host");
  const [output, printed] = pipe("from host");
  const [toWorker, fromTerminal] = pipe("to host");
  const [fromWorker, toTerminal] = pipe("from host");
  const [bell, rung] = pipe("to host");

  const self = selfCommand({ ...env }, [`--max-old-space-size=${HEAP_LIMIT_MB}`]);
  const hidden = Object.keys(self.env).filter((name) => self.env[name] !== env[name]);
  const pid = spawn({
    program: self.argv[0],
    argv: [
      ...self.argv.flatMap((word) => word === "run" ? [word, IMPORT_MAP] : word),
      "ext-host",
      JSON.stringify({ ...setup, hidden }),
    ],
    env: self.env,
    cwd: "/",
    // In the order of `HostFd`.
    stdio: [lifeline, printed, printed, fromTerminal, toTerminal, rung],
  });
  const held = ours.move();
  let reaped = false;
  const kill = (): void => {
    if (!reaped) libc.kill(-pid, SIGKILL);
  };
  return {
    fromWorker,
    toWorker,
    bell,
    credits,
    output,
    exited: new Promise((resolve) =>
      reap(loop, pid, (status) => {
        // What it started is still in its group, and holds that number for as long as it lives.
        kill();
        reaped = true;
        resolve(status);
      })
    ),
    loop,
    watch(ready) {
      for (const fd of [fromWorker, output]) held.use(loop.watch(fd, POLLIN, ready));
    },
    kill() {
      kill();
      held.dispose();
    },
  };
}
