// The scopes: what each allows, how one is spelt, and whether a set of them covers a need.

/** What each scope allows, in the words that the user is asked with. */
export const SCOPES = {
  "screen-read": "read the screen and the scrollback",
  "screen-write": "change the screen, its fonts and its colours",
  "keys": "see and take all that you type, click and paste",
  "input": "type into the terminal, and so RUN ANY COMMAND",
  "selection": "read and change the selection and the clipboard",
  "window": "control the terminal's window",
  "x11": "control all windows on the display, and grab keys",
  "terminals": "open and set up terminals, and so RUN ANY COMMAND",
  "read": "read ALL your files",
  "write": "change ALL your files, and so RUN ANY COMMAND",
  "net": "connect to ANY host",
  "run": "RUN ANY COMMAND",
  "env": "read ALL environment variables",
  "sys": "read facts about the system, such as its name",
} as const;

/** A scope without its `=VALUE`. */
export type ScopeName = keyof typeof SCOPES;

/** The scopes that a value narrows, with what such a value looks like. */
const NARROWED: Partial<Record<ScopeName, { words: string; form: string; valid: RegExp }>> = {
  read: { words: "read", form: "a path that starts with / or ~", valid: /^(\/|~\/|~$)/ },
  write: { words: "change", form: "a path that starts with / or ~", valid: /^(\/|~\/|~$)/ },
  net: {
    words: "connect to",
    form: "HOST or HOST:PORT",
    valid: /^([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?$/i,
  },
  run: { words: "run", form: "a program's name or whole path", valid: /^(~?\/.+|[^/]+)$/ },
  env: { words: "read the variable", form: "NAME or PREFIX*", valid: /^\w+\*?$/ },
};

/** A refusal. It has the name of Deno's own, so that one `catch` serves for both. */
export class NotCapable extends Error {
  override name = "NotCapable";
}

/** The words of a refusal, with the line that would lift it. */
export function refusal(what: string, scope: string): string {
  return `${what} needs the scope "${scope}"; declare it with //:META:PERMISSION:${scope} REASON`;
}

/** A scope's name, and its value if it has one. */
export function splitScope(scope: string): [name: ScopeName, value?: string] {
  const equals = scope.indexOf("=");
  if (equals < 0) return [scope as ScopeName];
  return [scope.slice(0, equals) as ScopeName, scope.slice(equals + 1)];
}

/** What is wrong with a scope's spelling, or undefined if nothing is. */
export function spellingProblem(scope: string): string | undefined {
  // What the user is shown must be what is granted, so nothing may be invisible.
  if (/[\s\p{C}]/u.test(scope)) return "a scope holds no blank or control character";
  const [name, value] = splitScope(scope);
  if (!Object.hasOwn(SCOPES, name)) {
    return `"${name}" is not a scope; the scopes are ${Object.keys(SCOPES).join(", ")}`;
  }
  if (value === undefined) return undefined;
  const narrowed = NARROWED[name];
  if (!narrowed) return `${name} takes no value`;
  if (value.split("/").includes("..")) return `${scope}: a path may not hold ".."`;
  return narrowed.valid.test(value) ? undefined : `${scope}: the value must be ${narrowed.form}`;
}

/** Whether a well-spelt `HOST[:PORT]` can be one. */
function isAddress(value: string): boolean {
  return URL.canParse(`http://${value}`) && !/^\.|\.\./.test(value);
}

/**
 * Why a scope cannot be granted, or undefined if it can. This may grow stricter, but
 * {@link spellingProblem} may not: it decides whether a stored file is damaged.
 */
export function scopeProblem(scope: string): string | undefined {
  const [name, value] = splitScope(scope);
  return spellingProblem(scope) ??
    (name === "net" && value !== undefined && !isAddress(value)
      ? `${scope}: the value must be a host's name or address, and any port at most 65535`
      : undefined);
}

/** What a scope allows, in plain words. */
export function describeScope(scope: string): string {
  const [name, value] = splitScope(scope);
  if (value === undefined) return SCOPES[name];
  const isRoot = name !== "run" && value.startsWith("/") && normalizePath(value) === "/";
  return `${NARROWED[name]?.words} ${isRoot ? "every file" : value}`;
}

/** An absolute path without `.`, `..` or doubled slashes. */
export function normalizePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

/** Whether the normalized `path` is `folder` or lies in it. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || folder === "/" || path.startsWith(`${folder}/`);
}

/** The scopes that one extension holds. */
export class ScopeSet {
  /** Each name's values, or true where it holds without limit. */
  readonly #held = new Map<string, true | string[]>();
  readonly #home: string;

  /** `scopes` are well spelt; `home` is what `~` stands for in them. */
  constructor(scopes: Iterable<string>, home: string) {
    this.#home = home;
    for (const scope of scopes) {
      const [name, value] = splitScope(scope);
      const held = this.#held.get(name) ?? [];
      if (value === undefined) this.#held.set(name, true);
      else if (held !== true) this.#held.set(name, [...held, this.#resolve(name, value)]);
    }
    if (this.#held.has("x11")) this.#held.set("window", true);
  }

  /** Whether this covers `scope`. */
  has(scope: string): boolean {
    if (this.#held.get(scope) === true) return true;
    const [name, value] = splitScope(scope);
    const held = this.#held.get(name);
    if (held === true) return true;
    if (held === undefined || value === undefined) return false;
    const wanted = this.#resolve(name, value);
    return held.some((each) => {
      if (name === "read" || name === "write") return isWithin(wanted, each);
      if (name === "net" && wanted.replace(/:\d+$/, "") === each) return true;
      return name === "env" && each.endsWith("*")
        ? wanted.startsWith(each.slice(0, -1))
        : wanted === each;
    });
  }

  /** Throws {@link NotCapable} unless this covers all of `scopes`, which `what` needs. */
  require(what: string, scopes: readonly string[]): void {
    for (const scope of scopes) {
      if (!this.has(scope)) throw new NotCapable(refusal(what, scope));
    }
  }

  /** The values held of one scope, as a Deno permission: true for all, false for none. */
  permission(name: ScopeName): boolean | string[] {
    return this.#held.get(name) ?? false;
  }

  #resolve(name: ScopeName, value: string): string {
    if (name === "net") return value.toLowerCase();
    const path = /^~(\/|$)/.test(value) ? this.#home + value.slice(1) : value;
    return name === "read" || name === "write" ? normalizePath(path) : path;
  }
}
