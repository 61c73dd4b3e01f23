// The right-hand side of Perl's `s///`: a double-quoted string that refers to the match.

import { quoteMeta } from "./parse_pattern.ts";
import { groupText, type Match, type Pattern } from "./pattern.ts";
import { PerlError, Scanner, unsupported } from "./scanner.ts";

/** Makes the text that takes the place of `match` in `text`. */
export type Replacement = (text: string, match: Match) => string;

function changeFirst(text: string, change: (first: string) => string): string {
  return text.replace(/^./su, change);
}

/** `\Q`, `\U` and `\L` last until `\E`; `\u` and `\l` change one character. */
const CHANGES: Record<string, (text: string) => string> = {
  Q: quoteMeta,
  U: (text) => text.toUpperCase(),
  L: (text) => text.toLowerCase(),
  u: (text) => changeFirst(text, CHANGES.U),
  l: (text) => changeFirst(text, CHANGES.L),
};

/** Far beyond any written replacement, and far below what would exhaust the call stack. */
const MAX_CHANGES = 100;

function readVariable(scanner: Scanner, pattern: Pattern): Replacement | undefined {
  if (scanner.skip("$`")) return (text, match) => text.slice(0, match.start);
  if (scanner.skip("$'")) return (text, match) => text.slice(match.end);
  if (scanner.skip("$&")) return (text, match) => groupText(text, match, 0);
  const found = scanner.take(/^(?:\$([1-9]\d*)|\$\{([1-9]\d*)\}|\\([1-9])(?!\d)|\$\+\{(\w+)\})/);
  if (found) {
    const group = found[4] ? pattern.names.get(found[4]) : Number(found.slice(1).join(""));
    if (group === undefined) throw new PerlError(`${found[0]} names no group of the pattern`);
    return (text, match) => groupText(text, match, group);
  }
  const other = scanner.take(/^(?:[$@]\{[^}]*\}?|\$\w+|@[a-zA-Z_]\w*|\$\S)/);
  return other ? unsupported(`the variable ${other[0]}`) : undefined;
}

/** Reads to the end or, under the changes listed in `open`, to what ends the last of them. */
function readParts(scanner: Scanner, pattern: Pattern, open: string): Replacement {
  if (open.length > MAX_CHANGES) unsupported(`more than ${MAX_CHANGES} changes of case`);
  const parts: Replacement[] = [];
  const span = open.replace(/[ul]/g, "").at(-1);
  while (!scanner.done) {
    // \L\u means \u\L, and a new \U or \L ends the one before.
    scanner.rest = scanner.rest.replace(/^(\\L)(\\u)|^(\\U)(\\l)/, "$2$1$4$3");
    if ((span === "U" || span === "L") && /^\\[UL]/.test(scanner.rest)) break;
    if (span && open.at(-1) !== span && scanner.rest.startsWith("\\E")) break;
    if (scanner.skip("\\E")) {
      if (span) break;
      continue;
    }
    const change = scanner.take(/^\\([QULul])/)?.[1];
    if (change) {
      const inner = readParts(scanner, pattern, open + change);
      parts.push((text, match) => CHANGES[change](inner(text, match)));
      continue;
    }
    const variable = readVariable(scanner, pattern);
    if (variable) {
      parts.push(variable);
      continue;
    }
    const code = scanner.character();
    parts.push(() => String.fromCodePoint(code));
  }
  return (text, match) => parts.map((part) => part(text, match)).join("");
}

/** Compiles the replacement `source` for matches of `pattern`, or throws a `PerlError`. */
export function compileReplacement(source: string, pattern: Pattern): Replacement {
  return readParts(new Scanner(source), pattern, "");
}
