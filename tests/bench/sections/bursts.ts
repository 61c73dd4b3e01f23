// Output as people have it: short bursts, into a young process, on a tty as the shell leaves it.

import type { Bench } from "../bench.ts";
import { Table } from "../table.ts";
import { pause, type Tty } from "../tty.ts";
import { cookedBytes, type WorkloadName } from "../workloads.ts";
import { BARE_PTY, compareRates, openBarePty, rest } from "./throughput.ts";

const FIRST = 20_000;
const COLD = 2_000_000;
const BURST = 1_000_000;

/** Less than it takes to type a command into a new window. */
const YOUNG_MS = 500;

const COOKED = "The tty turns LF into CR LF, as it does for a shell's commands.";

/** Ends any sequence that the cut fell in. */
const CANCEL = "\x18";

/** A terminal that takes longer is given no more, and its time is scaled up. */
const PATIENCE_MS = 1000;
const PIECE = 64 << 10;

/** The milliseconds until the terminal has parsed all of `bytes`. A bare pty cannot be asked. */
function timeOf(tty: Tty, bytes: Uint8Array, ask = true): number {
  const start = performance.now();
  let sent = 0;
  while (sent < bytes.length && performance.now() < start + PATIENCE_MS) {
    tty.write(bytes.subarray(sent, sent += PIECE));
  }
  if (ask) tty.roundTrip(CANCEL);
  return (performance.now() - start) * Math.max(1, bytes.length / sent);
}

function sampleBarePty(table: Table, name: WorkloadName, length: number): void {
  using pty = openBarePty();
  pty.tty.cookOutput();
  table.add(name, BARE_PTY, length / 1000 / timeOf(pty.tty, cookedBytes(name, length), false));
}

export function cold(bench: Bench): Table[] {
  const { contenders, workloads } = bench.settings;
  const method = `Each sample has a window of its own, ${YOUNG_MS} ms old. ${COOKED}`;
  const first = new Table("Cold: the first 20 KB, ms", method);
  const rates = new Table("Cold: the first 2 MB, MB/s", "The same windows, and the 20 KB count.");
  for (const name of workloads) {
    const bytes = cookedBytes(name, COLD);
    for (const contender of bench.interleaved(contenders)) {
      using session = bench.open(contender);
      session.tty.cookOutput();
      pause(YOUNG_MS);
      const head = timeOf(session.tty, bytes.subarray(0, FIRST));
      const tail = timeOf(session.tty, bytes.subarray(FIRST));
      first.add(name, contender.name, head);
      rates.add(name, contender.name, COLD / 1000 / (head + tail));
      if (contender === contenders[0]) sampleBarePty(rates, name, COLD);
    }
  }
  const peers = contenders.map(({ name }) => name).filter((name) => name !== "dxvt");
  return [first.addExcess("dxvt", peers, "best"), compareRates(bench, rates)];
}

export function bursts(bench: Bench): Table[] {
  const { contenders, workloads } = bench.settings;
  const table = new Table(
    "Bursts of 1 MB, MB/s",
    `One burst of each workload in turn, into one window. ${COOKED}`,
  );
  for (const name of workloads) cookedBytes(name, BURST);
  for (const contender of bench.interleaved(contenders)) {
    using session = bench.open(contender);
    session.tty.cookOutput();
    pause(YOUNG_MS);
    for (const name of workloads) {
      rest(bench, session.tty);
      table.add(name, contender.name, BURST / 1000 / timeOf(session.tty, cookedBytes(name, BURST)));
    }
    if (contender === contenders[0]) {
      for (const name of workloads) sampleBarePty(table, name, BURST);
    }
  }
  return [compareRates(bench, table)];
}
