// `dxvt [options]`: one process for one window, and for any that it opens.

import { App, readCommandLine } from "../app/app.ts";
import { guardCache } from "../system/cache.ts";
import { currentFolder } from "../system/current_folder.ts";
import { programName, userEnvironment } from "../system/launch.ts";
import { STDERR } from "../system/log.ts";

/** Opens a terminal, and gives the exit status once the last window has closed. */
export async function runTerminal(argv: readonly string[]): Promise<number> {
  const request = {
    argv,
    env: userEnvironment(),
    cwd: currentFolder(),
    stderr: STDERR,
    programName: programName(),
  };
  const commandLine = await readCommandLine(request);
  if (commandLine.request !== undefined) {
    const { printRequest } = await import("./mod.ts");
    return printRequest(commandLine, request.env, request.programName);
  }
  guardCache();
  const app = new App();
  const idle = new Promise<void>((resolve) => app.housekeeping.onIdle = resolve);
  await app.open(request, commandLine);
  await idle;
  return app.lostDisplay ? 1 : 0;
}
