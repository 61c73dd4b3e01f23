// The commands that only print: help, version, manual page, desktop entry and completion.

import { type CommandLine, parseCommandLine, UsageError } from "../config/command_line.ts";
import { currentFolder } from "../system/current_folder.ts";
import { extensionOptions } from "../extensions/catalog/options.ts";
import { programName, userEnvironment, VERSION } from "../system/launch.ts";
import { bashCompletion, zshCompletion } from "./completion.ts";
import { DESKTOP_FILE } from "./desktop_file.ts";
import { extensionEntry, helpText } from "./help.ts";
import { manualPage } from "./manual.ts";
import { referenceSections } from "./reference.ts";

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
  return print(DESKTOP_FILE);
}

/** `dxvt completion bash|zsh`. */
export function runCompletion(args: readonly string[]): number {
  const shell = args.join(" ");
  if (shell !== "bash" && shell !== "zsh") {
    throw new UsageError("completion needs a shell: dxvt completion bash, or zsh");
  }
  const options = extensionOptions(userEnvironment(), programName(), currentFolder());
  const declared = options(parseCommandLine([]));
  const entries = [
    ...referenceSections().flatMap(([, entries]) => entries),
    ...declared.map(extensionEntry),
  ];
  return print((shell === "bash" ? bashCompletion : zshCompletion)(entries));
}

function print(text: string): number {
  console.log(text);
  return 0;
}
