// Bytes and descriptors, sent through a Unix socket.

import { describeErrno, EAGAIN, EINTR, errno } from "../../ffi/libc.ts";
import * as c from "../../ffi/libc_socket.ts";
import { sockets } from "../../ffi/libc_socket.ts";
import { addressOf, type Bytes, Struct } from "../../ffi/memory.ts";

/** The most that one message carries. The kernel closes any beyond. */
const MAX_DESCRIPTORS = 16;

/** Two connected sockets that no child inherits. The caller closes them. */
export function socketPair(type: number = c.SOCK_STREAM): [number, number] {
  const fds = new Struct(8);
  if (sockets.socketpair(c.AF_UNIX, type | c.SOCK_CLOEXEC, 0, fds.bytes) !== 0) {
    throw new Error(`cannot make a socket: ${describeErrno(errno())}`);
  }
  return [fds.int(0), fds.int(4)];
}

/** Sends all of `bytes`, with copies of `descriptors`. Gives 0 or the error number. */
export function send(
  fd: number,
  bytes: Bytes,
  descriptors: readonly number[] = [],
  flags = 0,
): number {
  for (let sent = 0; sent < bytes.length;) {
    const message = new Message(bytes.subarray(sent), sent === 0 ? descriptors.length : 0);
    if (sent === 0) message.setDescriptors(descriptors);
    const count = retrying(() => sockets.sendmsg(fd, message.bytes, flags | c.MSG_NOSIGNAL));
    if (count < 0) return errno();
    sent += count;
  }
  return 0;
}

/**
 * Reads into `buffer`, and adds the descriptors that came along to `descriptors`. Gives the count
 * of bytes, which is 0 once the connection has ended or broken, or undefined if none wait.
 */
export function receive(
  fd: number,
  buffer: Bytes,
  descriptors: number[],
  flags = 0,
): number | undefined {
  const message = new Message(buffer, MAX_DESCRIPTORS);
  const count = retrying(() => sockets.recvmsg(fd, message.bytes, flags | c.MSG_CMSG_CLOEXEC));
  if (count < 0) return errno() === EAGAIN ? undefined : 0;
  descriptors.push(...message.descriptors());
  return count;
}

/** Repeats a call for as long as a signal interrupts it. */
export function retrying(call: () => number): number {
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
    if (descriptorCount === 0) return;
    // The kernel would take any room beyond the descriptors for a second, malformed message.
    this.setLong(c.msghdr.msg_controllen, c.cmsghdr.sizeof + descriptorCount * 4);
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
