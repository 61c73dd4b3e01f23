// The folder that a new terminal inherits.

import { libc } from "../../ffi/libc.ts";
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
