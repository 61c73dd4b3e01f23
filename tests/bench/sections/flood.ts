// Whether a terminal stays alive to its user while a program floods it.

import type { Bench } from "../bench.ts";
import { isRed, PROBE, SHOW_RED } from "../screen.ts";
import { Table } from "../table.ts";
import { pause } from "../tty.ts";
import { workload } from "../workloads.ts";

const SECONDS = 1;
const SAMPLE_MS = 4;

/** A strip of one row of text, which is different in every frame. */
const STRIP = { x: 20, y: 400, width: 120, height: 17 };

export function flood(bench: Bench): Table[] {
  const { screen } = bench;
  const table = new Table(
    "Under a flood",
    `\`cat\` prints prose without end. A strip of the window is sampled every ${SAMPLE_MS} ms, and ` +
      "each change counts as a frame. Ctrl-C is timed until the shell's response is on the screen.",
  );
  const file = bench.home.write("flood", Buffer.concat(workload("prose")));
  const script = `trap 'printf "${SHOW_RED}"; exec sleep infinity' INT
    until [ -e ${file}.go ]; do sleep 0.05; done; rm ${file}.go
    stty -opost; while :; do cat ${`${file} `.repeat(20)}; done`;
  for (const contender of bench.interleaved(bench.settings.contenders)) {
    using session = bench.open(contender, { script });
    session.tty.cook();
    bench.home.write("flood.go", "");
    pause(300);
    let frames = 0;
    const start = performance.now();
    for (let last = screen.pixels(STRIP); performance.now() < start + SECONDS * 1000;) {
      pause(SAMPLE_MS);
      const now = screen.pixels(STRIP);
      if (!now.equals(last)) frames++;
      last = now;
    }
    table.add("frames a second", contender.name, frames * 1000 / (performance.now() - start));
    const interrupt = () => screen.press("Control_L", "c");
    table.add("Ctrl-C to pixel (ms)", contender.name, screen.timeUntil(interrupt, PROBE, isRed));
  }
  return [table];
}
