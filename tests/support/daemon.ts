// A daemon of the test's own, on a socket in a temporary HOME.

import { createHome, type DxvtOptions, spawnDxvt, until } from "./mod.ts";

/** Waits until it listens. Disposing of it ends all that runs in its HOME. */
export async function startDaemon(args: string[] = [], options: DxvtOptions = {}) {
  const home = createHome();
  const process = spawnDxvt([...options.name ? [] : ["daemon"], ...args], { ...options, home });
  const socket = await until(
    () => /listening on (.*)\n/.exec(process.stdout)?.[1],
    () => `${process}`,
  );
  const descriptors = () => [...Deno.readDirSync(`/proc/${process.pid}/fd`)].length;
  return { home, process, socket, descriptors, [Symbol.dispose]: () => home[Symbol.dispose]() };
}
