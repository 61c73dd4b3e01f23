// Running other programs from the project's tasks.

import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder that holds deno.json. */
export const PROJECT_ROOT: string = resolve(fileURLToPath(import.meta.url), "../..");

/** What `deno task build` writes. */
export const EXECUTABLE = `${PROJECT_ROOT}/dist/dxvt`;

/** Leaves out of an archive all that would differ between two builds of the same source. */
export const TAR = ["tar", "-cz", "--sort=name", "--mtime=@0", "--owner=0", "--group=0"];

/** A failure that its message explains, with no need of a stack trace. */
export class TaskError extends Error {}

/** Runs a program in the project's folder, with its output shown, and gives its status. */
export async function show([program, ...args]: string[], env = {}): Promise<number> {
  return (await new Deno.Command(program, { args, env, cwd: PROJECT_ROOT }).spawn().status).code;
}

/** Runs a program and gives its output. If it fails, the error holds what it said. */
export async function capture(
  [program, ...args]: string[],
  options: Deno.CommandOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { code, stdout, stderr } = await new Deno.Command(program, {
    args,
    cwd: PROJECT_ROOT,
    ...options,
  }).output();
  if (code === 0) return stdout;
  const said = new TextDecoder().decode(stderr.length > 0 ? stderr : stdout).trim();
  throw new TaskError(`${[program, ...args].join(" ")} ended with status ${code}:\n${said}`);
}

/** The files below `folder` whose names match, as sorted paths from the project's folder. */
export function findFiles(folder: string, pattern: RegExp): string[] {
  return [...Deno.readDirSync(`${PROJECT_ROOT}/${folder}`)].flatMap(({ name, isDirectory }) => {
    const path = `${folder}/${name}`;
    if (isDirectory) return findFiles(path, pattern);
    return pattern.test(name) ? [path] : [];
  }).sort();
}

/** Runs a task's body and exits with the status that it gives, or with its error's message. */
export async function runTask(body: () => Promise<number | void>): Promise<never> {
  try {
    Deno.exit(await body() ?? 0);
  } catch (error) {
    if (!(error instanceof TaskError)) throw error;
    console.error(error.message);
    Deno.exit(1);
  }
}
