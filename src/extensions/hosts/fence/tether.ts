// Ties a process group's life to ours, in a way that holds even if we are killed.

import * as c from "../../../../ffi/libc.ts";
import { libc } from "../../../../ffi/libc.ts";
import { F_SETOWN, F_SETSIG, O_ASYNC } from "../../../../ffi/libc_fence.ts";
import { makePipe } from "../../../system/process.ts";

/**
 * Has the kernel kill the group that `leader` leads, once this is disposed of or our process ends.
 * Closing one end of a pipe signals the owner of the other. The kernel holds on to the group itself
 * and not its number, so a later group with that number is safe.
 */
export function tether(leader: number): Disposable {
  const held = new DisposableStack();
  try {
    for (const fd of makePipe()) {
      held.defer(() => libc.close(fd));
      libc.fcntl(fd, F_SETOWN, -leader);
      libc.fcntl(fd, F_SETSIG, c.SIGKILL);
      libc.fcntl(fd, c.F_SETFL, O_ASYNC);
    }
  } catch (error) {
    libc.kill(-leader, c.SIGKILL);
    throw error;
  }
  return held;
}
