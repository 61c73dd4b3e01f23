// `deno task fuzz [FILE…]`: the property tests again, with many more runs and a fresh seed.

import { findFiles, PROJECT_ROOT, runTask } from "./command.ts";
import { runTests } from "./test.ts";

const DEFAULT_MULTIPLE = "100";

await runTask(async () => {
  const env = {
    FUZZ_RUNS: Deno.env.get("FUZZ_RUNS") ?? DEFAULT_MULTIPLE,
    FUZZ_SEED: Deno.env.get("FUZZ_SEED") ?? String(Math.floor(Math.random() * 2 ** 31)),
  };
  const files = Deno.args.length > 0
    ? Deno.args
    : findFiles("tests", /_test\.ts$/).filter((path) =>
      Deno.readTextFileSync(`${PROJECT_ROOT}/${path}`).includes("support/property.ts")
    );
  const repeat = `FUZZ_RUNS=${env.FUZZ_RUNS} FUZZ_SEED=${env.FUZZ_SEED} deno task fuzz`;
  console.log(`To repeat this run: ${repeat}`);
  return await runTests(files, env);
});
