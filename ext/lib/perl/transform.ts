// Perl snippets that edit `$_` with `s///`, `tr///` and `y///`. They are read as data, never run.

import { PatternTooSlow } from "./backtracker.ts";
import { Pattern } from "./pattern.ts";
import { compileReplacement, type Replacement } from "./replacement.ts";
import { PerlError, Scanner, unsupported } from "./scanner.ts";
import { compileTransliteration } from "./transliteration.ts";

/** Gives the edited text, or undefined if nothing in `text` matched. May throw `PatternTooSlow`. */
export type Transform = (text: string) => string | undefined;

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** ``s//$`/g`` squares the length of a text; this is where such growth is stopped. */
const MAX_GROWTH = 1 << 22;

/** Reads up to the delimiter that matches `opener`. Brackets nest; escapes stay as written. */
function readDelimited(scanner: Scanner, opener: string): string {
  const closer = CLOSERS[opener] ?? opener;
  let text = "";
  for (let depth = 1;;) {
    const piece = scanner.take(/^\\?./s)?.[0];
    if (piece === undefined) throw new PerlError(`the closing ${closer} is missing`);
    if (piece === closer && --depth === 0) return text;
    if (piece === opener) depth++;
    text += piece;
  }
}

function compileSubstitution(pattern: Pattern, replacement: Replacement, all: boolean): Transform {
  return (text) => {
    let result: string | undefined;
    let copied = 0;
    for (const match of pattern.matches(text)) {
      result = (result ?? "") + text.slice(copied, match.start) + replacement(text, match);
      copied = match.end;
      if (result.length > text.length + MAX_GROWTH) throw new PatternTooSlow();
      if (!all) break;
    }
    return result === undefined ? undefined : result + text.slice(copied);
  };
}

function readStatement(scanner: Scanner): Transform {
  const start = scanner.take(/^(?:\$_\s*=~\s*)?(s|tr|y)\s*([^\w\s])/);
  if (!start) unsupported(`Perl code other than s/// and tr/// (${scanner.rest})`);
  const [, operator, opener] = start;
  const left = readDelimited(scanner, opener);
  const second = opener in CLOSERS ? scanner.take(/^\s*([^\w\s])/)?.[1] : opener;
  if (!second) throw new PerlError(`${operator}${opener}…${CLOSERS[opener]} has no second part`);
  const right = readDelimited(scanner, second);
  const flags = scanner.take(/^[a-z]*/)![0];
  if (operator !== "s") return compileTransliteration(left, right, flags);
  if (flags.includes("e")) unsupported("the flag e, which runs Perl code,");
  // `o` only tells Perl to compile the pattern once, as we do anyway.
  const pattern = new Pattern(left, flags.replace(/[go]/g, ""));
  const replacement = second === "'"
    ? () => right.replace(/\\([\\'])/g, "$1")
    : compileReplacement(right, pattern);
  return compileSubstitution(pattern, replacement, flags.includes("g"));
}

/**
 * Compiles statements joined by `;`, or throws a `PerlError` that names the construct.
 *
 * ```ts
 * compileTransform("s/(\\d+)/<$1>/g; tr/a-z/A-Z/")("line 12"); // "LINE <12>"
 * ```
 */
export function compileTransform(source: string): Transform {
  const scanner = new Scanner(source.trim());
  const statements: Transform[] = [];
  do statements.push(readStatement(scanner)); while (scanner.take(/^\s*;\s*/) && !scanner.done);
  if (!scanner.done) unsupported(`Perl code after the statement (${scanner.rest.trim()})`);
  return (text) =>
    statements.reduce<string | undefined>(
      (edited, statement) => statement(edited ?? text) ?? edited,
      undefined,
    );
}
