// Writes dist/dxvt, one file that runs where there is no Deno.

import { dirname } from "node:path";
import { HEAP_LIMIT_MB } from "../../src/extensions/hosts/limits/watchdog.ts";
import { DENO_FLAGS, V8_FLAGS } from "../../src/system/launch.ts";
import { bundle } from "./bundle.ts";
import { pack } from "./pack.ts";
import { tryOut } from "./trial.ts";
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
    const compiled = !offline && await compile(`${work}/bundle`, product) &&
      await passes(product, work);
    if (!compiled) {
      await pack(`${work}/bundle`, product, dist);
      await tryOut(product, work);
    }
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
    // The product has one set of flags, for terminals and hosts alike.
    `--v8-flags=${V8_FLAGS},--max-old-space-size=${HEAP_LIMIT_MB}`,
    // It would lie in the temporary folder, where another user can put one first.
    "--no-code-cache",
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

/** False if the compiled product fails its trial. */
async function passes(product: string, work: string): Promise<boolean> {
  try {
    await tryOut(product, work);
    return true;
  } catch (error) {
    if (!(error instanceof TaskError)) throw error;
    console.error(
      `deno compile's product will not do, so this build packs the running Deno: ${error.message}`,
    );
    return false;
  }
}
