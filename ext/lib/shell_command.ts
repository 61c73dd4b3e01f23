// Runs a command line that the user has put in a resource.

import type { Package, Terminal } from "dxvt";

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
    const bytes = new TextEncoder().encode(input);
    const { code, stdout, stderr } = await term.execCapture(["/bin/sh", "-c", command], bytes);
    if (code !== 0) throw new Error(`\`${command}\` ended with status ${code} ${stderr}`.trim());
    return stdout;
  } catch (error) {
    dxvt.warn(`${name}: ${(error as Error).message}`);
  }
}
