// Opening a FIFO waits for whoever would write to it, so a named file is looked at before it is read.

import { canAccess, F_OK } from "../../ffi/libc.ts";

/** Whether `path` is a plain file, or a link to one. */
export function isFile(path: string): boolean {
  return describe(path)?.isFile ?? false;
}

/** Whether `path` is a FIFO, or a link to one. */
export function isPipe(path: string): boolean {
  return describe(path)?.isFifo ?? false;
}

function describe(path: string): Deno.FileInfo | undefined {
  try {
    // Asking first spares the usual case an exception.
    return canAccess(path, F_OK) ? Deno.statSync(path) : undefined;
  } catch {
    // Deno cannot name a path that is not UTF-8.
    return undefined;
  }
}
