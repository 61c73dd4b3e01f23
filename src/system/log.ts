// Messages for the user, on a terminal's standard error.

import { EINTR, errno, libc, pollfd, POLLOUT } from "../../ffi/libc.ts";
import { Struct } from "../../ffi/memory.ts";

/** This process's own standard error. */
export const STDERR = 2;

/** How long a reader that has stopped, such as a full pipe, may hold a message up. */
const PATIENCE_MS = 20;

/** What a pipe with any room takes without blocking. */
const PIECE_SIZE = 4096;

/** Writes `dxvt: message` as a line. A message that `fd` will not take is dropped. */
export function log(fd: number, message: string): void {
  writeText(fd, `dxvt: ${message}\n`);
}

/** Writes text to a descriptor that is shared with others, and so may be a blocking one. */
export function writeText(fd: number, text: string): void {
  const ready = new Struct(pollfd.sizeof).setInt(pollfd.fd, fd).setShort(pollfd.events, POLLOUT);
  let bytes = new TextEncoder().encode(text);
  while (bytes.length > 0 && libc.poll(ready.bytes, 1, PATIENCE_MS) !== 0) {
    const written = libc.write(fd, bytes, Math.min(bytes.length, PIECE_SIZE));
    if (written >= 0) bytes = bytes.subarray(written);
    else if (errno() !== EINTR) return;
  }
}

/** An error that is a bug of ours, with where it happened. */
export function describeFault(error: unknown): string {
  return `internal error: ${error instanceof Error ? error.stack ?? error.message : error}`;
}
