// What a terminal's child is started with: its command, its folder and its environment.

import * as c from "../../../ffi/libc.ts";
import { type Config, isLight } from "../../config/mod.ts";
import type { Command } from "../../system/spawn.ts";
import { type Palette, Slot } from "../../vt/mod.ts";
import { type Origin, resolvePath } from "../origin.ts";

/** What describes the terminal that dxvt was started from, and would mislead our program. */
const STALE_VARIABLES = ["LINES", "COLUMNS", "TERMCAP", "DESKTOP_STARTUP_ID"];

/** The user's environment, with what tells a program of its terminal. */
export function childEnvironment(
  env: Origin["env"],
  config: Config,
  palette: Palette,
  display: string,
  window: number,
): Record<string, string> {
  // Editors read COLORFGBG to choose between their dark and light themes.
  const index = (name: "foreground" | "background"): string =>
    /^\s*(\d+)\s*$/.exec(config.setting(name)?.text ?? "")?.[1] ??
      (isLight(palette.get(Slot[name])) ? "15" : "0");
  const inherited = Object.entries(env).filter(([name]) => !STALE_VARIABLES.includes(name));
  return {
    ...Object.fromEntries(inherited),
    TERM: config.values.termName,
    COLORTERM: "truecolor",
    COLORFGBG: `${index("foreground")};${index("background")}`,
    WINDOWID: String(window),
    DISPLAY: display,
  };
}

/** The command of `-e`, or else the shell. Throws a one-line error. */
export function childCommand(
  origin: Origin,
  config: Config,
  env: Record<string, string>,
  warn: (message: string) => void,
): Omit<Command, "stdio"> {
  const { cwd } = origin;
  const chosen = chosenFolder(origin, config, warn);
  if (chosen !== undefined) env.PWD = chosen;
  const place = { env, cwd: chosen ?? (canEnter(cwd) ? cwd : "/") };
  const argv = config.commandLine.command;
  if (argv.length > 0) return { program: argv[0], argv, ...place };
  const shell = env.SHELL || "/bin/sh";
  const name = shell.slice(shell.lastIndexOf("/") + 1);
  return { program: shell, argv: [config.values.loginShell ? `-${name}` : name], ...place };
}

/** The folder of `chdir`. A bad flag is an error, but a bad resource never stops a terminal. */
function chosenFolder(
  origin: Origin,
  config: Config,
  warn: (message: string) => void,
): string | undefined {
  const { values: { chdir }, commandLine } = config;
  if (chdir === undefined) return undefined;
  const path = resolvePath(origin, chdir);
  if (canEnter(path)) return path;
  const problem = `cannot enter ${chdir}: ${c.describeErrno(c.errno())}`;
  if (commandLine.settings.has("chdir")) throw new Error(`${problem}; check -cd`);
  warn(`chdir: ${problem}; starting in ${origin.cwd}`);
}

/** Whether a process could make this its folder. If not, `errno` says why. */
export function canEnter(folder: string): boolean {
  return c.canAccess(`${folder}/.`, c.X_OK);
}
