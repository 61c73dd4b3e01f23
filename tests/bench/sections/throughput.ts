// How fast output is taken in.

import { libc } from "../../../ffi/libc.ts";
import { openPty } from "../../../src/system/pty.ts";
import { spawn } from "../../../src/system/spawn.ts";
import { type Bench, Running } from "../bench.ts";
import type { Contender } from "../contenders.ts";
import { Table } from "../table.ts";
import { pause, Tty } from "../tty.ts";
import { playFor, type Workload, workload } from "../workloads.ts";

/** Undoes what a workload may have left set. */
export const RESET = "\x1b[?1049l\x1b[?69l\x1b(B\x1b[r\x1b[m\x1b[?25h\x1b[2J\x1b[H";

/** Long enough for a terminal to paint its last frame. */
const REST_MS = 60;

/** Calls `transfer`, which returns a count of bytes, and gives its rate in millions a second. */
export function megabytesPerSecond(transfer: () => number): number {
  const start = performance.now();
  return transfer() / (performance.now() - start) / 1000;
}

/** Lets a terminal and the X server get over the last workload. */
export function rest(bench: Bench, tty: Tty): void {
  tty.roundTrip(RESET);
  pause(REST_MS);
  bench.screen.sync();
}

/** One sample of a workload's rate, after a rest. */
export function warmRate(bench: Bench, tty: Tty, chunks: Workload): number {
  rest(bench, tty);
  return megabytesPerSecond(() => {
    const bytes = playFor(bench.settings.seconds, chunks, (chunk) => tty.write(chunk));
    tty.roundTrip();
    return bytes;
  });
}

/** Adds a sample of each workload to the contender's column, from one fresh window. */
export function sampleThroughput(bench: Bench, contender: Contender, table: Table): void {
  const workloads = bench.settings.workloads.map((name) => [name, workload(name)] as const);
  using session = bench.open(contender);
  for (const [name, chunks] of workloads) {
    table.add(name, contender.name, warmRate(bench, session.tty, chunks));
  }
}

export const BARE_PTY = "pty";

/** A pty that `cat` reads. */
export function openBarePty(): { tty: Tty } & Disposable {
  const { master, slave, path } = openPty(true, 0x7f);
  const owned = new DisposableStack();
  owned.defer(() => [master, slave].forEach((fd) => libc.close(fd)));
  const tty = owned.use(new Tty(path));
  owned.use(
    new Running(spawn({ program: "cat", argv: ["cat"], env: {}, stdio: [master, -1, -1] })),
  );
  // So that no sample includes the start of `cat`.
  tty.write(new Uint8Array(200_000));
  return { tty, [Symbol.dispose]: () => owned.dispose() };
}

function sampleBarePty(bench: Bench, table: Table): void {
  using pty = openBarePty();
  for (const name of bench.settings.workloads) {
    const chunks = workload(name);
    const play = () => playFor(bench.settings.seconds / 2, chunks, (chunk) => pty.tty.write(chunk));
    table.add(name, BARE_PTY, megabytesPerSecond(play));
  }
}

/** Adds dxvt's ratio to each row's fastest peer and to the bare pty, and the means. */
export function compareRates({ settings: { contenders } }: Bench, table: Table): Table {
  const peers = contenders.map(({ name }) => name).filter((name) => name !== "dxvt");
  return table.moveLast(BARE_PTY).addRatio("dxvt", peers, "best").addRatio(
    "dxvt",
    [BARE_PTY],
    "pty",
  ).addGeometricMean();
}

export function throughput(bench: Bench): Table[] {
  const { contenders, seconds } = bench.settings;
  const table = new Table(
    "Warm throughput, MB/s",
    `Each workload is written to a raw tty for ${seconds} s, and timed from its first byte to the ` +
      "answer of a closing `CSI 6 n`. `pty` is a bare one, read by `cat`.",
  );
  for (const contender of bench.interleaved(contenders)) {
    sampleThroughput(bench, contender, table);
    if (contender === contenders[0]) sampleBarePty(bench, table);
  }
  return [compareRates(bench, table)];
}
