// The daemon's Unix socket: where it is, who is at its other end, and descriptors sent through it.

import { describeErrno, EAGAIN, EINTR, errno, libc } from "../../ffi/libc.ts";
import * as c from "../../ffi/libc_socket.ts";
import { sockets } from "../../ffi/libc_socket.ts";
import { addressOf, type Bytes, cString, Struct } from "../../ffi/memory.ts";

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

/** Sends all of `bytes`, with copies of `descriptors`. Gives 0 or the error number. */
export function send(fd: number, bytes: Bytes, descriptors: readonly number[] = []): number {
  for (let sent = 0; sent < bytes.length;) {
    const message = new Message(bytes.subarray(sent), sent === 0 ? descriptors.length : 0);
    if (sent === 0) message.setDescriptors(descriptors);
    const count = retrying(() => sockets.sendmsg(fd, message.bytes, c.MSG_NOSIGNAL));
    if (count < 0) return errno();
    sent += count;
  }
  return 0;
}

/**
 * Reads into `buffer`, and adds the descriptors that came along to `descriptors`. Gives the count
 * of bytes, which is 0 once the connection has ended or broken, or undefined if none wait.
 */
export function receive(fd: number, buffer: Bytes, descriptors: number[]): number | undefined {
  const message = new Message(buffer, MAX_DESCRIPTORS);
  const count = retrying(() => sockets.recvmsg(fd, message.bytes, c.MSG_CMSG_CLOEXEC));
  if (count < 0) return errno() === EAGAIN ? undefined : 0;
  descriptors.push(...message.descriptors());
  return count;
}

function retrying(call: () => number): number {
  for (;;) {
    const result = call();
    if (result >= 0 || errno() !== EINTR) return result;
  }
}

const VECTOR = c.msghdr.sizeof;
const CONTROL = VECTOR + c.iovec.sizeof;
const DESCRIPTORS = CONTROL + c.cmsghdr.sizeof;

/** A `msghdr`, followed by its one `iovec` and its one control message. */
class Message extends Struct {
  constructor(readonly data: Bytes, descriptorCount: number) {
    super(DESCRIPTORS + MAX_DESCRIPTORS * 4);
    const base = addressOf(this.bytes);
    this.view.setBigUint64(c.msghdr.msg_iov, base + BigInt(VECTOR), true);
    this.view.setBigUint64(c.msghdr.msg_control, base + BigInt(CONTROL), true);
    this.view.setBigUint64(VECTOR + c.iovec.iov_base, addressOf(data), true);
    this.setLong(c.msghdr.msg_iovlen, 1).setLong(VECTOR + c.iovec.iov_len, data.length);
    if (descriptorCount > 0) this.setLong(c.msghdr.msg_controllen, this.bytes.length - CONTROL);
  }

  setDescriptors(descriptors: readonly number[]): void {
    this.setLong(CONTROL + c.cmsghdr.cmsg_len, c.cmsghdr.sizeof + descriptors.length * 4)
      .setInt(CONTROL + c.cmsghdr.cmsg_level, c.SOL_SOCKET)
      .setInt(CONTROL + c.cmsghdr.cmsg_type, c.SCM_RIGHTS);
    descriptors.forEach((fd, index) => this.setInt(DESCRIPTORS + index * 4, fd));
  }

  descriptors(): number[] {
    if (this.int(CONTROL + c.cmsghdr.cmsg_type) !== c.SCM_RIGHTS) return [];
    const length = (this.long(CONTROL + c.cmsghdr.cmsg_len) - c.cmsghdr.sizeof) / 4;
    return Array.from({ length }, (_, index) => this.int(DESCRIPTORS + index * 4));
  }
}
