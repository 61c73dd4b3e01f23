// How this process was started, and how to start another like it. There are three ways: from
// source, as `deno compile`'s product, and through a launcher of src/cli/install/launcher.ts.

import * as c from "../../ffi/libc.ts";
import { libc } from "../../ffi/libc.ts";
import { cString, decodeLosslessly, readCStringLosslessly, Struct } from "../../ffi/memory.ts";
import manifest from "../../deno.json" with { type: "json" };
import { CACHED_FILES, restoreCache, runtimePath } from "./cache.ts";

/** The release, as `--version` and XTVERSION report it. */
export const VERSION: string = manifest.version;

/** Whether this is the TypeScript source, and not a build. */
export const FROM_SOURCE: boolean = import.meta.url.endsWith(".ts");

/** Whether this is one of a daemon's threads, each of which loads the program anew. */
export const ON_DISPLAY_THREAD: boolean = "WorkerGlobalScope" in globalThis;

/** The flags of `deno run` and `deno compile` that dxvt needs, however it is started. */
export const DENO_FLAGS: readonly string[] = [
  "-A",
  "--no-prompt",
  "--no-remote",
  "--no-npm",
  "--unstable-worker-options",
];

/** Flags that keep `deno run` from heeding the folder that it happens to be started in. */
export const DETACHED_FLAGS: readonly string[] = ["--quiet", "--no-config", "--no-lock"];

/** V8's flags in the build. */
export const V8_FLAGS: readonly string[] = [
  // Deno fills its code cache before it runs a module, so only what is compiled eagerly gets in.
  "--no-lazy",
  // A young generation of 4 MB takes a whole start without a collection, and need never be larger:
  // the hot path does not allocate.
  "--min-semi-space-size=4",
  "--max-semi-space-size=4",
  // An idle process never collects by itself, and would keep a closed window's scrollback.
  "--expose-gc",
];

/** Variables by which a launcher tells us what it had to change. No child inherits them. */
export const LaunchVariable = {
  /** The path that the user ran. */
  name: "DXVT_LAUNCH_NAME",
  /** The user's soft limit on open files, which Deno raises before our first line. */
  fileLimit: "DXVT_LAUNCH_FILE_LIMIT",
  cachedFiles: CACHED_FILES,
  /**
   * With 0, 1 and so on appended: the parts of the user's environment block in base 64, taken
   * before any shell or runtime touched it.
   */
  environment: "DXVT_LAUNCH_ENVIRONMENT_",
} as const;

/** The length of those parts. Linux refuses to pass on a variable of 128 KiB. */
export const ENVIRONMENT_PART_LENGTH = 100_000;

/** What a user sets for their own programs, and Deno would apply to us. Children still get it. */
export const RUNTIME_VARIABLES: readonly string[] = [
  "DENO_AUDIT_PERMISSIONS",
  "DENO_COMPAT",
  "DENO_COVERAGE_DIR",
  "DENO_LOG",
  "DENO_PERMISSION_BROKER_PATH",
  "DENO_V8_FLAGS",
  "NODE_CHANNEL_FD",
  "NODE_OPTIONS",
  "OTEL_DENO",
];

/**
 * Turns off what Deno would do for a developer: seek a `node`, a package.json and updates, and read
 * every module that might be imported later.
 */
export const RUNTIME_SETTINGS: Readonly<Record<string, string>> = {
  DENO_DISABLE_NODE_SHIM: "1",
  DENO_NO_PACKAGE_JSON: "1",
  DENO_NO_UPDATE_CHECK: "1",
  DENO_UNSTABLE_LAZY_DYNAMIC_IMPORTS: "1",
};

/** A program with its arguments, and the whole of its environment. */
export interface Command {
  argv: string[];
  env: Record<string, string>;
}

/** A variable of this process. `Deno.env.get` throws on one that is not UTF-8. */
export function ownVariable(name: string): string | undefined {
  const value = libc.getenv(cString(name));
  return value === null ? undefined : readCStringLosslessly(value);
}

/** Sets or removes a variable of this process, for the sake of a C library. */
export function setOwnVariable(name: string, value: string): void {
  libc.setenv(cString(name), cString(value), 1);
}

/** The arguments after the program's name, with the bytes that Deno replaced as not UTF-8. */
export function programArguments(): string[] {
  const args = Deno.args.some((arg) => arg.includes("\ufffd"))
    ? readProcList("self", "cmdline").slice(-Deno.args.length - 1, -1)
    : Deno.args;
  // `deno task start -- -e true` passes its separator on.
  return FROM_SOURCE && args[0] === "--" ? args.slice(1) : args;
}

