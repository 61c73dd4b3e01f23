// The C preprocessor's macros, as far as resource files use them.

interface Macro {
  readonly parameters?: readonly string[];
  readonly body: string;
}

/** A quoted string, an escape, a number, a name, or any one character. */
const TOKEN = /"(?:[^"\\]|\\.)*"|\\.|\w+|[^]/g;

/** Macros can double their text at each level, so one line's expansion is cut off here. */
const MAX_EXPANSIONS = 1000;
const MAX_LENGTH = 1 << 16;

/** The macros in force at one point of a file. */
export class Macros {
  readonly #macros = new Map<string, Macro>();
  #budget = 0;

  /** Takes what follows `#define`. Throws a `SyntaxError`. */
  define(definition: string): void {
    const match = /^([a-z_]\w*)(?:\(([^)]*)\))?\s*(.*)$/is.exec(definition);
    if (!match) throw new SyntaxError("#define needs a name");
    const parameters = match[2]?.split(",").map((name) => name.trim());
    this.#macros.set(match[1], { parameters, body: match[3] });
  }

  undefine(name: string): void {
    this.#macros.delete(name);
  }

  has(name: string): boolean {
    return this.#macros.has(name);
  }

  /** `text` with its macros replaced. Throws a `SyntaxError`. */
  expand(text: string): string {
    this.#budget = MAX_EXPANSIONS;
    return this.#expand(text, []);
  }

  /** As in C, a macro is left alone within its own expansion: those are `active`. */
  #expand(text: string, active: readonly string[]): string {
    if (!text.match(/\w+/g)?.some((word) => this.has(word))) return text;
    const tokens: string[] = text.match(TOKEN) ?? [];
    let result = "";
    for (let token = tokens.shift(); token !== undefined; token = tokens.shift()) {
      const macro = active.includes(token) ? undefined : this.#macros.get(token);
      const args = macro?.parameters ? takeArguments(tokens) : [];
      if (!macro || !args) {
        result += token;
        continue;
      }
      if (--this.#budget < 0 || result.length > MAX_LENGTH) {
        throw new SyntaxError(`the macro ${token} expands to too much text`);
      }
      const values = args.map((arg) => this.#expand(arg, active));
      const body = macro.body
        .replace(TOKEN, (word) => values[macro.parameters?.indexOf(word) ?? -1] ?? word)
        .split("##").map((part) => part.trim()).join("");
      if (body.length > MAX_LENGTH) throw new SyntaxError(`the macro ${token} is too long`);
      result += this.#expand(body, [...active, token]);
    }
    return result;
  }
}

/** Removes `(a, b)` from the front of `tokens` and gives its parts; undefined if it is not there. */
function takeArguments(tokens: string[]): string[] | undefined {
  const open = tokens.findIndex((token) => token.trim() !== "");
  if (tokens[open] !== "(") return undefined;
  const args = [""];
  for (let at = open + 1, depth = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token === ")" && depth === 0) {
      tokens.splice(0, at + 1);
      return args.map((arg) => arg.trim());
    }
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (token === "," && depth === 0) args.push("");
    else args[args.length - 1] += token;
  }
  return undefined;
}
