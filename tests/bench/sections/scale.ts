// Very long scrollback: what it does to output, to memory, to a resize and to a search.

import { memory } from "../../support/usage.ts";
import type { Bench, Session } from "../bench.ts";
import { type Contender, CONTENDERS, SCROLLBACK } from "../contenders.ts";
import { Table } from "../table.ts";
import { pause } from "../tty.ts";
import { COLUMNS, firstLines, type Workload } from "../workloads.ts";
import { megabytesPerSecond } from "./throughput.ts";

const MILLION = 1_000_000;
const LONG_HISTORY = 100_000;

/** Prints all the chunks and gives their size. */
function print({ tty }: Session, chunks: Workload): number {
  for (const chunk of chunks) tty.write(chunk);
  tty.roundTrip();
  return chunks.reduce((bytes, chunk) => bytes + chunk.length, 0);
}

function sampleMillion(bench: Bench, contender: Contender, table: Table): void {
  const fill = (scrollback: number, lines: Workload) => {
    using session = bench.open(contender, { scrollback });
    const rate = megabytesPerSecond(() => print(session, lines));
    return { rate, resident: memory(session.processes()) };
  };
  const prose = firstLines("prose", MILLION);
  const [usual, long] = [fill(SCROLLBACK, prose), fill(MILLION, prose)];
  const short = fill(MILLION, firstLines("short lines", MILLION));
  const add = (row: string, value: number) => table.add(row, contender.name, value);
  add("1,000,000 lines of prose, keeping 10,000 (MB/s)", usual.rate);
  add("the same, keeping all (MB/s)", long.rate);
  add("slowed by (%)", 100 * (1 - long.rate / usual.rate));
  add("resident, holding them (MB)", long.resident);
  add("resident, holding 1,000,000 short lines (MB)", short.resident);
}

function sampleResize(bench: Bench, contender: Contender, table: Table): void {
  using session = bench.open(contender, { scrollback: LONG_HISTORY });
  print(session, firstLines("prose", LONG_HISTORY));
  const { width, height } = bench.screen.size(session.window);
  for (const [row, share] of [["narrowing", 0.5], ["widening", 1]] as const) {
    pause(100);
    const before = session.tty.size().columns;
    const start = performance.now();
    bench.screen.resize(session.window, Math.round(width * share), height);
    while (session.tty.size().columns === before) pause(0.5);
    session.tty.roundTrip();
    table.add(`${row} with 100,000 lines (ms)`, contender.name, performance.now() - start);
  }
}

export function scale(bench: Bench): Table[] {
  const table = new Table(
    "Scale",
    `A resize goes between ${COLUMNS} columns and half that, and is timed until the tty has the ` +
      "new size and a query is answered.",
  );
  const both = bench.settings.contenders.filter(({ name }) => name.endsWith("xvt"));
  for (const contender of bench.interleaved(both)) {
    sampleMillion(bench, contender, table);
    sampleResize(bench, contender, table);
  }
  return [table];
}

export function search(bench: Bench): Table[] {
  // Prose has no digits, so each further key finds its match much further back, and the last none.
  const query = "012345";
  const stretch = LONG_HISTORY / query.length;
  const table = new Table(
    "Searching 100,000 lines",
    "From a key in searchable-scrollback to the last change on the screen.",
  );
  for (const dxvt of bench.interleaved([CONTENDERS[0]])) {
    using session = bench.open(dxvt, { scrollback: LONG_HISTORY });
    for (let length = query.length - 1; length >= 0; length--) {
      session.tty.write(`${query.slice(0, length)}\r\n`);
      print(session, firstLines("prose", Math.floor(stretch)));
    }
    pause(100);
    bench.screen.timeUntilStill(() => bench.screen.press("Alt_L", "s"), 200);
    const times = [...query].map((key) =>
      bench.screen.timeUntilStill(() => bench.screen.press(key), 200)
    );
    table.add("mean key (ms)", dxvt.name, times.reduce((a, b) => a + b) / times.length);
    table.add("slowest key (ms)", dxvt.name, Math.max(...times));
  }
  return [table];
}
