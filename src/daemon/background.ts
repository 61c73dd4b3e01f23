// `dxvt daemon -f`. V8 does not survive fork(), so the daemon starts itself anew and waits for the
// new process to say that it is ready.

import { canAccess, EINTR, errno, F_OK, libc, O_CLOEXEC, O_RDWR } from "../../ffi/libc.ts";
import { sockets } from "../../ffi/libc_socket.ts";
import { cString, Struct } from "../../ffi/memory.ts";
import { spawn } from "../system/spawn.ts";
import { selfCommand } from "../system/launch.ts";
import { STDERR, writeText } from "../system/log.ts";
import { makePipe } from "../system/process.ts";
import type { DaemonFlags } from "./flags.ts";

const READY_FD = 3;

/** Starts `dxvt daemon` with `flags` in a session of its own. False if it failed, and said why. */
export function startInBackground(flags: DaemonFlags): boolean {
  const [readEnd, writeEnd] = makePipe();
  const { argv, env } = selfCommand();
  argv.push("daemon", "--quiet", `--ready-fd=${READY_FD}`);
  if (flags.opendisplay) argv.push("--opendisplay");
  if (flags.mlock) argv.push("--mlock");
  if (flags.eval !== undefined) argv.push(`--eval=${flags.eval}`);
  spawn({ program: argv[0], argv, env, stdio: [-1, -1, STDERR, writeEnd] });
  libc.close(writeEnd);
  let count: number;
  do count = libc.read(readEnd, new Struct(1).bytes, 1); while (count < 0 && errno() === EINTR);
  return count === 1;
}

/** Tells whoever waits on `fd` that clients are being served. */
export function announceReady(fd: number): void {
  releaseErrorPipe();
  writeText(fd, "\n");
  libc.close(fd);
}

/** Whoever reads our errors through a pipe waits for its end, as `$(dxvt daemon -f 2>&1)` does. */
function releaseErrorPipe(): void {
  const target = (fd: string | number): string => Deno.readLinkSync(`/proc/self/fd/${fd}`);
  const stderr = target(STDERR);
  if (!stderr.startsWith("pipe:")) return;
  const nowhere = libc.open(cString("/dev/null"), O_RDWR | O_CLOEXEC, 0);
  // Deno holds a duplicate of its own.
  for (const { name } of Deno.readDirSync("/proc/self/fd")) {
    if (canAccess(`/proc/self/fd/${name}`, F_OK) && target(name) === stderr) {
      sockets.dup2(nowhere, Number(name));
    }
  }
  libc.close(nowhere);
}
