// From the spawn to a terminal that answers, and to one that shows output.

import type { Bench } from "../bench.ts";
import type { Contender } from "../contenders.ts";
import { Table } from "../table.ts";
import { pause } from "../tty.ts";

/** A start is short and its time varies much, so it gets more rounds than the other figures. */
export const STARTS_PER_ROUND = 4;

/** Adds one start to the contender's column. */
export function sampleStart(bench: Bench, contender: Contender, table: Table): void {
  bench.waitUntilClear();
  pause(30);
  using session = bench.launch(contender);
  table.add("start to first answer (ms)", contender.name, session.startMs);
  table.add("start to first output shown (ms)", contender.name, bench.waitUntilShown(session));
}

export function start(bench: Bench): Table[] {
  const { contenders, rounds } = bench.settings;
  const table = new Table(
    "Start",
    "From the spawn until the child's `CSI 6 n` is answered, with warm caches.",
  );
  for (const contender of bench.interleaved(contenders, rounds * STARTS_PER_ROUND)) {
    sampleStart(bench, contender, table);
  }
  return [table.addRatio("dxvt", ["urxvt"])];
}
