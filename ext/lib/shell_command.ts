// Runs a command line that the user has put in a resource.

import type { Package, Terminal } from "dxvt";
import { reasonOf } from "./notice.ts";

/** `text` as one word of a shell's command line. */
export function shellQuote(text: string): string {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Runs `script` with `args` as $1, $2 …, and gives what it printed or throws how it ended. */
export async function runShell(
  term: Terminal,
  script: string,
  input: string,
  ...args: string[]
): Promise<string> {
  const argv = ["/bin/sh", "-c", script, "sh", ...args];
  const { code, stdout, stderr } = await term.execCapture(argv, new TextEncoder().encode(input));
  if (code !== 0) throw new Error(`the command ended with status ${code} ${stderr}`.trim());
  return stdout;
}

/**
 * Runs the command in `resource` through the shell, feeds it `input`, and gives what it printed. If
 * it is not set or fails, warns and gives undefined. `input` is never part of the command line.
 */
export async function runResourceCommand(
  term: Terminal,
  dxvt: Package,
  resource: string,
  input = "",
): Promise<string | undefined> {
  const name = resource.replace("%", dxvt.name);
  const command = term.xResource(resource);
  try {
    if (!command) throw new Error(`no command is set; set URxvt.${name} to one`);
    return await runShell(term, command, input);
  } catch (error) {
    dxvt.warn(`${name}: ${reasonOf(error)}`);
  }
}
