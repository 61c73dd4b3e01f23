// What counts as a URL, and what opens one.

import type { Package, Terminal } from "dxvt";
import { commandLine } from "./command_line.ts";
import type { Target } from "./finder.ts";
import { type Notice, reasonOf } from "./notice.ts";
import { Pattern } from "./perl/pattern.ts";
import { namedTarget } from "./resources.ts";

/** A pattern for text between brackets, in which there may be further pairs. */
function paired(open: string, close: string): string {
  const plain = `[^\\s\\${open}\\${close}<>"]`;
  return `\\${open} (?: ${plain} | \\${open} ${plain}* \\${close} )* \\${close}`;
}

/** Brackets belong to a URL only in pairs, and the punctuation of a sentence does not end one. */
const URL_PATTERN = `(?x)
  (?: (?i:https?|s?ftp|ftps|file|git|ssh|ircs?|gopher|gemini|news):// | mailto: | \\bwww\\.(?=\\w) )
  (?: (?: [.,:;!?|]* | ' )
      (?: [-\\w@/&=%$+*~^\\#] | ${paired("(", ")")} | ${paired("[", "]")} | ${
  paired("{", "}")
} ) )+`;

/** urxvt's default, which only Debian has, and then everyone else's. */
const USUAL_LAUNCHERS = ["sensible-browser", "xdg-open"];

let urlPattern: Pattern | undefined;

/** The pattern for URLs. */
export function urlTarget(dxvt: Package): Target {
  return namedTarget(dxvt, "the URL pattern", urlPattern ??= new Pattern(URL_PATTERN));
}

/**
 * Starts `command`, or else the user's URL launcher, on a match whose text and groups are `groups`.
 * If it cannot, it says why.
 */
export function launch(
  term: Terminal,
  notice: Notice,
  groups: readonly string[],
  command = term.xResource("url-launcher") || term.xResource("urlLauncher"),
): void {
  const start = (launcher: string) => {
    const [program, ...args] = commandLine(launcher, groups);
    return term.execAsync(program, ...args) !== undefined;
  };
  const launchers = command ? [command] : USUAL_LAUNCHERS;
  try {
    if (!launchers.some(start)) throw new Error(`${launchers.join(" and ")} did not start`);
  } catch (error) {
    notice.fail(`${reasonOf(error)}; check the launcher, or set url-launcher`);
  }
}
