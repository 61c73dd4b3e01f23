// What counts as a URL, and what opens one.

import type { Package, Terminal } from "dxvt";
import { commandLine } from "./command_line.ts";
import type { Target } from "./finder.ts";
import { type Notice, reasonOf } from "./notice.ts";
import { Pattern } from "./perl/pattern.ts";
import { namedTarget } from "./resources.ts";

/** Brackets belong to a URL only in pairs, and the punctuation of a sentence does not end one. */
const URL_PATTERN = `(?x)
  (?: (?i:https?|ftp|file|gopher|gemini|news):// | mailto: | \\bwww\\.(?=\\w) )
  (?: (?: [.,:;!?|]* | ' )
      (?: [-\\w@/&=%$+*~\\#] | \\( [^\\s()<>"]* \\) | \\[ [-\\w:.%]* \\] ) )+`;

let urlPattern: Pattern | undefined;

/** The pattern for URLs. */
export function urlTarget(dxvt: Package): Target {
  return namedTarget(dxvt, "the URL pattern", urlPattern ??= new Pattern(URL_PATTERN));
}

/** The command that opens URLs. */
export function urlLauncher(term: Terminal): string {
  return term.xResource("url-launcher") ?? term.xResource("urlLauncher") ?? "sensible-browser";
}

/** Starts `command` on a match, whose text and groups are `groups`, or says why it could not. */
export function launch(
  term: Terminal,
  notice: Notice,
  command: string,
  groups: readonly string[],
): void {
  try {
    const [program, ...args] = commandLine(command, groups);
    if (term.execAsync(program, ...args) === undefined) throw new Error(`${program} did not start`);
  } catch (error) {
    notice.fail(`${reasonOf(error)}; check the launcher, or set url-launcher`);
  }
}
