// Runs one of Deno's own subcommands, which all builds but the compiled one carry with them.

import { runtimePath } from "../../system/cache.ts";
import { RUNTIME_SETTINGS, RUNTIME_VARIABLES } from "../../system/launch.ts";
import type { Context } from "./context.ts";

/** Gives what it says of a failure, or "" for success. Throws `NotFound` where there is no Deno. */
export async function runDeno({ env }: Context, args: string[], cwd: string): Promise<string> {
  const users = Object.entries(env)
    .filter(([name, value]) => !RUNTIME_VARIABLES.includes(name) && value.isWellFormed());
  const { DENO_UNSTABLE_LAZY_DYNAMIC_IMPORTS: _, ...settings } = RUNTIME_SETTINGS;
  const { success, code, stderr } = await new Deno.Command(
    Deno.build.standalone ? "deno" : runtimePath(),
    {
      args,
      cwd,
      clearEnv: true,
      env: { ...Object.fromEntries(users), ...settings, NO_COLOR: "1" },
    },
  ).output();
  return success ? "" : new TextDecoder().decode(stderr).trim() || `deno exited with ${code}`;
}

/** A temporary folder, which goes when this is disposed of. */
export function scratchFolder(): Disposable & { readonly path: string } {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "dxvt-ext-" }));
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}
