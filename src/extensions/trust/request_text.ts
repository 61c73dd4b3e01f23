// What the user is told of an extension's scopes before granting them, in a window or a shell.

import { printable } from "../session/log.ts";
import type { Meta } from "./meta.ts";
import type { Places } from "../catalog/places.ts";
import { describeScope, isWithin, ScopeSet, splitScope } from "./scopes.ts";

/** Enough for a reason, and too little to push the rest out of sight. */
const MAX_REASON = 160;

/** Programs that run whatever they are given. There are more, which the docs say. */
const INTERPRETERS =
  /(^|\/)(\w{0,3}sh|env|xargs|find|awk|sed|make|git|sudo|vim?|deno|node|perl|ruby|python[\d.]*|xterm|u?rxvt|dxvt)$/;

/** Files and folders in HOME whose content is run. */
const STARTUP_FILES = [
  ".profile",
  ".bashrc",
  ".bash_profile",
  ".zshrc",
  ".Xresources",
  ".Xdefaults",
  ".xinitrc",
  ".config/autostart",
  ".cache/dxvt",
  ".local/bin",
];

/** One scope of a request. */
export interface ScopeText {
  readonly scope: string;
  /** What it allows. */
  readonly words: string;
  /** The extension's own words, made safe to show; "" if it gave none. */
  readonly reason: string;
  /** Set if it allows more than it seems to. */
  readonly warning?: string;
}

function withRealPath(path: string): string[] {
  try {
    return [path, Deno.realPathSync(path)];
  } catch {
    return [path];
  }
}

function warningFor(scope: string, { home, config, searchPath }: Places): string | undefined {
  const [name, value] = splitScope(scope);
  if (name === "run" && INTERPRETERS.test(value ?? "")) return "this program can run any other";
  if (name !== "write") return undefined;
  const held = new ScopeSet([scope], home).permission("write");
  const written = Array.isArray(held) ? withRealPath(held[0]) : ["/"];
  const touches = (paths: readonly string[]): boolean =>
    paths.flatMap(withRealPath).some((path) =>
      written.some((each) => isWithin(path, each) || isWithin(each, path))
    );
  if (touches([...config ? [`${config}/grants.json`] : [], ...searchPath])) {
    return "this covers the grants or the extensions, so it can give itself any scope";
  }
  if (touches(STARTUP_FILES.map((file) => `${home}/${file}`))) {
    return "this covers a file that names commands, so it can run any command";
  }
}

/** Explains each of `scopes`. */
export function explainScopes(scopes: readonly string[], meta: Meta, places: Places): ScopeText[] {
  return scopes.map((scope) => {
    const reason = meta.permissions.find((each) => each.scope === scope)?.reason ?? "";
    return {
      scope,
      words: describeScope(scope),
      reason: printable(reason.replace(/\s+/g, " ").slice(0, MAX_REASON)),
      warning: warningFor(scope, places),
    };
  });
}
