// `dxvt ext check`: finds what is wrong with an extension, without a window.

import { errorData } from "../../../extensions/api/protocol.ts";
import { sourceOf } from "../../../extensions/hosts/line.ts";
import { judge, readGrants } from "../../../extensions/trust/grants.ts";
import { ScopeSet } from "../../../extensions/trust/scopes.ts";
import { metaProblems } from "../../../extensions/trust/snapshot.ts";
import { describeFault, log, STDERR } from "../../../system/log.ts";
import { Loop } from "../../../system/loop.ts";
import { type Context, ownExtension } from "../context.ts";
import { Sandbox } from "../sandbox.ts";
import { checkScopes } from "./scopes.ts";
import { checkTypes } from "./types.ts";

/** Reads its code, and evaluates its module in a real sandbox with only what it has been granted. */
export async function check(context: Context, name: string): Promise<number> {
  const { places, env, print, warn } = context;
  const snapshot = await ownExtension(context, name);
  const verdict = judge(snapshot, readGrants(places).get(name), places.home);
  const loop = new Loop((error) => log(STDERR, describeFault(error)));
  const scopes = new ScopeSet(verdict.scopes, places.home);
  const request = { loop, env, name, scopes, source: sourceOf(snapshot) };
  using sandbox = await Sandbox.open(request, {}, () => undefined);
  const failure = await sandbox.load().then(() => undefined, (error) => errorData(error)[1]);
  sandbox.connection.close();

  const found = [
    { errors: metaProblems(snapshot, false), warnings: [] },
    checkScopes(snapshot, verdict.scopes, places.home),
    // Of a module that does not load, Deno would only say so again.
    failure ? { errors: [failure], warnings: [] } : await checkTypes(context, snapshot),
  ];
  for (const warning of found.flatMap(({ warnings }) => warnings)) warn(`warning: ${warning}`);
  const errors = found.flatMap(({ errors }) => errors);
  for (const error of errors) warn(`error: ${error}`);
  if (errors.length > 0) return 1;
  print(`${name} loads${verdict.obstacle ? ` (${verdict.obstacle})` : ""}.`);
  return 0;
}
