// The Deno host: one process for an extension, with a Worker in it for each terminal.

import { describeErrno, libc } from "../../../../ffi/libc.ts";
import { MSG_DONTWAIT, SOCK_SEQPACKET } from "../../../../ffi/libc_socket.ts";
import { Struct } from "../../../../ffi/memory.ts";
import { send, socketPair } from "../../../system/descriptors.ts";
import { selfCommand } from "../../../system/launch.ts";
import { thisKernel } from "../fence/mod.ts";
import { fencedEnvironment } from "../fence/reach.ts";
import { Starter } from "../fence/starter.ts";
import { Host, hostPipe } from "../host.ts";
import { HEAP_LIMIT_MB } from "../limits/watchdog.ts";
import type { Line, LineRequest, Source } from "../line.ts";
import { DENO, type HostSetup, hostSetup } from "./setup.ts";

/** `dxvt` has only types, but Deno looks for it unless the import is spelt `import type`. */
const IMPORT_MAP =
  '--import-map=data:application/json,{"imports":{"dxvt":"data:text/javascript,"}}';

/**
 * A host keeps no cache: what one extension stored there, another would run. The folder cannot be
 * made, and Deno would try to for half a second after compiling each module.
 */
const NO_CACHE = { DENO_DIR: "/dev/null/dxvt", DENO_EMIT_CACHE_MODE: "disable" };

const PROCESS_STATE =
  /\b(chdir|umask|BroadcastChannel|env\.(set|delete)|(delete\s+|assign\()process\.env)\b|\benv(\.\w+|\[.*?\])\s*[?|+]*=[^=]/;

/** A host, and the socket by which its main thread is told to make and end workers. */
interface Running {
  readonly host: Host;
  readonly control: number;
}

/** The hosts that further terminals may join, by all that their workers have in common. */
const shared = new Map<string, Running>();
let lastWorker = 0;

/** The part of a terminal's environment that its host holds. Deno's permissions show it less. */
function environmentOf({ scopes, env }: LineRequest): Record<string, string> {
  // Deno looks up granted programs, the temporary folder and the home folder for itself.
  const wanted = {
    PATH: scopes.permission("run"),
    TMPDIR: scopes.permission("write"),
    HOME: scopes.has("sys"),
  };
  const extra = Object.entries(wanted).filter(([name, needed]) => needed && name in env);
  return {
    ...fencedEnvironment(scopes, env),
    ...Object.fromEntries(extra.map(([name]) => [name, env[name]])),
  };
}

function start(request: LineRequest, setup: HostSetup): Running {
  const { loop, scopes, source } = request;
  if (Deno.build.standalone && thisKernel().landlock === 0) {
    throw new Error(
      "without Landlock, this build lets it import any file; build dxvt with --offline",
    );
  }
  const env = environmentOf(request);
  const self = selfCommand(env, [`--max-old-space-size=${HEAP_LIMIT_MB}`, "--expose-gc"]);
  // glibc would give each of the workers' many threads a heap of its own.
  Object.assign(self.env, NO_CACHE, { MALLOC_ARENA_MAX: "1" });
  const hidden = Object.keys(self.env).filter((name) => self.env[name] !== env[name]);
  const argv = [
    ...self.argv.flatMap((word) => word === "run" ? [word, IMPORT_MAP, "--no-code-cache"] : word),
    "ext-host",
    JSON.stringify({ ...setup, hidden }),
  ];
  using ours = new DisposableStack();
  using theirs = new DisposableStack();
  const [control, stdin] = socketPair(SOCK_SEQPACKET);
  ours.defer(() => libc.close(control));
  theirs.defer(() => libc.close(stdin));
  const runtime = { ...DENO, files: [...DENO.files, ...source.files ?? []] };
  const command = { program: argv[0], argv, env: self.env, cwd: "/", scopes, runtime };
  const host = new Host(loop, command, stdin);
  host.owned.use(ours.move());
  return { host, control };
}

/** Whether its code seems to change what a process has one of, which other terminals would see. */
function changesProcess({ code = "", modules = {} }: Source): boolean {
  return [code, ...Object.values(modules).map((bytes) => new TextDecoder().decode(bytes))]
    .some((text) => PROCESS_STATE.test(text));
}

function hostFor(request: LineRequest): Running {
  const { name, scopes, source, apart } = request;
  const setup = hostSetup(name, scopes, source);
  if (apart || changesProcess(source)) return start(request, setup);
  // A process has one environment, so terminals share it only if it would look the same to them.
  const seen = Object.entries(environmentOf(request)).sort();
  const key = JSON.stringify([setup, source.hash ?? source.code, seen]);
  return shared.getOrInsertComputed(key, () => {
    const running = start(request, setup);
    running.host.owned.defer(() => shared.delete(key));
    return running;
  });
}

/** Opens a line to a new worker. */
export function openDenoLine(request: LineRequest): Line {
  using ours = new DisposableStack();
  using theirs = new DisposableStack();
  const [[to, input], [from, output], [bell, rung]] = (["to", "from", "to"] as const)
    .map((direction) => hostPipe(direction, ours, theirs));
  const fds = [input, output, rung];
  const { loop, scopes, env } = request;
  if (scopes.permission("run")) {
    const { hostEnd } = ours.use(new Starter(loop.root, scopes, () => env));
    fds.push(theirs.adopt(hostEnd, (fd) => libc.close(fd)));
  }
  const { host, control } = hostFor(request);
  const worker = new Struct(4).setInt(0, ++lastWorker).bytes;
  const error = send(control, worker, fds, MSG_DONTWAIT);
  if (error !== 0) {
    host.fail();
    throw new Error(`cannot reach its host: ${describeErrno(error)}`);
  }
  ours.defer(() => void (host.owned.disposed || send(control, worker, [], MSG_DONTWAIT)));
  const owned = ours.move();
  return { host, from, to, bell, [Symbol.dispose]: () => owned.dispose() };
}
