// What extensions cost: the default ones, and a user's in the sandbox.

import type { Bench } from "../bench.ts";
import { type Contender, DXVT, rxvtLike } from "../contenders.ts";
import { median, Table } from "../table.ts";
import { MEDIAN_LATENCY, sampleLatency } from "./latency.ts";
import { sampleMemory } from "./memory.ts";
import { sampleStart, STARTS_PER_ROUND } from "./start.ts";
import { sampleThroughput } from "./throughput.ts";

function sandboxed(bench: Bench, name: string, scope: string, body: string): Contender {
  const source =
    `//:META:PERMISSION:${scope} to be measured\nexport default (term) => { ${body} };`;
  return granted(bench, name, `${name}.ts`, source);
}

/** Installs and grants an extension, and gives dxvt with that one alone. */
function granted(bench: Bench, name: string, file: string, source: string): Contender {
  bench.home.write(`.config/dxvt/ext/${file}`, source);
  if (!bench.run([DXVT, "ext", "grant", name])) throw new Error(`cannot grant ${name}`);
  return rxvtLike(name, DXVT, "--perl-ext-common", name);
}

export function extensions(bench: Bench): Table[] {
  const none = rxvtLike("none", DXVT, "--perl-ext-common", "");
  const defaults = rxvtLike("defaults", DXVT);
  const silent = sandboxed(bench, "no-listener", "keys", "");
  const keys = sandboxed(bench, "key-listener", "keys", `term.on("keyPress", () => false);`);
  const lines = sandboxed(
    bench,
    "line-listener",
    "screen-read",
    `term.on("lineUpdate", (row) => void term.rowText(row));`,
  );
  const perl = granted(bench, "in-perl", "in-perl", "sub on_key_press { () }");
  const waited = granted(bench, "perl-first", "perl-first", "sub on_start { $_[0]->ncol }");
  const method = "`none` has no extension code at all. Each of the `-listener` columns has one " +
    "sandboxed extension, which listens to nothing, to `keyPress`, or to `lineUpdate` and reads the row. " +
    "`in-perl` has a Perl one that listens to keys, and `perl-first` one that the window waits for.";

  const costs = new Table("Extensions: start, memory and latency", method);
  const variants = [none, defaults, silent, keys, perl, waited];
  for (const variant of bench.interleaved(variants, bench.settings.rounds * STARTS_PER_ROUND)) {
    sampleStart(bench, variant, costs);
  }
  for (const variant of bench.interleaved(variants)) {
    sampleMemory(bench, variant, costs);
    costs.add(MEDIAN_LATENCY, variant.name, median(sampleLatency(bench, variant)));
  }

  const rates = new Table("Extensions: throughput, MB/s", "As for the throughput above.");
  for (const variant of bench.interleaved([none, defaults, silent, lines])) {
    sampleThroughput(bench, variant, rates);
  }
  for (const { name } of [defaults, silent, lines]) rates.addRatio(name, [none.name]);
  return [costs, rates.addGeometricMean()];
}
