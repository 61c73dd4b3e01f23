// What a font's ligatures cost.

import { findFiles, PROJECT_ROOT } from "../../../tools/command.ts";
import type { Bench } from "../bench.ts";
import { type Contender, DXVT, FONT, rxvtLike } from "../contenders.ts";
import { Table } from "../table.ts";
import { type Workload, workload } from "../workloads.ts";
import { warmRate } from "./throughput.ts";

/** dxvt in Fira Code. */
function firaCode(name: string, flag: string): Contender {
  const { argv } = rxvtLike(name, DXVT);
  const options = ["-fn", `xft:Fira Code:size=${FONT.points}`, flag];
  return { name, argv: (scrollback) => argv(scrollback).toSpliced(-1, 0, ...options) };
}

function ownSource(): Workload {
  return findFiles("src", /\.ts$/).map((file) =>
    new TextEncoder().encode(
      Deno.readTextFileSync(`${PROJECT_ROOT}/${file}`).replaceAll("\n", "\r\n"),
    )
  );
}

export function ligatures(bench: Bench): Table[] {
  const table = new Table(
    "Warm throughput in Fira Code, MB/s",
    "With its ligatures on and off. The source code is dxvt's own.",
  );
  const workloads = { "source code": ownSource(), "prose": workload("prose") };
  const contenders = [firaCode("on", "--ligatures"), firaCode("off", "++ligatures")];
  for (const contender of bench.interleaved(contenders)) {
    using session = bench.open(contender);
    for (const [name, chunks] of Object.entries(workloads)) {
      table.add(name, contender.name, warmRate(bench, session.tty, chunks));
    }
  }
  return [table.addRatio("on", ["off"])];
}
