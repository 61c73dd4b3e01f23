// `deno task test [FILE…]`: builds dist/dxvt and runs the tests, with that as the terminal.

import { adoptEnvironment } from "../tests/support/environment.ts";
import { build } from "./build/build.ts";
import { EXECUTABLE, runTask, show } from "./command.ts";
import { ensurePackages, PACKAGES } from "./setup.ts";

/** Runs `deno test` with these arguments, closes with the count of tests, and gives its status. */
export async function runTests(args: string[], env: Record<string, string> = {}): Promise<number> {
  await ensurePackages(PACKAGES.test);
  if (!Deno.env.has("DXVT")) await build(true);
  adoptEnvironment();
  const report = Deno.makeTempFileSync({ suffix: ".xml" });
  const status = await show(
    [Deno.execPath(), "test", "-A", "--no-check", "--parallel", `--junit-path=${report}`, ...args],
    { DXVT: Deno.env.get("DXVT") ?? EXECUTABLE, ...env },
  );
  console.log(summarize(Deno.readTextFileSync(report)));
  Deno.removeSync(report);
  return status;
}

/** Counts each `it`, where Deno's own closing line counts each outermost `describe`. */
function summarize(junit: string): string {
  const cases = junit.split("<testcase ").slice(1).map((xml) => ({
    name: /name="([^"]*)"/.exec(xml)![1],
    failed: /<(failure|error)\b/.test(xml),
    skipped: /<skipped\b/.test(xml),
  }));
  const tests = cases.filter(({ name }) =>
    !cases.some((other) => other.name.startsWith(`${name} &gt; `))
  );
  const failed = tests.filter((test) => test.failed).length;
  const skipped = tests.filter((test) => test.skipped).length;
  const counts = `${tests.length - failed - skipped} passed, ${failed} failed`;
  return skipped > 0 ? `${counts}, ${skipped} skipped` : counts;
}

if (import.meta.main) await runTask(() => runTests(Deno.args));
