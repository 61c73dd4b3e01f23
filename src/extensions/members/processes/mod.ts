// Programs and other terminals.

import { reap } from "../../../system/process.ts";
import { spawn } from "../../../system/spawn.ts";
import { errorData } from "../../api/protocol.ts";
import type { Attachment } from "../../session/attachment.ts";
import { oneFor, type Session } from "../../session/session.ts";
import { extended, openers } from "../../session/terminals.ts";
import { call, type Members, promise, value } from "../entry.ts";
import { capture, commandOf } from "./capture.ts";

/** How many programs are remembered. One may have ended before its watcher is started. */
const MAX_CHILDREN = 256;

/** The exit statuses of the programs that an extension started, by pid. */
const childrenOf = oneFor((_: Session) => new Map<number, Promise<number>>());

function execAsync({ term, session }: Attachment, ...argv: string[]): number | undefined {
  const children = childrenOf(session);
  try {
    const pid = spawn({ ...commandOf(term, argv), stdio: [-1, term.stderr, term.stderr] });
    children.set(pid, new Promise((exited) => reap(term.loop, pid, exited)));
    if (children.size > MAX_CHILDREN) children.delete(children.keys().next().value!);
    return pid;
  } catch (error) {
    session.log.print(errorData(error)[1]);
    return undefined;
  }
}

function checkEnvironment(env: unknown): Record<string, string> {
  const entries = env instanceof Object ? Object.entries(env) : [[]];
  if (entries.some(([, text]) => typeof text !== "string")) {
    throw new TypeError("new: the environment must be an object of strings");
  }
  return Object.fromEntries(entries);
}

/** The members of `TerminalProcesses`, and what `termlist` and `pw` are made of. */
export const PROCESS_MEMBERS: Members = {
  execAsync: call("run", ["string", "string*"], execAsync, { needs: (_, name) => [`run=${name}`] }),
  execCapture: promise(
    "run",
    ["strings", "octets?"],
    (at, argv, input = "") => capture(at.term, argv, at.bytes(input)),
    {
      needs(_, argv) {
        if (argv.length === 0) throw new TypeError("execCapture: name a program");
        return [`run=${argv[0]}`];
      },
    },
  ),
  new: promise(
    "terminals",
    ["callback", "data?", "string", "string*"],
    ({ term, session }, prepare, env, name, ...argv) => {
      const DISPLAY = term.display.name;
      return term.openAnother({
        argv,
        env: env === undefined ? { ...term.env, DISPLAY } : { DISPLAY, ...checkEnvironment(env) },
        programName: name.slice(name.lastIndexOf("/") + 1),
        prepare(other) {
          extended.add(other);
          if (session.scopes.has("input")) other.loop.shareInputOrder(term.loop);
          openers.set(other, [...openers.get(term) ?? [], session.name]);
          if (!session.ended) session.callback(prepare, [session.attach(other).id]);
        },
      }).then(() => {});
    },
  ),
  destroy: call("terminals", [], ({ term }) => term.close()),
  cwd: value("terminals", ({ term }) => term.program.folder()),
  "dxvt.termlist": call(
    "terminals",
    [],
    ({ term, session }) =>
      [...term.peers].filter((each) => !each.closed && extended.has(each))
        .map((each) => session.attach(each).id),
  ),
  "pw.start": call("none", ["int", "callback"], ({ session }, pid, callback) => {
    const exited = childrenOf(session).get(pid);
    if (!exited) throw new RangeError(`pw: ${pid} is no process that execAsync has lately started`);
    exited.then((status) => session.callback(callback, [status]));
  }),
};
