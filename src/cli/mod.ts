// The commands that only print: help, version, manual page, desktop entry and completion.

import { type CommandLine, parseCommandLine, UsageError } from "../config/command_line.ts";
import { currentFolder } from "../system/current_folder.ts";
import { extensionOptions } from "../extensions/catalog/options.ts";
import { programName, userEnvironment, VERSION } from "../system/launch.ts";
import { completionScript, isShell } from "./completion.ts";
import { desktopFile } from "./desktop_file.ts";
import { extensionEntry, helpText } from "./help.ts";
import { manualPage } from "./manual.ts";

/** Answers `-help`, `--help` or `--version`. */
export function printRequest(
  commandLine: CommandLine,
  env: Readonly<Record<string, string>>,
  name: string,
): number {
  if (commandLine.request === "version") return print(`dxvt ${VERSION}`);
  const declared = extensionOptions(env, name, currentFolder())(commandLine);
  return print(helpText(commandLine.request === "help", declared));
}

/** `dxvt manual`. */
export function runManual(args: readonly string[]): number {
  if (args.length > 0) {
    throw new UsageError("manual takes no arguments; try: dxvt manual | man -l -");
  }
  return print(manualPage());
}

/** `dxvt desktop-file`. */
export function runDesktopFile(args: readonly string[]): number {
  if (args.length > 0) throw new UsageError("desktop-file takes no arguments; it prints the file");
  return print(desktopFile());
}

/** `dxvt completion bash|zsh|fish`. */
export function runCompletion(args: readonly string[]): number {
  const shell = args.join(" ");
  if (!isShell(shell)) {
    throw new UsageError("completion needs a shell: dxvt completion bash, or zsh, or fish");
  }
  const options = extensionOptions(userEnvironment(), programName(), currentFolder());
  const declared = options(parseCommandLine([]));
  return print(completionScript(shell, declared.map(extensionEntry)));
}

function print(text: string): number {
  console.log(text);
  return 0;
}
