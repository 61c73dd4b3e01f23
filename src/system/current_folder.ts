// The folder that a new terminal inherits, and paths in general, whose bytes need not be UTF-8.

import { libc, O_CLOEXEC, O_NONBLOCK } from "../../ffi/libc.ts";
import { cString, readCStringLosslessly } from "../../ffi/memory.ts";

/** The process's current folder, or the root if that has been deleted. */
export function currentFolder(): string {
  return realPath(".") ?? "/";
}

/** Where a path leads, if anywhere. Unlike Deno's, it serves names that are not UTF-8. */
export function realPath(path: string): string | undefined {
  const pointer = libc.realpath(cString(path), null);
  if (pointer === null) return undefined;
  const real = readCStringLosslessly(pointer);
  libc.free(pointer);
  return real;
}

/** A name under which Deno can read the file at `path`, until the result is disposed of. */
export function readableName(path: string): { path: string } & Disposable {
  if (path.isWellFormed()) return { path, [Symbol.dispose]: (): void => {} };
  const fd = libc.open(cString(path), O_NONBLOCK | O_CLOEXEC, 0);
  return { path: `/proc/self/fd/${fd}`, [Symbol.dispose]: (): void => void libc.close(fd) };
}