/** The name this program was started under: `dxvtc` for a link of that name, else `dxvt`. */
export function programName(): string {
  const path = ownVariable(LaunchVariable.name) ??
    (Deno.build.standalone ? readProcList("self", "cmdline")[0] : undefined);
  return path?.slice(path.lastIndexOf("/") + 1) || "dxvt";
}

/**
 * The environment as the user had it: without what our launcher, `deno task` or npx added, and
 * with what they replaced. Every child's environment starts from this, never from `Deno.env`.
 */
export function userEnvironment(): Record<string, string> {
  const parts = [];
  for (let part; (part = Deno.env.get(LaunchVariable.environment + parts.length)) !== undefined;) {
    parts.push(part);
  }
  const entries = parts.length > 0
    ? splitBlock(Uint8Array.fromBase64(parts.join("")))
    : readProcList(outermostRunner(), "environ");
  const env = entries.length > 0 ? parseEntries(entries) : Deno.env.toObject();
  delete env[LaunchVariable.name];
  return env;
}

/** The soft limit on open files that the user gave. With no launcher, our parent's stands in. */
export function userFileLimit(): number {
  const told = Deno.env.get(LaunchVariable.fileLimit);
  if (told) return Number(told);
  const limit = new Struct(c.rlimit.sizeof);
  const known = libc.prlimit(parentOf(outermostRunner()), c.RLIMIT_NOFILE, null, limit.bytes) === 0;
  return known ? limit.long(c.rlimit.rlim_cur) : c.FD_SETSIZE;
}

/** The folder of main.ts or main.js, even when a test is the main module. */
export const CODE_FOLDER: string = import.meta.dirname!.replace(
  FROM_SOURCE ? /\/src\/system$/ : "",
  "",
);

/**
 * How to start this program again. Append a subcommand or options to `argv`, and give the process
 * `env` and nothing more; its `userEnvironment()` is then `environment`.
 */
export function selfCommand(
  environment: Record<string, string> = userEnvironment(),
  v8Flags: readonly string[] = V8_FLAGS,
): Command {
  const env = { ...environment, ...RUNTIME_SETTINGS };
  for (const name of RUNTIME_VARIABLES) delete env[name];
  const denoDir = ownVariable("DENO_DIR");
  if (denoDir) env.DENO_DIR = denoDir;
  env.DENO_V8_FLAGS = v8Flags.join(",");
  env[LaunchVariable.name] = "dxvt";
  env[LaunchVariable.fileLimit] = String(userFileLimit());
  const cachedFiles = Deno.env.get(LaunchVariable.cachedFiles);
  if (cachedFiles) env[LaunchVariable.cachedFiles] = cachedFiles;
  for (let i = 0, rest = encodeBlock(environment); rest; i++) {
    env[LaunchVariable.environment + i] = rest.slice(0, ENVIRONMENT_PART_LENGTH);
    rest = rest.slice(ENVIRONMENT_PART_LENGTH);
  }
  if (Deno.build.standalone) return { argv: [runtimePath()], env };

  restoreCache();
  const script = `${CODE_FOLDER}/main.${FROM_SOURCE ? "ts" : "js"}`;
  return { argv: [runtimePath(), "run", ...DENO_FLAGS, ...DETACHED_FLAGS, script], env };
}

/** `deno task`, the shell and the shim through which npx starts it, and npx itself. */
const RUNNER = /^(\S*node )?(\S*sh -c )?\S*deno'? task\b|^npm exec\b/;

/** The process that the user started in order to run us: ourselves, unless a task runner did. */
function outermostRunner(): string {
  let outermost = "self";
  if (!Deno.env.has("INIT_CWD")) return outermost;
  let pid = String(parentOf("self"));
  while (RUNNER.test(readProcList(pid, "cmdline").join(" "))) {
    outermost = pid;
    pid = String(parentOf(pid));
  }
  return outermost;
}

function parentOf(pid: string): number {
  return Number(/^PPid:\s*(\d+)/m.exec(readProcList(pid, "status")[0] ?? "")?.[1] ?? 0);
}

/** The NUL-separated strings of a file in /proc; none if the process or /proc is missing. */
function readProcList(pid: string, file: string): string[] {
  try {
    return splitBlock(Deno.readFileSync(`/proc/${pid}/${file}`));
  } catch {
    return [];
  }
}

function splitBlock(block: Uint8Array): string[] {
  return decodeLosslessly(block).split("\0");
}

function encodeBlock(env: Record<string, string>): string {
  const entries = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  return cString(entries.join("\0")).toBase64();
}

function parseEntries(entries: string[]): Record<string, string> {
  const env: Record<string, string> = {};
  for (const entry of entries) {
    const equals = entry.indexOf("=");
    if (equals > 0) env[entry.slice(0, equals)] = entry.slice(equals + 1);
  }
  return env;
}
