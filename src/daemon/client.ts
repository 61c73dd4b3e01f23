// `dxvt client`: asks the daemon for a window. It exists to be fast, so it imports next to nothing.

import { describeErrno, F_GETFD, libc } from "../../ffi/libc.ts";
import { ECONNRESET, EPIPE } from "../../ffi/libc_socket.ts";
import { currentFolder } from "../system/current_folder.ts";
import { programName, userEnvironment } from "../system/launch.ts";
import { log, STDERR } from "../system/log.ts";
import { readName } from "../system/program_name.ts";
import { encodeMessage, mapPtyFd, MessageReader, type Request } from "./protocol.ts";
import { connect, isOwnUser, socketPath } from "./socket.ts";
import { receive, send } from "../system/descriptors.ts";

/** As with urxvtc, a script can tell by this status that it should start the daemon. */
const NO_DAEMON = 2;

/** Runs the client, and gives its exit status. */
export function runClient(args: readonly string[]): number {
  let status = NO_DAEMON;
  try {
    const env = userEnvironment();
    const path = socketPath(env);
    const fd = connect(path);
    status = 1;
    // The environment may hold secrets, and another user may have taken a name under /tmp.
    if (!isOwnUser(fd)) throw new Error(`${path} is another user's; set RXVT_SOCKET to your own`);
    if (args[0] === "-k") exchange(fd, { kind: "kill" }, []);
    else requestWindow(fd, args, env);
    return 0;
  } catch (error) {
    log(STDERR, (error as Error).message);
    return status;
  }
}

function requestWindow(fd: number, argv: readonly string[], env: Record<string, string>): void {
  const descriptors = [STDERR];
  mapPtyFd(argv, (pty) => descriptors[1] = pty);
  const pty = descriptors[1];
  if (pty !== undefined && (pty === fd || libc.fcntl(pty, F_GETFD, 0) < 0)) {
    throw new Error(`-pty-fd ${pty} is not an open descriptor; let dxvt inherit it`);
  }
  const name = readName(programName()).terminal;
  exchange(fd, { kind: "open", programName: name, argv, env, cwd: currentFolder() }, descriptors);
}

function exchange(fd: number, request: Request, descriptors: readonly number[]): void {
  // A daemon that refuses hangs up early, but its reply says more than the broken pipe does.
  const sendError = send(fd, encodeMessage(request), descriptors);
  if (sendError !== 0 && sendError !== EPIPE && sendError !== ECONNRESET) {
    throw new Error(`cannot send the request: ${describeErrno(sendError)}`);
  }
  const reader = new MessageReader();
  for (let count; (count = receive(fd, reader.space, []));) {
    const reply = reader.took(count);
    if (reply?.error) throw new Error(String(reply.error));
    if (reply) return;
  }
  const reason = sendError ? ` (${describeErrno(sendError)})` : "";
  throw new Error(
    `the daemon hung up${reason}; if RXVT_SOCKET leads to urxvtd, change or unset it`,
  );
}
