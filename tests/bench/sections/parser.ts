// The emulator alone, with no pty and no window.

import { Emulator } from "../../../src/vt/mod.ts";
import { SETTINGS } from "../../vt/harness.ts";
import type { Bench } from "../bench.ts";
import { SCROLLBACK } from "../contenders.ts";
import { Table } from "../table.ts";
import { COLUMNS, playFor, ROWS, workload } from "../workloads.ts";
import { megabytesPerSecond } from "./throughput.ts";

export function parser(bench: Bench): Table[] {
  const { workloads, seconds } = bench.settings;
  const table = new Table("The parser alone, MB/s", "From source, in the benchmark's own process.");
  for (const name of bench.interleaved(workloads)) {
    const emulator = new Emulator(
      { ...SETTINGS, saveLines: SCROLLBACK },
      { reply() {} },
      COLUMNS,
      ROWS,
    );
    const chunks = workload(name);
    const play = () => playFor(seconds / 2, chunks, (chunk) => emulator.write(chunk));
    table.add(name, "dxvt", megabytesPerSecond(play));
  }
  return [table];
}
