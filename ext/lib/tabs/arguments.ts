// The command line of a tab: the window's, with `tab-arguments` in place of its `-e`.

import { shellWords } from "../command_line.ts";

function quoted(words: readonly string[]): string {
  return words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
}

/** The arguments for the tab that opens after `count` others. Throws if a quote is not closed. */
export function tabArguments(
  windowArguments: readonly string[],
  template: string,
  count: number,
  env: Readonly<Record<string, string | undefined>>,
): string[] {
  const at = windowArguments.includes("-e") ? windowArguments.indexOf("-e") : Infinity;
  const command = windowArguments.slice(at);
  const expansions: Record<string, string | undefined> = {
    "%": "%",
    "e": quoted(command),
    "E": quoted(command.length > 1 ? command.slice(1) : [env.SHELL || "/bin/sh"]),
    "n": String(count),
    // The process whose folder to take; a tab opens there anyway, so it is given as unknown.
    "p": "-1",
    "~": quoted([env.HOME || "/"]),
  };
  const own = shellWords(template.replace(/%(.)/gs, (_, letter) => expansions[letter] ?? ""));
  return [...windowArguments.slice(0, at), ...own];
}
