// `dxvt install` and `dxvt uninstall`.

import { parseArgs } from "node:util";
import { resolve } from "node:path";
import { UsageError } from "../../config/command_line.ts";
import { runtimePath } from "../../system/cache.ts";
import { currentFolder } from "../../system/current_folder.ts";
import { FROM_SOURCE, userEnvironment, VERSION } from "../../system/launch.ts";
import { SUBCOMMANDS } from "../reference.ts";
import { install, isInstalled, uninstall } from "./prefix.ts";

const OPTIONS = {
  "prefix": { type: "string" },
  "urxvt-links": { type: "boolean" },
  "help": { type: "boolean", short: "h" },
} as const;

/** `dxvt install [--prefix DIR] [--urxvt-links]`. */
export function runInstall(args: readonly string[]): number {
  const flags = parse("install", args);
  if (flags === undefined) return 0;
  if (FROM_SOURCE) throw new Error("only a build can be installed; run deno task build first");
  const prefix = resolvePrefix(flags.prefix);
  explaining(`cannot install in ${prefix}`, () => install(prefix, flags.links));
  console.log("%s", `Installed dxvt ${VERSION} as ${resolve(prefix, "bin/dxvt")}.`);
  const path = userEnvironment().PATH?.split(":") ?? [];
  if (!path.some((folder) => resolve("/", folder) === resolve(prefix, "bin"))) {
    console.log("That folder is not on your PATH; add it, to start dxvt by its name.");
  }
  return 0;
}

/** `dxvt uninstall [--prefix DIR]`. An installed dxvt removes itself, wherever it is. */
export function runUninstall(args: readonly string[]): number {
  const flags = parse("uninstall", args);
  if (flags === undefined) return 0;
  const own = resolve(runtimePath(), "../../../..");
  const prefix = resolvePrefix(flags.prefix ?? (isInstalled(own) ? own : undefined));
  if (!isInstalled(prefix)) {
    throw new Error(
      `dxvt install has put nothing in ${prefix}; give --prefix, or use your package manager`,
    );
  }
  explaining(`cannot uninstall from ${prefix}`, () => uninstall(prefix));
  console.log("%s", `Removed dxvt from ${prefix}. Your settings and extensions are kept.`);
  return 0;
}

/** Undefined if the help was asked for, and has been printed. */
function parse(
  command: string,
  args: readonly string[],
): { prefix?: string; links: boolean } | undefined {
  const [, synopsis, help] = SUBCOMMANDS.find(([name]) => name === command)!;
  const usage = `dxvt ${command} ${synopsis}`;
  try {
    const { values } = parseArgs({ args: [...args], options: OPTIONS });
    if (values.help) return void console.log(`Usage: ${usage}\n\n${help}`);
    const { prefix, "urxvt-links": links = false } = values;
    if (prefix === "") throw new Error("--prefix needs a folder");
    if (links && command !== "install") throw new Error("Unknown option '--urxvt-links'");
    return { prefix, links };
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}; usage: ${usage}`);
  }
}

function resolvePrefix(given = "~/.local"): string {
  // A shell leaves the tilde of --prefix=~/opt alone.
  const expanded = given.replace(/^~(?=\/|$)/, () => {
    const home = userEnvironment().HOME;
    if (!home) throw new Error("HOME is not set; set it, or give --prefix");
    return home;
  });
  const prefix = resolve(currentFolder(), expanded);
  // Deno runs nothing from the first kind, and a desktop file cannot name the second.
  if (!prefix.isWellFormed() || /\p{Cc}/u.test(prefix)) {
    throw new Error("the prefix must be UTF-8, without control characters; give another --prefix");
  }
  return prefix;
}

function explaining(what: string, act: () => void): void {
  try {
    act();
  } catch (error) {
    const denied = error instanceof Deno.errors.PermissionDenied;
    const cure = denied ? "; run this as root, or give a --prefix of yours" : "";
    throw new Error(`${what}: ${(error as Error).message}${cure}`);
  }
}
