// One of the daemon's threads: a loop of its own, and the windows of one display.

import { libc } from "../../ffi/libc.ts";
import { App, readCommandLine } from "../app/app.ts";
import { OPTIONS } from "../config/mod.ts";
import { preloadFonts } from "../render/mod.ts";
import { guardCache } from "../system/cache.ts";
import { finishLogs } from "../system/log.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { mapPtyFd } from "./protocol.ts";
import { OUT_OF_DESCRIPTORS } from "./server.ts";
import { Claim, type FromThread, type Order, stake, type ToThread } from "./thread_protocol.ts";

/** What a Worker's global object has, which Deno's types leave out of a program's. */
interface WorkerScope {
  postMessage(message: FromThread): void;
  onmessage: (event: MessageEvent<ToThread>) => void;
}

/** Serves the daemon's own thread, for as long as the process lives. */
export async function runDisplayThread(): Promise<never> {
  guardCache();
  const scope = globalThis as unknown as WorkerScope;
  const app = new App();
  // After a change of fonts this takes seconds, for which no display is to be blamed.
  await preloadFonts();
  let lastId = 0;
  app.housekeeping.onIdle = (): void => scope.postMessage({ kind: "idle", id: lastId });
  scope.onmessage = async ({ data: message }): Promise<void> => {
    using _busy = app.housekeeping.keepRunning();
    if (message.kind === "end") {
      app.housekeeping.onIdle = (): void => {
        finishLogs();
        scope.postMessage({ kind: "ended" });
      };
      for (const terminal of app.terminals) terminal.close();
      return;
    }
    const id = lastId = message.id;
    let keptPty = false;
    const error = await openWindow(app, message, () => keptPty = true)
      .then(() => undefined, (error) => error instanceof Error ? error.message : String(error));
    scope.postMessage({ kind: "outcome", id, error, keptPty });
  };
  app.housekeeping.onIdle();
  return new Promise(() => {});
}

async function openWindow(app: App, order: Order, keepPty: () => void): Promise<void> {
  const { request, descriptors, claim } = order;
  if (Atomics.load(claim, 0) === Claim.withdrawn) return;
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
  const pty = descriptors.at(1);
  if (Number(ptyFd) >= 0 && ptyFd !== pty) {
    throw new Error("-pty-fd could not be passed to the daemon; make it the first option");
  }
  const prepare = (terminal: Terminal): void => {
    if (!stake(claim, Claim.taken)) throw new Error("the client has given up");
    if (pty === undefined) return;
    keepPty();
    terminal.defer(() => {
      if (terminal.program.channel?.fd !== pty) libc.close(pty);
    });
  };
  await app.open({ ...own, prepare }, commandLine);
}
