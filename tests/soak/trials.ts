// Things to do to dxvt very many times.

import type { Bench } from "../bench/bench.ts";
import { DXVT, FONT, rxvtLike, XFT_FONT } from "../bench/contenders.ts";
import { startDaemon } from "../bench/sections/daemon.ts";
import { RESET } from "../bench/sections/throughput.ts";
import { isAlive } from "../support/process.ts";
import { pause } from "../bench/tty.ts";
import { workload, WORKLOAD_NAMES } from "../bench/workloads.ts";

/** Every trial takes this many steps: of a megabyte, a window or a font. */
export const STEPS = 1000;

export interface Trial {
  /** The process to watch. */
  pid: number;
  step(index: number): void;
  /** Brings the terminal to the same state before each measurement. */
  rest?(): void;
}

const dxvt = rxvtLike("dxvt", DXVT);
const SAMPLE = "plain \x1b[1mbold \x1b[3mboth \x1b[22mitalic\x1b[m 漢字 кириллица 😀 ┌─┐\r\n";

/** What the benchmark's workloads lack: all that the emulator keeps in side tables. */
function rarities(index: number): string {
  return Array.from({ length: 50 }, (_, i) => {
    const link = `\x1b]8;;file:///${index}/${i}\x1b\\link\x1b]8;;\x1b\\`;
    const cluster = String.fromCodePoint(0x61 + i % 26, 0x300 + index % 100, 0x300 + i);
    const underline = `\x1b[4:3;58;2;${index % 256};${i};0mcurly\x1b[m`;
    return `\x1b]2;${index} ${i}\x07\x1b]133;A\x07${link} ${cluster} ${underline} ${SAMPLE}`;
  }).join("") + `\x1bPq#1;2;${index % 100};0;0!200~-!200~\x1b\\\r\n`;
}

export const TRIALS: Record<string, (bench: Bench, stack: DisposableStack) => Trial> = {
  "1 GB of mixed output"(bench, stack) {
    const { pid, tty } = stack.use(bench.open(dxvt));
    return {
      pid,
      step(index) {
        const chunks = workload(WORKLOAD_NAMES[index % WORKLOAD_NAMES.length]);
        for (let i = 0, bytes = 0; bytes < 1e6; i = (i + 1) % chunks.length) {
          tty.write(chunks[i]);
          bytes += chunks[i].length;
        }
        tty.write(RESET + rarities(index));
        tty.roundTrip();
      },
      rest() {
        // The server holds a cache of 256 colours for us, which a flood's frames fill only by chance.
        for (let screen = 0; screen < 16; screen++) {
          const rows = Array.from(
            { length: 48 },
            (_, i) => `\x1b[38;2;0;${screen >> 2};${screen % 4 * 64 + i}mx\r\n`,
          );
          bench.screen.timeUntilStill(
            () => (tty.write(RESET + rows.join("")), performance.now()),
            30,
          );
        }
        tty.write(RESET);
        for (const chunk of workload("prose")) tty.write(chunk);
        tty.roundTrip();
      },
    };
  },

  "1,000 daemon windows"(bench, stack) {
    const { daemon, client } = startDaemon(bench, "dxvt");
    // One window stays, as it would in use, and with it the connection to the display.
    const [{ pid }] = [stack.use(daemon), stack.use(bench.open(client))];
    return {
      pid,
      step() {
        const session = bench.open(client);
        session.tty.write(SAMPLE);
        session.tty.roundTrip();
        session[Symbol.dispose]();
        while (isAlive(session.child)) pause(1);
      },
    };
  },

  "1,000 font changes"(bench, stack) {
    const { pid, tty } = stack.use(bench.open(dxvt));
    const show = (font: string) => {
      const change = () => (tty.write(`\x1b]50;${font}\x07${SAMPLE}`), performance.now());
      bench.screen.timeUntilStill(change, 10);
      tty.roundTrip();
    };
    return {
      pid,
      step: (index) => show(index % 10 ? `xft:${FONT.family}:size=${5 + index / 150}` : "fixed"),
      rest: () => show(XFT_FONT),
    };
  },
};
