// A window from a daemon: how soon it comes, and what it adds.

import { memory } from "../../support/usage.ts";
import { PATIENCE_MS } from "../../support/until.ts";
import type { Bench } from "../bench.ts";
import { DXVT, rxvtLike } from "../contenders.ts";
import { Table } from "../table.ts";
import { pause } from "../tty.ts";
import { sampleStart, STARTS_PER_ROUND } from "./start.ts";

const FURTHER_WINDOWS = 20;

const DAEMONS = [
  { name: "dxvt", daemon: [DXVT, "daemon", "-q"], client: [DXVT, "client"] },
  { name: "urxvt", daemon: ["urxvtd", "-q"], client: ["urxvtc"] },
];

export function daemon(bench: Bench): Table[] {
  const { contenders, rounds } = bench.settings;
  const table = new Table(
    "Daemon",
    `A further window's memory is the daemon's growth over ${FURTHER_WINDOWS} windows after the first.`,
  );
  using daemons = new DisposableStack();
  const chosen = DAEMONS.filter(({ name }) =>
    contenders.some((contender) => contender.name === name)
  );
  const clients = chosen.map(({ name, daemon, client }) => {
    const { pid } = daemons.use(bench.start(daemon));
    const deadline = performance.now() + PATIENCE_MS;
    while (!bench.run([...client, "-e", "true"])) {
      if (performance.now() > deadline) throw new Error(`${daemon.join(" ")} serves no client`);
      pause(50);
    }
    return { pid, contender: rxvtLike(`${name} client`, ...client) };
  });

  for (const { pid, contender } of clients) {
    using windows = new DisposableStack();
    const residentWith = (count: number) => {
      for (let i = 0; i < count; i++) windows.use(bench.open(contender));
      pause(300);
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
