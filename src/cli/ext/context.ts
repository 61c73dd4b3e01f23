// What the `dxvt ext` subcommands share.

import type { Catalog } from "../../extensions/catalog/catalog.ts";
import type { Meta } from "../../extensions/trust/meta.ts";
import type { Places } from "../../extensions/catalog/places.ts";
import { explainScopes } from "../../extensions/trust/request_text.ts";
import { metaProblems, type Snapshot, takeSnapshot } from "../../extensions/trust/snapshot.ts";

/** What each subcommand is given. */
export interface Context {
  readonly places: Places;
  readonly catalog: Catalog;
  readonly dev: boolean;
  readonly force: boolean;
  readonly yes: boolean;
  readonly env: Readonly<Record<string, string>>;
  print(text: string): void;
  /** Prints on stderr. */
  warn(text: string): void;
}

/** Reads an extension, and throws unless what it asks for is understood. */
export async function soundSnapshot(name: string, path: string): Promise<Snapshot> {
  const snapshot = await takeSnapshot(name, path);
  const problems = metaProblems(snapshot, true);
  if (problems.length > 0) throw new Error(problems.join("\n"));
  return snapshot;
}

/** The user's extension of that name. */
export function ownExtension({ catalog }: Context, name: string): Promise<Snapshot> {
  const { path } = catalog.find(name);
  if (path === undefined) throw new Error("it is bundled, and so part of dxvt itself");
  return soundSnapshot(name, path);
}

/** Prints each scope with what it allows, the extension's reason, and any warning. */
export function printScopes(context: Context, scopes: readonly string[], meta: Meta): void {
  const { places, print } = context;
  if (scopes.length === 0) print("  no scope");
  for (const { scope, words, reason, warning } of explainScopes(scopes, meta, places)) {
    print(`  ${scope.padEnd(13)} ${words}`);
    if (warning) print(`      Warning: ${warning}`);
    if (reason) print(`      Its reason: ${reason}`);
  }
}
