// The main thread of a Deno host. It makes and ends a worker for each terminal, and never runs the
// extension's code itself.
//
// Its stdin is a socket, on which each message is a worker's number: with three pipes to make that
// worker, and with none to end it.

import { libc, POLLIN } from "../../../../ffi/libc.ts";
import { MSG_DONTWAIT } from "../../../../ffi/libc_socket.ts";
import { Struct } from "../../../../ffi/memory.ts";
import { RLIMIT_CORE } from "../../../../ffi/libc_timer.ts";
import { rlimit } from "../../../../ffi/libc.ts";
import { receive } from "../../../system/descriptors.ts";
import { pollTable } from "../../../system/poller.ts";
import { workerUrl } from "../../catalog/embedded_texts.ts";
import type { HostSetup } from "./setup.ts";

const CONTROL = 0;

/** Resolves once the worker has opened the pipes for itself, or has failed to. */
function startWorker({ permissions }: HostSetup, fds: readonly number[]): Promise<Worker> {
  const [input, output, bell] = fds.map((fd) => `/dev/fd/${fd}`);
  const plus = (held: unknown, ...paths: string[]) =>
    held === true || [...held as string[] || [], ...paths];
  const [read, write] = [plus(permissions.read, input, bell), plus(permissions.write, output)];
  const worker = new Worker(workerUrl(), {
    type: "module",
    name: [input, output, bell].join(" "),
    deno: { permissions: { ...permissions, read, write } },
  });
  return new Promise<void>((resolve) => {
    worker.onmessage = () => resolve();
    worker.onerror = (event): void => {
      event.preventDefault();
      console.error(event.message);
      resolve();
    };
  }).then(() => {
    // Once the worker's own close too, the terminal knows that it has ended.
    for (const fd of fds) libc.close(fd);
    return worker;
  });
}

/** Runs `dxvt ext-host SETUP`, which only a terminal starts, until that has gone. */
export async function runExtHost([json]: readonly string[]): Promise<number> {
  if (!json?.startsWith("{")) {
    throw new Error("ext-host is for dxvt's own use; see dxvt ext --help");
  }
  const setup = JSON.parse(json) as HostSetup;
  // A full heap aborts the process, which should not leave a core file as well.
  libc.prlimit(0, RLIMIT_CORE, new Struct(rlimit.sizeof).bytes, null);
  // One of these holds the whole environment, which a scope for its name must not give away.
  for (const variable of setup.hidden ?? []) Deno.env.delete(variable);
  const workers = new Map<number, Promise<Worker>>();
  const [control, message] = [pollTable([{ fd: CONTROL, events: POLLIN }]), new Struct(4)];
  for (;;) {
    const fds: number[] = [];
    const count = receive(CONTROL, message.bytes, fds, MSG_DONTWAIT);
    const id = message.int(0);
    if (count === 0) return 0;
    if (count === undefined) await libc.pollOnThread(control.bytes, 1, -1);
    else if (fds.length > 0) workers.set(id, startWorker(setup, fds));
    else {
      workers.get(id)?.then((worker) => worker.terminate());
      workers.delete(id);
    }
  }
}
