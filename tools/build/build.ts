// Writes dist/dxvt, one file that runs where there is no Deno.

import { dirname } from "node:path";
import { DENO_FLAGS, V8_FLAGS, VERSION } from "../../src/system/launch.ts";
import { bundle } from "./bundle.ts";
import { pack } from "./pack.ts";
import { capture, EXECUTABLE, TaskError } from "../command.ts";

/** Whether a task that builds was given `--offline`, which is its only option. */
export function parseOffline(task: string): boolean {
  const unknown = Deno.args.find((arg) => arg !== "--offline" && arg !== "--");
  if (unknown) {
    throw new TaskError(`unknown option ${unknown}; usage: deno task ${task} [--offline]`);
  }
  return Deno.args.includes("--offline");
}

/** Builds dist/dxvt. A product that fails its trial run does not replace the last good one. */
export async function build(offline: boolean): Promise<void> {
  const dist = dirname(EXECUTABLE);
  Deno.mkdirSync(dist, { recursive: true });
  const work = Deno.makeTempDirSync({ dir: dist, prefix: ".building-" });
  try {
    const product = `${work}/dxvt`;
    await bundle(`${work}/bundle`);
    const compiled = !offline && await compile(`${work}/bundle`, product);
    if (!compiled) await pack(`${work}/bundle`, product, dist);
    await tryOut(product, work);
    Deno.renameSync(product, EXECUTABLE);
    const megabytes = Math.round(Deno.statSync(EXECUTABLE).size / 1e6);
    console.error(`Wrote dist/dxvt (${megabytes} MB, ${compiled ? "compiled" : "self-unpacking"})`);
  } finally {
    Deno.removeSync(work, { recursive: true });
  }
}

/** False if `deno compile` cannot fetch the runtime that it builds on. */
async function compile(folder: string, output: string): Promise<boolean> {
  const flags = [
    ...DENO_FLAGS,
    `--v8-flags=${V8_FLAGS}`,
    "--no-config",
    "--no-check",
    "--include",
    folder,
  ];
  try {
    await capture([Deno.execPath(), "compile", ...flags, "--output", output, `${folder}/main.js`]);
    return true;
  } catch (error) {
    if (!(error instanceof TaskError && /download|sending request/i.test(error.message))) {
      throw error;
    }
    console.error("deno compile cannot download its runtime, so this build packs the running one.");
    return false;
  }
}

/** Runs the product as a new user would: with an empty HOME, and no Deno on the PATH. */
async function tryOut(product: string, home: string): Promise<void> {
  const options = { cwd: home, clearEnv: true, env: { HOME: home, PATH: "/usr/bin:/bin" } };
  const version = new TextDecoder().decode(await capture([product, "--version"], options));
  if (!version.includes(VERSION)) throw new TaskError(`dxvt --version printed: ${version}`);
  // The last of these loads a TypeScript extension in the sandbox.
  for (const verb of ["new", "grant", "check"]) {
    await capture([product, "ext", verb, "trial"], options);
  }
}
