// The main thread of a Deno host. It makes and ends a worker for each terminal, and never runs the
// extension's code itself.
//
// Its stdin is a socket, on which each message is a worker's number: with three pipes, and perhaps
// a starter's socket, to make that worker, and with none to end it.

import { libc, POLLIN } from "../../../../ffi/libc.ts";
import { MSG_DONTWAIT } from "../../../../ffi/libc_socket.ts";
import { Struct } from "../../../../ffi/memory.ts";
import { receive } from "../../../system/descriptors.ts";
import { pollTable } from "../../../system/poller.ts";
import { programsUrl, workerUrl } from "../../catalog/embedded_texts.ts";
import type { HostSetup } from "./setup.ts";

const CONTROL = 0;

/** Resolves, with what ends it, once the worker has opened the pipes for itself or failed to. */
async function startWorker(
  { permissions }: HostSetup,
  given: readonly number[],
): Promise<Disposable> {
  const [fds, starter] = [given.slice(0, 3), given.at(3)];
  const relay = starter === undefined ? undefined : await import("./programs/relay.ts");
  const [input, output, bell] = fds.map((fd) => `/dev/fd/${fd}`);
  const plus = (held: unknown, ...paths: string[]) =>
    held === true || [...held as string[] || [], ...paths];
  const programs = relay ? [programsUrl()] : [];
  // From source, that module is files.
  const code = programs.filter((url) => url.startsWith("file:"))
    .map((url) => decodeURIComponent(new URL("../..", url).pathname));
  const read = plus(permissions.read, input, bell, ...code);
  const write = plus(permissions.write, output);
  const worker = new Worker(workerUrl(), {
    type: "module",
    name: [input, output, bell, ...programs].join(" "),
    deno: { permissions: { ...permissions, read, write } },
  });
  const held = new DisposableStack();
  held.use(relay?.relayPrograms(worker, starter!));
  held.defer(() => worker.terminate());
  await new Promise<void>((resolve) => {
    worker.onmessage = ({ data }): void => {
      if (data === "collected") libc.malloc_trim(0);
      resolve();
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      console.error(event.message);
      resolve();
    };
  });
  // Once the worker's own close too, the terminal knows that it has ended.
  for (const fd of fds) libc.close(fd);
  return held;
}

/** Runs `dxvt ext-host SETUP`, which only a terminal starts, until that has gone. */
export async function runExtHost([json]: readonly string[]): Promise<number> {
  if (!json?.startsWith("{")) {
    throw new Error("ext-host is for dxvt's own use; see dxvt ext --help");
  }
  const setup = JSON.parse(json) as HostSetup;
  // A scope for all of the environment shows the user's, and not ours.
  for (const variable of setup.hidden ?? []) Deno.env.delete(variable);
  const workers = new Map<number, Promise<Disposable>>();
  const [control, message] = [pollTable([{ fd: CONTROL, events: POLLIN }]), new Struct(4)];
  for (;;) {
    const fds: number[] = [];
    const count = receive(CONTROL, message.bytes, fds, MSG_DONTWAIT);
    const id = message.int(0);
    if (count === 0) return 0;
    if (count === undefined) await libc.pollOnThread(control.bytes, 1, -1);
    else if (fds.length > 0) workers.set(id, startWorker(setup, fds));
    else {
      workers.get(id)?.then((worker) => worker[Symbol.dispose]());
      workers.delete(id);
    }
  }
}
