// How this process was started, and how to start another like it. There are three ways: from
// source, as `deno compile`'s product, and through the launcher that tools/build/ writes.

import manifest from "../../deno.json" with { type: "json" };

/** The release, as `--version` and XTVERSION report it. */
export const VERSION: string = manifest.version;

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

/** The name this program was started under: `dxvtc` for a link of that name, else `dxvt`. */
export function programName(): string {
  const path = Deno.env.get(LaunchVariable.name) ??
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
  const denoDir = Deno.env.get("DENO_DIR");
  // Compiled code serves only the flags that made it, and Deno keeps one version of a module's.
  if (denoDir) env.DENO_DIR = v8Flags === V8_FLAGS ? denoDir : `${denoDir}/other-flags`;
  env.DENO_V8_FLAGS = v8Flags.join(",");
  env[LaunchVariable.name] = "dxvt";
  for (let i = 0, rest = encodeBlock(environment); rest; i++) {
    env[LaunchVariable.environment + i] = rest.slice(0, ENVIRONMENT_PART_LENGTH);
    rest = rest.slice(ENVIRONMENT_PART_LENGTH);
  }
  if (Deno.build.standalone) return { argv: [Deno.execPath()], env };

  const script = decodeURIComponent(new URL(entryModule()).pathname);
  return { argv: [Deno.execPath(), "run", ...DENO_FLAGS, ...DETACHED_FLAGS, script], env };
}

/** From source this is main.ts even when a test is the main module. */
function entryModule(): string {
  const fromSource = import.meta.url.endsWith(".ts");
  return fromSource ? new URL("../../main.ts", import.meta.url).href : Deno.mainModule;
}

/** `deno task`, the shell and the shim through which npx starts it, and npx itself. */
const RUNNER = /^(\S*node )?(\S*sh -c )?\S*deno'? task\b|^npm exec\b/;

/** The process that the user started in order to run us: ourselves, unless a task runner did. */
function outermostRunner(): string {
  let outermost = "self";
  if (!Deno.env.has("INIT_CWD")) return outermost;
  let pid = String(Deno.ppid);
  while (RUNNER.test(readProcList(pid, "cmdline").join(" "))) {
    outermost = pid;
    pid = /^PPid:\s*(\d+)/m.exec(readProcList(pid, "status")[0] ?? "")?.[1] ?? "0";
  }
  return outermost;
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
  return new TextDecoder().decode(block).split("\0");
}

function encodeBlock(env: Record<string, string>): string {
  const entries = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  return new TextEncoder().encode(entries.join("\0") + "\0").toBase64();
}

function parseEntries(entries: string[]): Record<string, string> {
  const env: Record<string, string> = {};
  for (const entry of entries) {
    const equals = entry.indexOf("=");
    if (equals > 0) env[entry.slice(0, equals)] = entry.slice(equals + 1);
  }
  return env;
}
