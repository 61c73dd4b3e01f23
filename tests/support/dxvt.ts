// Starts the program under test: main.ts, or the executable that DXVT names.

import { resolve } from "node:path";
import { DENO_FLAGS, LaunchVariable } from "../../src/system/launch.ts";
import { PROJECT_ROOT } from "../../tools/command.ts";
import type { Display } from "./display.ts";
import { ENVIRONMENT } from "./environment.ts";
import { createHome, type Home } from "./home.ts";
import { type Process, type Result, spawn } from "./process.ts";

export interface DxvtOptions {
  home?: Home;
  /** Without one, DISPLAY is unset. */
  display?: Display;
  /** Added to a small, fixed environment; undefined removes a variable. */
  env?: Record<string, string | undefined>;
  /** By default, HOME. */
  cwd?: string;
  /** The name to start it under, such as `dxvtc`. */
  name?: string;
  /** Another program to start in its place, such as `urxvt`, to compare with. */
  executable?: string;
  /** A command that runs it, such as `["prlimit", "--nofile=20"]`. */
  wrapper?: string[];
  input?: string | Uint8Array;
}

/** Starts dxvt with exactly these arguments. */
export function spawnDxvt(args: string[], options: DxvtOptions & { home: Home }): Process {
  const { home, name, input, wrapper = [], cwd = home.path } = options;
  const env: Record<string, string | undefined> = {
    ...ENVIRONMENT,
    HOME: home.path,
    XDG_RUNTIME_DIR: home.path,
    SHELL: "/bin/sh",
    DISPLAY: options.display?.name,
    ...options.env,
  };
  let executable = options.executable ?? Deno.env.get("DXVT");
  if (executable?.includes("/")) executable = resolve(executable);
  let program;
  if (executable) {
    program = [name ? link(executable, home, name) : executable];
  } else {
    program = [Deno.execPath(), "run", "--quiet", ...DENO_FLAGS, `${PROJECT_ROOT}/main.ts`];
    env[LaunchVariable.name] = name;
  }
  const defined = Object.entries(env).filter((entry): entry is [string, string] =>
    entry[1] !== undefined
  );
  return spawn([...wrapper, ...program, ...args], { env: Object.fromEntries(defined), cwd, input });
}

function link(executable: string, home: Home, name: string): string {
  const path = `${Deno.makeTempDirSync({ dir: home.path, prefix: ".bin" })}/${name}`;
  Deno.symlinkSync(executable, path);
  return path;
}

/** Runs dxvt to its end: for subcommands, `--help` and refusals. */
export async function runDxvt(args: string[], options: DxvtOptions = {}): Promise<Result> {
  using ownHome = options.home ? undefined : createHome();
  await using process = spawnDxvt(args, { ...options, home: options.home ?? ownHome! });
  return await process.result();
}
