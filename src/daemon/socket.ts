// The daemon's Unix socket: where it is, and who is at its other end.

import { describeErrno, errno, libc } from "../../ffi/libc.ts";
import * as c from "../../ffi/libc_socket.ts";
import { sockets } from "../../ffi/libc_socket.ts";
import { type Bytes, cString, Struct } from "../../ffi/memory.ts";
import { retrying } from "../system/descriptors.ts";

/** A request carries the client's stderr and perhaps its `-pty-fd`. */
export const MAX_DESCRIPTORS = 2;

/** Where the daemon listens. The default is beside urxvtd's socket, so that both can run. */
export function socketPath(env: Readonly<Record<string, string>>): string {
  if (env.RXVT_SOCKET) return env.RXVT_SOCKET;
  if (!env.HOME) throw new Error("neither RXVT_SOCKET nor HOME is set; set one of them");
  return `${env.HOME}/.urxvt/dxvtd-${Deno.hostname()}`;
}

/** The `sockaddr_un` of `path`. */
export function socketAddress(path: string): Bytes {
  const name = cString(path);
  if (name.length > c.sockaddr_un.sizeof - c.sockaddr_un.sun_path) {
    throw new Error(`${path} is too long for a socket; set RXVT_SOCKET to a shorter path`);
  }
  const address = new Struct(c.sockaddr_un.sizeof).setShort(c.sockaddr_un.sun_family, c.AF_UNIX);
  address.bytes.set(name, c.sockaddr_un.sun_path);
  return address.bytes;
}

/** A new stream socket that no child inherits. */
export function newSocket(): number {
  const fd = sockets.socket(c.AF_UNIX, c.SOCK_STREAM | c.SOCK_CLOEXEC, 0);
  if (fd < 0) throw new Error(`cannot make a socket: ${describeErrno(errno())}`);
  return fd;
}

/** Connects to `path`, or throws a one-line error. */
export function connect(path: string): number {
  const address = socketAddress(path);
  const fd = newSocket();
  if (retrying(() => sockets.connect(fd, address, address.length)) === 0) return fd;
  const reason = describeErrno(errno());
  libc.close(fd);
  throw new Error(`no daemon answers at ${path} (${reason}); start one with: dxvt daemon -q -o -f`);
}

/** Whether the process at the other end belongs to our own user. */
export function isOwnUser(fd: number): boolean {
  const peer = new Struct(c.ucred.sizeof);
  const size = new Struct(4).setInt(0, c.ucred.sizeof);
  return sockets.getsockopt(fd, c.SOL_SOCKET, c.SO_PEERCRED, peer.bytes, size.bytes) === 0 &&
    peer.uint(c.ucred.uid) === libc.getuid();
}
