// Programs and other terminals.

import type { Attachment } from "../attachment.ts";
import { call, type Members, promise, value } from "../member.ts";
import { errorData } from "../protocol.ts";
import type { Octets } from "../api/types/terminal.d.ts";

/** How many programs are remembered. One may have ended before its watcher is started. */
const MAX_CHILDREN = 256;

function execAsync({ port, session }: Attachment, ...argv: string[]): number | undefined {
  const { children } = session;
  const { promise, resolve } = Promise.withResolvers<number>();
  try {
    const pid = port.processes.start(argv, resolve);
    children.set(pid, promise);
    if (children.size > MAX_CHILDREN) children.delete(children.keys().next().value!);
    return pid;
  } catch (error) {
    session.log.print(errorData(error)[1]);
    return undefined;
  }
}

function watchProcess({ session }: Attachment, pid: number, callback: number): void {
  const exited = session.children.get(pid);
  if (!exited) throw new RangeError(`pw: ${pid} is no process that execAsync has lately started`);
  exited.then((status) => session.callback(callback, [status]));
}

function checkEnvironment(env: unknown): Record<string, string> {
  const entries = env instanceof Object ? Object.entries(env) : [[]];
  if (entries.some(([, text]) => typeof text !== "string")) {
    throw new TypeError("new: the environment must be an object of strings");
  }
  return Object.fromEntries(entries);
}

function openTerminal(
  { port, session }: Attachment,
  prepare: number,
  env: unknown,
  ...argv: string[]
): Promise<void> {
  const checked = env === undefined ? undefined : checkEnvironment(env);
  return port.processes.openTerminal(argv, checked, session.name, (opened) => {
    if (!session.ended) session.callback(prepare, [session.attach(opened).id]);
  });
}

/** The members of `TerminalProcesses`, and what `termlist` and `pw` are made of. */
export const PROCESS_MEMBERS: Members = {
  execAsync: call("run", ["string", "string*"], execAsync, (_, name: string) => [`run=${name}`]),
  execCapture: promise(
    "run",
    ["strings", "octets?"],
    (at, argv: string[], input: Octets = "") => at.port.processes.capture(argv, at.bytes(input)),
    (_, argv: string[]) => {
      if (argv.length === 0) throw new TypeError("execCapture: name a program");
      return [`run=${argv[0]}`];
    },
  ),
  new: promise("terminals", ["callback", "data?", "string", "string*"], openTerminal),
  destroy: call("terminals", [], ({ port }) => port.close()),
  cwd: value("terminals", ({ port }) => port.processes.childFolder),
  "dxvt.termlist": call(
    "terminals",
    [],
    ({ port, session }) => port.processes.terminals().map((each) => session.attach(each).id),
  ),
  "pw.start": call("none", ["int", "callback"], watchProcess),
};
