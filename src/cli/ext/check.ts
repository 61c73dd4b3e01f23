// `dxvt ext check`: finds syntax errors and bad imports without a window.

import { type Context, ownExtension } from "./context.ts";
import { judge, readGrants } from "../../extensions/trust/grants.ts";
import { Log } from "../../extensions/session/log.ts";
import { Connection } from "../../extensions/hosts/connection.ts";
import { ScopeSet } from "../../extensions/trust/scopes.ts";
import { metaProblems } from "../../extensions/trust/snapshot.ts";
import { userEnvironment } from "../../system/launch.ts";
import { describeFault, log, STDERR } from "../../system/log.ts";
import { Loop } from "../../system/loop.ts";
import { kindOf } from "../../extensions/hosts/kinds.ts";
import { sourceOf } from "../../extensions/hosts/line.ts";

/** Evaluates an extension's module in a real sandbox, with only what it has been granted. */
export async function check(context: Context, name: string): Promise<void> {
  const { places, print } = context;
  const snapshot = await ownExtension(context, name);
  const problems = metaProblems(snapshot, false);
  if (problems.length > 0) throw new Error(problems.join("\n"));
  const verdict = judge(snapshot, readGrants(places).get(name), places.home);
  const scopes = new ScopeSet(verdict.scopes, places.home);
  const source = sourceOf(snapshot);
  const loop = new Loop((error) => log(STDERR, describeFault(error)));
  const stopped = Promise.withResolvers<never>();
  const connection = new Connection(
    (await kindOf(source))({ loop, env: userEnvironment(), name, scopes, source }),
    {
      loop,
      shapes: {},
      log: new Log(name, 2, (lines) => lines.forEach((line) => log(STDERR, line))),
      invoke: () => undefined,
      lost: (_, reason) => reason.then((why) => stopped.reject(new Error(why))),
    },
  );
  const facts = { name, argv: [], LIBDIR: "", RESNAME: "", RESCLASS: "", RXVTNAME: "" };
  try {
    await Promise.race([stopped.promise, connection.load(source, facts)]);
  } catch (error) {
    throw connection.closed ? await stopped.promise : error;
  } finally {
    connection.close();
  }
  print(`${name} loads${verdict.obstacle ? ` (${verdict.obstacle})` : ""}.`);
}
