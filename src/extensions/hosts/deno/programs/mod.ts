// All that a fenced worker needs to have programs started. It is a script of its own, which only a
// worker with some `run` scope loads, and each worker that that one makes.

import { replaceCommand } from "./command.ts";
import { replaceChildProcess } from "./node.ts";
import { newOutlet, useOutlet } from "./order.ts";
import { replaceRun } from "./run.ts";

/** What lets a further worker start programs too. */
export interface Programs {
  /** Of this module. */
  readonly url: string;
  readonly node: boolean;
  readonly newOutlet: () => MessagePort;
}

/** Replaces Deno's calls, and Node's if `node`. Without `outlet`, orders go to the worker's maker. */
export async function replacePrograms(node: boolean, outlet?: MessagePort): Promise<Programs> {
  if (outlet) useOutlet(outlet);
  replaceCommand();
  replaceRun();
  if (node) await replaceChildProcess();
  return { url: import.meta.url, node, newOutlet };
}
