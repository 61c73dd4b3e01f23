// Works out from the text of a module which scopes it uses, and which hooks it names.

import { MEMBERS } from "../../../extensions/members/mod.ts";
import { scopeToSet } from "../../../extensions/members/settings.ts";
import { HOOK_SCOPES } from "../../../extensions/trust/hook_scopes.ts";
import { scopeProblem } from "../../../extensions/trust/scopes.ts";
import type { HookName } from "../../../terminal/hooks.ts";

/** A place in the code that takes a scope. */
export interface Use {
  /** Without a value if the code computes that. */
  readonly scope: string;
  readonly at: number;
  readonly what: string;
  /** If not, it may be a namesake, or depend on what is only known when it runs. */
  readonly sure: boolean;
}

/** A comment, a string, or a regular expression, which can stand only where a value can. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|(?<=(?:[(,=:[!&|?{;>]|\breturn)\s*)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\//g;
/** A first argument that is a plain string. */
const LITERAL = /^\s*\(\s*\[?\s*(["'`])([^"'`$\\\n]*)\1\s*[,)\]]/;

/** Deno's functions by the scope that they take, and the `node:` modules that may take it. */
const SYSTEM: Readonly<Record<string, readonly [sure: RegExp, maybe: RegExp]>> = {
  read: [
    /\bDeno\.(?:read(?:TextFile|File|Dir|Link)|l?stat|realPath|watchFs)(?:Sync)?\b|\breadFileSync(?=\()/g,
    /\bDeno\.(open|copyFile|rename|link|symlink|cwd)|node:fs|file:|_file\b|File\b/,
  ],
  write: [
    /\bDeno\.(?:write(?:Text)?File|mkdir|remove|create|truncate|chmod|rename)(?:Sync)?\b|\bwriteFileSync(?=\()/g,
    /\bDeno\.(open|copyFile|link|symlink|makeTemp|utime)|node:(fs|sqlite)/,
  ],
  net: [
    /(?<![.\w])fetch(?=\s*\(\s*["'`])|\bnew WebSocket\b|\bDeno\.(?:connect|listen|serve)\w*/g,
    /\bfetch\b|EventSource|resolveDns|node:(net|tls|http|dns|dgram)/,
  ],
  run: [
    /\bnew Deno\.Command\b|\b(?:spawn|execFile)Sync(?=\()/g,
    /\bDeno\.(Command|spawn|kill)|child_process/,
  ],
  env: [/\bDeno\.env\.(?:get|has|toObject)\b/g, /\.envv?\b|node:(process|os)/],
  sys: [
    /\bDeno\.(?:hostname|osRelease|osUptime|loadavg|networkInterfaces|systemMemoryInfo|[ug]id)\b/g,
    /node:(os|process)/,
  ],
};

/** What takes a scope for some arguments only, or by way of another object. */
const SOMETIMES: readonly (readonly [RegExp, ...scopes: string[]])[] = [
  [/\b(bindAction|parseKeysym)\b/, "input", "keys"],
  [/\bcmdParse\b/, "input", "selection"],
  [/\.set[TR]\b/, "screen-write"],
  [/\b(xEvent|XSelectInput|vtEmaskAdd)\b/, "keys"],
  [/\.X[A-Z]\w+|\bDefaultRootWindow\b|\broot\b/i, "x11"],
  [/\b(termlist|setResource|setOption|XChangeProperty)\b/, "terminals"],
];

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

/** One module. */
export class Module {
  /** The source with its comments blanked out. */
  readonly #text: string;
  /** And its strings too, but for the expressions in templates. */
  readonly #code: string;
  /** What is a terminal, by its name or its type. */
  readonly #terminal: string;

  constructor(source: string) {
    this.#text = source.replace(TOKEN, (token) => /^\/[/*]/.test(token) ? blank(token) : token);
    this.#code = this.#text.replace(
      TOKEN,
      (token) =>
        token[0] +
        token.slice(1, -1).replace(/(\$\{[^}]*\})|./g, (_, part) =>
          part ? token[0] === "`" ? part : blank(part) : " ") +
        token.at(-1),
    );
    const named = /(\w+)\??:\s*Terminal\b|export default (?:async )?(?:function\s*\w*\s*)?\((\w+)/g;
    const names = Array.from(this.#code.matchAll(named), ([, typed, first]) => typed ?? first);
    this.#terminal = `\\b(?:${["term", "TERM", ...names].join("|")})[?!]?\\s*\\.\\s*`;
  }

  /** The hooks that it listens to, spelt rightly or not. */
  *hooks(): Generator<[name: string, at: number]> {
    const calls = new RegExp(`${this.#terminal}(?:on|enable)\\s*\\(\\s*(\\{?)`, "g");
    for (const { 0: call, 1: brace, index } of this.#code.matchAll(calls)) {
      const start = index + call.length;
      // Hooks and listeners come in turn, or as the keys and values of an object.
      for (const [count, at] of this.#itemsFrom(start).entries()) {
        const pattern = brace ? /^(?:async\s+)?["']?(\w+)["']?\s*[:(,}]/ : /^["'`](\w+)["'`]\s*,/;
        const name = pattern.exec(this.#text.slice(at, at + 80))?.[1];
        if (name && (brace || count % 2 === 0)) yield [name, at];
      }
    }
  }

  *uses(): Generator<Use> {
    const maybe = (scope: string): Use => ({ scope, at: 0, what: "", sure: false });
    for (const [hook, at] of this.hooks()) {
      const scopes = Object.hasOwn(HOOK_SCOPES, hook) ? HOOK_SCOPES[hook as HookName] : [];
      for (const scope of scopes) yield { scope, at, what: `the hook ${hook}`, sure: true };
    }
    const members = new RegExp(`${this.#terminal}(\\w+)`, "g");
    for (const { 0: text, 1: what, index: at } of this.#code.matchAll(members)) {
      const first = this.#literalAt(at + text.length);
      const scopes = !Object.hasOwn(MEMBERS, what)
        ? []
        : first && /^set(Resource|Option)$/.test(what)
        ? [scopeToSet(first)]
        : MEMBERS[what].scopes;
      for (const scope of scopes) yield { scope: narrowed(scope, first), at, what, sure: true };
    }
    for (const [scope, [sure, loose]] of Object.entries(SYSTEM)) {
      for (const { 0: what, index: at } of this.#code.matchAll(sure)) {
        const first = this.#literalAt(at + what.length);
        yield { scope: narrowed(scope, first), at, what, sure: !first?.match(/^(data|file):/) };
      }
      if (loose.test(this.#text.replace(sure, ""))) yield maybe(scope);
    }
    for (const word of new Set(this.#text.match(/\w+/g))) {
      if (Object.hasOwn(HOOK_SCOPES, word)) yield* HOOK_SCOPES[word as HookName].map(maybe);
    }
    const elsewhere = this.#code.replace(members, "").matchAll(/\.(\w+)/g);
    for (const word of new Set(elsewhere.map((match) => match[1]))) {
      if (Object.hasOwn(MEMBERS, word)) yield* MEMBERS[word].scopes.map(maybe);
    }
    for (const [pattern, ...scopes] of SOMETIMES) {
      if (pattern.test(this.#text)) yield* scopes.map(maybe);
    }
  }

  #literalAt(index: number): string | undefined {
    return LITERAL.exec(this.#text.slice(index, index + 1000))?.[2];
  }

  /** Where each item starts, of the list that is open at `start`. */
  #itemsFrom(start: number): number[] {
    const starts = [start];
    const marks = /[([{]|[)\]}]|,\s*/g;
    marks.lastIndex = start;
    for (let depth = 0, mark; depth >= 0 && (mark = marks.exec(this.#code));) {
      if (mark[0][0] !== ",") depth += "([{".includes(mark[0]) ? 1 : -1;
      else if (depth === 0) starts.push(marks.lastIndex);
    }
    return starts.map((at) => at + this.#code.slice(at).search(/\S|$/));
  }
}

/** `scope` for just the file, host, program or variable that is named, if it takes such a value. */
function narrowed(scope: string, literal: string | undefined): string {
  const url = scope === "net" && literal ? URL.parse(literal) : undefined;
  const port = url && (url.port || (/s:$/.test(url.protocol) ? 443 : 80));
  const whole = `${scope}=${url ? `${url.hostname}:${port}` : literal}`;
  return literal && !scopeProblem(whole) ? whole : scope;
}
