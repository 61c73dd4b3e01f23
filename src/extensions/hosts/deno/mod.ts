// The Deno host: one process for an extension, with a Worker in it for each terminal.

import { describeErrno, libc } from "../../../../ffi/libc.ts";
import { MSG_DONTWAIT, SOCK_SEQPACKET } from "../../../../ffi/libc_socket.ts";
import { Struct } from "../../../../ffi/memory.ts";
import { send, socketPair } from "../../../system/descriptors.ts";
import { selfCommand } from "../../../system/launch.ts";
import { fencedEnvironment } from "../fence/reach.ts";
import { Host, hostPipe } from "../host.ts";
import { HEAP_LIMIT_MB } from "../limits/watchdog.ts";
import type { Line, LineRequest } from "../line.ts";
import { type HostSetup, hostSetup } from "./setup.ts";

/** `dxvt` has only types, but Deno looks for it unless the import is spelt `import type`. */
const IMPORT_MAP =
  '--import-map=data:application/json,{"imports":{"dxvt":"data:text/javascript,"}}';

/** A host, and the socket by which its main thread is told to make and end workers. */
interface Running {
  readonly host: Host;
  readonly control: number;
}

/** The hosts that further terminals may join, by all that their workers have in common. */
const shared = new Map<string, Running>();
let lastWorker = 0;

/** The host holds the whole of `env`, of which its permissions show the extension only a part. */
function start({ loop, env }: LineRequest, setup: HostSetup): Running {
  const self = selfCommand({ ...env }, [`--max-old-space-size=${HEAP_LIMIT_MB}`]);
  const hidden = Object.keys(self.env).filter((name) => self.env[name] !== env[name]);
  const argv = [
    ...self.argv.flatMap((word) => word === "run" ? [word, IMPORT_MAP] : word),
    "ext-host",
    JSON.stringify({ ...setup, hidden }),
  ];
  using ours = new DisposableStack();
  using theirs = new DisposableStack();
  const [control, stdin] = socketPair(SOCK_SEQPACKET);
  ours.defer(() => libc.close(control));
  theirs.defer(() => libc.close(stdin));
  const host = new Host(loop, { program: argv[0], argv, env: self.env, cwd: "/" }, stdin);
  host.owned.use(ours.move());
  return { host, control };
}

function hostFor(request: LineRequest): Running {
  const { name, scopes, source, env, apart } = request;
  const setup = hostSetup(name, scopes, source);
  if (apart) return start(request, setup);
  // A process has one environment, so terminals share it only if it would look the same to them.
  const seen = Object.entries(fencedEnvironment(scopes, env)).sort();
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
  const { host, control } = hostFor(request);
  const worker = new Struct(4).setInt(0, ++lastWorker).bytes;
  const error = send(control, worker, [input, output, rung], MSG_DONTWAIT);
  if (error !== 0) {
    host.fail();
    throw new Error(`cannot reach its host: ${describeErrno(error)}`);
  }
  ours.defer(() => void (host.owned.disposed || send(control, worker, [], MSG_DONTWAIT)));
  const owned = ours.move();
  return { host, from, to, bell, [Symbol.dispose]: () => owned.dispose() };
}
