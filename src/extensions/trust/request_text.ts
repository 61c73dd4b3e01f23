// What the user is told of an extension's scopes before granting them, in a window or a shell.

import { DENO } from "../hosts/deno/setup.ts";
import { describeSlack } from "../hosts/fence/report.ts";
import { printable } from "../session/log.ts";
import type { Meta } from "./meta.ts";
import type { Places } from "../catalog/places.ts";
import { describeScope, ScopeSet } from "./scopes.ts";
import { warningFor } from "./warnings.ts";

/** Enough for a reason, and too little to push the rest out of sight. */
const MAX_REASON = 160;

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

/** Where the kernel's rule is wider than `scopes`, and Deno alone holds to them. Perl has none. */
export function explainSlack(scopes: readonly string[], perl: boolean, { home }: Places): string[] {
  return perl ? [] : describeSlack(new ScopeSet(scopes, home), DENO).map(printable);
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
