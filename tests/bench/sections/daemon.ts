// A window from a daemon: how soon it comes, and what it adds.

import { memory } from "../../support/usage.ts";
import { PATIENCE_MS } from "../../support/until.ts";
import type { Bench } from "../bench.ts";
import { DXVT, rxvtLike } from "../contenders.ts";
import { Table } from "../table.ts";
import { pause } from "../tty.ts";
import { sampleStart, STARTS_PER_ROUND } from "./start.ts";

const FURTHER_WINDOWS = 20;

/** Longer than the daemon waits before it gives garbage back. */
export const SETTLE_MS = 4000;

const COMMANDS = {
  dxvt: { daemon: [DXVT, "daemon", "-q"], client: [DXVT, "client"] },
  urxvt: { daemon: ["urxvtd", "-q"], client: ["urxvtc"] },
};

/** Starts a terminal's daemon, and waits until it serves. */
export function startDaemon(bench: Bench, name: keyof typeof COMMANDS) {
  const commands = COMMANDS[name];
  const daemon = bench.start(commands.daemon);
  const deadline = performance.now() + PATIENCE_MS;
  while (!bench.run([...commands.client, "-e", "true"])) {
    if (performance.now() > deadline) throw new Error(`${name}'s daemon serves no client`);
    pause(50);
  }
  return { daemon, client: rxvtLike(`${name} client`, ...commands.client) };
}

export function daemon(bench: Bench): Table[] {
  const { contenders, rounds } = bench.settings;
  const table = new Table(
    "Daemon",
    `A further window's memory is the daemon's growth over ${FURTHER_WINDOWS} windows after the first.`,
  );
  using daemons = new DisposableStack();
  const clients = contenders.filter(({ name }) => name in COMMANDS).map(({ name }) => {
    const { daemon, client } = startDaemon(bench, name as keyof typeof COMMANDS);
    return { pid: daemons.use(daemon).pid, contender: client };
  });

  for (const { pid, contender } of clients) {
    using windows = new DisposableStack();
    const residentWith = (count: number) => {
      for (let i = 0; i < count; i++) windows.use(bench.open(contender));
      pause(SETTLE_MS);
      return memory([pid]);
    };
    const first = residentWith(1);
    const further = (residentWith(FURTHER_WINDOWS) - first) / FURTHER_WINDOWS;
    table.add("a further window (MB)", contender.name, further);
  }
  const starters = clients.map(({ contender }) => contender)
    .concat(contenders.filter(({ name }) => name === "urxvt"));
  for (const contender of bench.interleaved(starters, rounds * STARTS_PER_ROUND)) {
    sampleStart(bench, contender, table);
  }
  return [table.addRatio("dxvt client", ["urxvt"])];
}
