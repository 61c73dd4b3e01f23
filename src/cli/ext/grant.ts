// `dxvt ext grant` and `dxvt ext revoke`.

import { grantFor, judge, readGrants, updateGrants } from "../../extensions/trust/grants.ts";
import { declaredScopes } from "../../extensions/trust/meta.ts";
import {
  isWithin,
  scopeProblem,
  ScopeSet,
  spellingProblem,
} from "../../extensions/trust/scopes.ts";
import { entryOf } from "../../extensions/trust/snapshot.ts";
import { URXVT_FOLDERS } from "../../extensions/catalog/places.ts";
import { explainSlack } from "../../extensions/trust/request_text.ts";
import { type Context, printScopes, soundSnapshot } from "./context.ts";

function checkScopes(scopes: readonly string[], check = scopeProblem): void {
  const problem = scopes.map(check).find(Boolean);
  if (problem) throw new Error(problem);
}

/** Adds `named`, or else all that the extension declares, to what its present code holds. */
export async function grant(context: Context, name: string, ...named: string[]): Promise<void> {
  const { places, catalog, print, dev } = context;
  checkScopes(named);
  const found = catalog.find(name);
  const path = found.path ?? catalog.perlFile(name);
  // Having urxvt installed is no sign of wanting its files in place of the bundled ones.
  if (
    !path || !found.path && !context.force && URXVT_FOLDERS.some((each) => isWithin(path, each))
  ) {
    print(`${name} is bundled: it needs no grant.`);
    if (path) print(`To run ${path} in its place: dxvt ext grant --force ${name}`);
    return;
  }
  const snapshot = await soundSnapshot(name, path);
  const declared = declaredScopes(snapshot.meta);
  let scopes: readonly string[] = [];
  await updateGrants(places, (all) => {
    const held = judge(snapshot, all.get(name), places.home).scopes;
    const updated = grantFor(snapshot, [...held, ...named.length > 0 ? named : declared], dev);
    all.set(name, updated);
    scopes = updated.scopes;
  });
  print(`Granted to ${name} (${entryOf(snapshot)}):`);
  printScopes(context, scopes, snapshot.meta);
  for (const text of explainSlack(scopes, !!snapshot.perl, places)) print(`Left to Deno: ${text}`);
  if (dev) print("This holds across edits while it declares the same scopes; saving reloads it.");
  const held = new ScopeSet(scopes, places.home);
  const missing = declared.filter((scope) => !held.has(scope));
  if (missing.length > 0) {
    const lead = snapshot.meta.guessed
      ? "Its code seems to need also"
      : "It will not start until it also has";
    print(`${lead}: ${missing.join(", ")}`);
  }
  if (snapshot.meta.guessed) {
    print(
      `It declares no scopes, so its code was read for them. To add one: dxvt ext grant ${name} SCOPE`,
    );
  }
  if (!found.path) {
    print(`It now runs in place of the bundled ${name}, until: dxvt ext revoke ${name}`);
  }
}

/** Takes back `named`, or else the whole grant. The extension's files need not exist any more. */
export async function revoke(context: Context, name: string, ...named: string[]): Promise<void> {
  const { places, catalog, print } = context;
  checkScopes(named, spellingProblem);
  if (!readGrants(places).has(name)) {
    const { path } = catalog.find(name);
    if (path === undefined) throw new Error(`it is bundled; turn it off with -pe -${name}`);
    return print(`${name} has no grant.`);
  }
  await updateGrants(places, (all) => {
    const held = all.get(name);
    if (!held || named.length === 0) return void all.delete(name);
    const unheld = named.find((scope) => !held.scopes.includes(scope));
    if (unheld) throw new Error(`it has no ${unheld}; it has ${held.scopes.join(", ") || "none"}`);
    all.set(name, { ...held, scopes: held.scopes.filter((scope) => !named.includes(scope)) });
  });
  print(`Revoked from ${name}: ${named.join(", ") || "everything"}.`);
  print("Where it is running on that grant, it stops.");
}
