// `deno task bench`: measures dist/dxvt beside the other terminals, and prints Markdown.

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { build } from "../../tools/build/build.ts";
import { runTask, TaskError } from "../../tools/command.ts";
import { ensurePackages, PACKAGES } from "../../tools/setup.ts";
import { createHome, startDisplay } from "../support/mod.ts";
import type { Bench } from "./bench.ts";
import { CONTENDERS, FONT, isInstalled, SCROLLBACK } from "./contenders.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";
import type { Table } from "./table.ts";
import { COLUMNS, ROWS, WORKLOAD_NAMES } from "./workloads.ts";

/** Loaded late, because they open libraries that `ensurePackages` may first have to install. */
const SECTIONS: Record<string, (bench: Bench) => Promise<Table[]>> = {
  cold: async (bench) => (await import("./sections/bursts.ts")).cold(bench),
  bursts: async (bench) => (await import("./sections/bursts.ts")).bursts(bench),
  throughput: async (bench) => (await import("./sections/throughput.ts")).throughput(bench),
  ligatures: async (bench) => (await import("./sections/ligatures.ts")).ligatures(bench),
  latency: async (bench) => (await import("./sections/latency.ts")).latency(bench),
  start: async (bench) => (await import("./sections/start.ts")).start(bench),
  memory: async (bench) => (await import("./sections/memory.ts")).freshMemory(bench),
  idle: async (bench) => (await import("./sections/memory.ts")).idle(bench),
  flood: async (bench) => (await import("./sections/flood.ts")).flood(bench),
  scale: async (bench) => (await import("./sections/scale.ts")).scale(bench),
  search: async (bench) => (await import("./sections/scale.ts")).search(bench),
  daemon: async (bench) => (await import("./sections/daemon.ts")).daemon(bench),
  extensions: async (bench) => (await import("./sections/extensions.ts")).extensions(bench),
  hosts: async (bench) => (await import("./sections/hosts.ts")).hosts(bench),
  parser: async (bench) => (await import("./sections/parser.ts")).parser(bench),
  repaint: async (bench) => (await import("./sections/repaint.ts")).repaint(bench),
};

const OPTIONS = {
  terminals: { type: "string", short: "t" },
  workloads: { type: "string", short: "w" },
  rounds: { type: "string", short: "r", default: String(DEFAULT_SETTINGS.rounds) },
  seconds: { type: "string", short: "s", default: String(DEFAULT_SETTINGS.seconds) },
  help: { type: "boolean", short: "h" },
} as const;

const USAGE = `Usage: deno task bench [OPTION…] [SECTION…]

Sections: ${Object.keys(SECTIONS).join(", ")}

  -t, --terminals A,B  of ${
  CONTENDERS.map(({ name }) => name).join(", ")
}; by default all that are installed
  -w, --workloads A,B  of ${WORKLOAD_NAMES.join(", ")}
  -r, --rounds N       samples behind each median (${OPTIONS.rounds.default})
  -s, --seconds N      length of one sample of throughput (${OPTIONS.seconds.default})

The start of a name is enough. DXVT names an executable to measure in place of a fresh build.`;

/** The names that `wanted` abbreviates, or all. */
function choose<T extends string>(names: T[], wanted: string[] | undefined): T[] {
  if (!wanted?.length) return names;
  return wanted.map((start) => {
    const name = names.includes(start as T)
      ? start as T
      : names.find((name) => name.startsWith(start));
    if (!name) throw new TaskError(`"${start}" is none of ${names.join(", ")}`);
    return name;
  });
}

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new TaskError(`"${text}" is not a positive number`);
  return Number(text);
}

function readArguments() {
  try {
    return parseArgs({ args: Deno.args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new TaskError(`${(error as Error).message}\n\n${USAGE}`);
  }
}

await runTask(async () => {
  const { values, positionals } = readArguments();
  if (values.help) return console.log(USAGE);
  const sections = choose(Object.keys(SECTIONS), positionals);
  const terminals = choose(CONTENDERS.map(({ name }) => name), values.terminals?.split(","));
  const workloads = choose(WORKLOAD_NAMES, values.workloads?.split(","));
  const [rounds, seconds] = [values.rounds, values.seconds].map(positive);

  await ensurePackages(PACKAGES.bench);
  if (terminals.includes("dxvt") && !Deno.env.has("DXVT")) await build(true);
  const contenders = CONTENDERS.filter((contender) =>
    terminals.includes(contender.name) && (values.terminals || isInstalled(contender))
  );
  const [{ Bench }, { Screen }] = await Promise.all([import("./bench.ts"), import("./screen.ts")]);
  await using display = await startDisplay({ screen: "1600x1000x24" });
  using home = createHome();
  const bench = new Bench(new Screen(display.name), home, {
    contenders,
    workloads,
    rounds,
    seconds,
  });
  // The first starts unpack the executable and fill the caches of fonts and of compiled code.
  for (const contender of bench.interleaved(contenders, 2)) bench.open(contender)[Symbol.dispose]();

  console.log(
    `${cpus().length} cores of ${cpus()[0].model}, load ${Deno.loadavg()[0].toFixed(1)}; ` +
      `Linux ${Deno.osRelease()}, Deno ${Deno.version.deno}, Xvfb. ${COLUMNS}x${ROWS} cells of ` +
      `${FONT.family} ${FONT.points}, ${SCROLLBACK} lines of scrollback. Medians of ${rounds} rounds.\n`,
  );
  for (const name of sections) console.log((await SECTIONS[name](bench)).join("\n"));
});
