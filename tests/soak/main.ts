// `deno task soak [WORD…]`: runs the trials whose names hold a word, or all, and fails on a leak.

import { build } from "../../tools/build/build.ts";
import { runTask, TaskError } from "../../tools/command.ts";
import { ensurePackages, PACKAGES } from "../../tools/setup.ts";
import { Table } from "../bench/table.ts";
import { pause } from "../bench/tty.ts";
import { createHome, descendants, startDisplay } from "../support/mod.ts";
import { descriptorCount, memory } from "../support/usage.ts";

/** The level is taken after this share of the steps, when caches are full and the code compiled. */
const WARM_UP = 0.2;

/** V8 shrinks its heap only after some seconds without work. */
const REST_MS = 15_000;

/** How far above its level each figure may end. 8 MB is 10 KB a step. */
const SLACK = { "resident (MB)": 8, "descriptors": 0, "processes": 0, "X resources": 0 };

await runTask(async () => {
  await ensurePackages(PACKAGES.soak);
  // These open libraries that may only just have been installed.
  const { Bench } = await import("../bench/bench.ts");
  const { Screen } = await import("../bench/screen.ts");
  const { STEPS, TRIALS } = await import("./trials.ts");
  const { countResources } = await import("./x_resources.ts");
  const names = Object.keys(TRIALS)
    .filter((name) => Deno.args.length === 0 || Deno.args.some((word) => name.includes(word)));
  if (names.length === 0) throw new TaskError(`the trials are: ${Object.keys(TRIALS).join("; ")}`);

  if (!Deno.env.has("DXVT")) await build(true);
  await using display = await startDisplay({ screen: "1600x1000x24" });
  using home = createHome();
  const bench = new Bench(new Screen(display.name), home);
  const leaks = [];
  for (const name of names) {
    using stack = new DisposableStack();
    const { pid, step, rest } = TRIALS[name](bench, stack);
    const table = new Table(name, `The level is taken after ${WARM_UP * 100}% of the steps.`);
    let index = 0;
    for (const [column, steps] of [["level", WARM_UP * STEPS], ["end", STEPS]] as const) {
      while (index < steps) step(index++);
      rest?.();
      pause(REST_MS);
      table.add("resident (MB)", column, memory([pid]));
      table.add("descriptors", column, descriptorCount(pid));
      table.add("processes", column, 1 + descendants(pid).length);
      table.add("X resources", column, countResources(display.name));
    }
    console.log(String(table));
    for (const [row, slack] of Object.entries(SLACK)) {
      if (table.get(row, "end")! > table.get(row, "level")! + slack) leaks.push(`${name}: ${row}`);
    }
  }
  if (leaks.length > 0) throw new TaskError(`Not back to level:\n${leaks.join("\n")}`);
  console.log("All came back to level.");
});
