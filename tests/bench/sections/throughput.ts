// How fast output is taken in.

import { libc } from "../../../ffi/libc.ts";
import { openPty } from "../../../src/system/pty.ts";
import { spawn } from "../../../src/system/spawn.ts";
import { type Bench, Running } from "../bench.ts";
import type { Contender } from "../contenders.ts";
import { Table } from "../table.ts";
import { pause, Tty } from "../tty.ts";
import { playFor, workload } from "../workloads.ts";

/** Undoes what a workload may have left set. */
export const RESET = "\x1b[r\x1b[m\x1b[?25h\x1b[2J\x1b[H";

/** Long enough for a terminal to paint its last frame. */
const REST_MS = 60;

/** Calls `transfer`, which returns a count of bytes, and gives its rate in millions a second. */
export function megabytesPerSecond(transfer: () => number): number {
  const start = performance.now();
  return transfer() / (performance.now() - start) / 1000;
}

/** Adds a sample of each workload to the contender's column, from one fresh window. */
export function sampleThroughput(bench: Bench, contender: Contender, table: Table): void {
  const workloads = bench.settings.workloads.map((name) => [name, workload(name)] as const);
  using session = bench.open(contender);
  const { tty } = session;
  for (const [name, chunks] of workloads) {
    tty.write(RESET);
    tty.roundTrip();
    pause(REST_MS);
    bench.screen.sync();
    const rate = megabytesPerSecond(() => {
      const bytes = playFor(bench.settings.seconds, chunks, (chunk) => tty.write(chunk));
      tty.roundTrip();
      return bytes;
    });
    table.add(name, contender.name, rate);
  }
}

function sampleBarePty(bench: Bench, table: Table): void {
  const { master, slave, path } = openPty(true, 0x7f);
  using tty = new Tty(path);
  using _reader = new Running(
    spawn({ program: "cat", argv: ["cat"], env: {}, stdio: [master, -1, -1] }),
  );
  for (const name of bench.settings.workloads) {
    const chunks = workload(name);
    const play = () => playFor(bench.settings.seconds / 2, chunks, (chunk) => tty.write(chunk));
    table.add(name, "bare pty", megabytesPerSecond(play));
  }
  for (const fd of [master, slave]) libc.close(fd);
}

export function throughput(bench: Bench): Table[] {
  const { contenders, seconds, rounds } = bench.settings;
  const table = new Table(
    "Throughput, MB/s",
    `Each workload is written to a raw tty for ${seconds} s, and timed from its first byte to the ` +
      "answer of a closing `CSI 6 n`. The bare pty is read by `cat`.",
  );
  for (let round = 0; round < rounds; round++) {
    for (const contender of contenders) sampleThroughput(bench, contender, table);
    sampleBarePty(bench, table);
  }
  const peers = contenders.map(({ name }) => name).filter((name) => name !== "dxvt");
  table.addRatio("dxvt", ["urxvt"]);
  if (peers.length > 1) table.addRatio("dxvt", peers, "fastest peer");
  return [table.addGeometricMean()];
}
