// Reads as much of Perl's syntax as guessing needs.

/** The source of a pattern for a string in single or double quotes. */
export const STRING = String.raw`(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')`;

/** No call is this long, and a quote that was misread must not make a search slow. */
const MAX_CALL_LENGTH = 1000;

/** The source without its manual and its comments. Each line keeps its number. */
export function codeOf(source: string): string {
  const blank = (text: string): string => text.replace(/[^\n]+/g, "");
  return source.replace(/^__(?:END|DATA)__$[^]*/m, "")
    .replace(/^=[a-z][^]*?(?:^=cut\b.*|$(?![^]))/gm, blank)
    .replace(/^[ \t]*#.*|[ \t]#(?:[ \t].*)?$/gm, "");
}

/** The expressions between the commas from `at` on, up to the end of the list or statement. */
export function argumentsAt(code: string, at: number): string[] {
  const tokens = new RegExp(String.raw`${STRING}|=>|[\w$@%]+|[^]`, "g");
  const args = [""];
  let depth = 0;
  for (const [token] of code.slice(at, at + MAX_CALL_LENGTH).matchAll(tokens)) {
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token) && --depth < 0) break;
    if (depth === 0 && /^(?:;|or|and|if|unless)$/.test(token)) break;
    if (depth === 0 && (token === "," || token === "=>")) args.push("");
    else args[args.length - 1] += token;
  }
  return args.map((each) => each.trim()).filter(Boolean);
}

/** The text of an expression that is one string or bare word. */
export function literalOf(expression: string): string | undefined {
  if (/^\w+$/.test(expression)) return expression;
  return new RegExp(`^${STRING}$`).test(expression) ? expression.slice(1, -1) : undefined;
}
