// Runs one test file in a sandbox, and serves its calls.

import { checkArguments } from "../../../extensions/api/arguments.ts";
import { errorData, type Link } from "../../../extensions/api/protocol.ts";
import type { Source } from "../../../extensions/hosts/line.ts";
import { ScopeSet } from "../../../extensions/trust/scopes.ts";
import { Loop } from "../../../system/loop.ts";
import { Sandbox } from "../sandbox.ts";
import { act, look, type Step, STEPS } from "./driver.ts";
import { runTests } from "./runner.ts";
import { Stage, type Theatre } from "./stage.ts";

/** For one test, with the start of its terminal. */
const LIMIT_MS = 60_000;

/** Is told how each test went: with no failure, it passed. */
export type Report = (name: string, failures: readonly string[]) => void;

/** `source` with an entry module that runs the tests of its own. */
function withRunner(source: Source): Source {
  const url = new URL(".runner.js", source.url).href;
  const script = `import * as tests from ${JSON.stringify(source.url)};
export default (driver) => void (${runTests})(driver, tests.default);`;
  return {
    ...source,
    url,
    modules: { ...source.modules, [url]: new TextEncoder().encode(script) },
  };
}

/** Runs the tests of the file `title`, whose code is `source`. */
export async function runSuite(theatre: Theatre, title: string, source: Source, report: Report) {
  const { app, env } = theatre;
  const loop = new Loop(app.loop);
  const finished = Promise.withResolvers<string | undefined>();
  const limit = loop.timer(() => finished.resolve(`it took over ${LIMIT_MS / 1000} s`));
  let name = title;
  let stage: Stage | undefined;
  /** What the test has left unhandled, such as a failure in a call that it did not await. */
  let strays: string[] = [];
  const end = async (failure?: string): Promise<void> => {
    await stage?.close();
    const errors = stage?.messages.filter(({ error }) => error).map(({ text }) => text) ?? [];
    const failures = [...errors, ...strays, ...failure === undefined ? [] : [failure]];
    if (name !== title || failures.length > 0) report(name, failures);
    [name, stage, strays] = [title, undefined, []];
  };
  const steps: Readonly<Record<string, Step<Stage>>> = {
    ...STEPS,
    "begin": act(["string", "text"], (_, test, setup) => {
      name = `${title}: ${test}`;
      limit.start(LIMIT_MS);
      return (stage = new Stage(theatre, JSON.parse(setup))).open();
    }),
    "end": act(["text?"], (_, failure) => end(failure)),
    "finish": look(["text?"], (_, failure) => finished.resolve(failure)),
    "hooks.fault": look(["text"], (_, text) => void strays.push(text)),
  };
  const invoke: Link = (_, member, given) => {
    if (!Object.hasOwn(steps, member)) throw new TypeError("a test's terminal has no such member");
    const { kind, args, run } = steps[member];
    const checked = checkArguments(member, args, kind === "promise" ? given.slice(1) : given);
    if (kind !== "promise") return run(stage!, ...checked as never[]);
    const answer = (...result: unknown[]) =>
      loop.occupy(() => sandbox.connection.send(["callback", given[0] as number, result]));
    // Not within the call, since a step may have to wait for the extension.
    Promise.resolve().then(() => run(stage!, ...checked as never[]))
      .then(() => answer(), (error) => answer(errorData(error)));
  };
  const shapes = Object.fromEntries(
    Object.entries(steps).map(([member, { kind, args }]) => [member, { kind, args }]),
  );
  const request = {
    loop,
    env,
    name: title,
    scopes: new ScopeSet([], ""),
    source: withRunner(source),
  };
  using sandbox = await Sandbox.open(request, shapes, invoke);
  const failure = await sandbox.load()
    .then(() => sandbox.unlessStopped(sandbox.connection.run().then(() => finished.promise)))
    .catch((error) => errorData(error)[1]);
  limit.stop();
  await end(failure);
}
