// Acting as someone who is not root, whoever runs the tests.

import { run } from "./process.ts";

const NOBODY = 65534;

export const IS_ROOT: boolean = Deno.uid() === 0;

/** Goes before a command. */
export const AS_ORDINARY_USER: string[] = IS_ROOT
  ? [
    "/usr/bin/setpriv",
    `--reuid=${NOBODY}`,
    `--regid=${NOBODY}`,
    "--clear-groups",
    "--pdeathsig=TERM",
  ]
  : [];

/** Makes that user the owner of a folder and all in it. */
export async function giveToOrdinaryUser(folder: string): Promise<void> {
  if (IS_ROOT) await run(["chown", "-R", `${NOBODY}:${NOBODY}`, folder]);
}
