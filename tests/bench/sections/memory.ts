// What a fresh window costs while nothing happens in it.

import { activity, memory } from "../../support/usage.ts";
import type { Bench } from "../bench.ts";
import type { Contender } from "../contenders.ts";
import { Table } from "../table.ts";
import { pause } from "../tty.ts";

const FRESH_MS = 500;
const SETTLE_SECONDS = 15;
const IDLE_SECONDS = 10;

/** Adds one fresh window's memory to the contender's column. */
export function sampleMemory(bench: Bench, contender: Contender, table: Table): void {
  using session = bench.open(contender);
  pause(FRESH_MS);
  table.add("resident (MB)", contender.name, memory(session.processes()));
  table.add("of which anonymous (MB)", contender.name, memory(session.processes(), "Anonymous"));
}

export function freshMemory(bench: Bench): Table[] {
  const table = new Table(
    "Memory",
    `All of the terminal's processes, ${FRESH_MS} ms after its window shows. What is not ` +
      "anonymous is mapped from files, and shared between windows.",
  );
  for (const contender of bench.interleaved(bench.settings.contenders)) {
    sampleMemory(bench, contender, table);
  }
  return [table];
}

export function idle(bench: Bench): Table[] {
  const table = new Table(
    "Idle",
    `All threads over ${IDLE_SECONDS} s, from ${SETTLE_SECONDS} s after the start. dxvt has the focus.`,
  );
  using stack = new DisposableStack();
  const { contenders } = bench.settings;
  const windows = contenders.toReversed().map((contender) => stack.use(bench.open(contender)));
  const processes = windows.reverse().map((session) => session.processes());
  pause(SETTLE_SECONDS * 1000);
  const before = processes.map(activity);
  pause(IDLE_SECONDS * 1000);
  processes.map(activity).forEach(({ cpuMs, wakeUps }, i) => {
    // A thread that ends meanwhile takes its counts with it.
    table.add("wake-ups", contenders[i].name, Math.abs(wakeUps - before[i].wakeUps));
    table.add("CPU (ms)", contenders[i].name, Math.abs(cpuMs - before[i].cpuMs));
    table.add("resident (MB)", contenders[i].name, memory(processes[i]));
  });
  return [table];
}
