// From a key press to the changed pixel.

import type { Bench } from "../bench.ts";
import type { Contender } from "../contenders.ts";
import { median, Table } from "../table.ts";
import { pause } from "../tty.ts";

const KEYS = 100;

/** V8 has yet to compile the way of a key for these, which they show apart. */
const FIRST_KEYS = 10;

/** Holds the first cell, with or without a scrollbar before it. */
const AREA = { x: 0, y: 0, width: 40, height: 20 };

export const MEDIAN_LATENCY = "key to pixel, median (ms)";

/** Types into one fresh window, and gives the milliseconds that each key took to show. */
export function sampleLatency(bench: Bench, contender: Contender): number[] {
  const { screen } = bench;
  using session = bench.open(contender);
  session.tty.write("\x1b[?25l");
  session.tty.roundTrip();
  session.tty.cook();
  pause(200);
  const blank = screen.pixels(AREA);
  return Array.from({ length: KEYS }, (_, i) => {
    const ms = screen.timeUntil(() => screen.press("m"), AREA, (pixels) => !pixels.equals(blank));
    screen.timeUntil(() => screen.press("BackSpace"), AREA, (pixels) => pixels.equals(blank));
    // Uneven, so that the keys do not fall in step with a terminal's frame timer.
    pause(30 + i * 7 % 17);
    return ms;
  });
}

export function latency(bench: Bench): Table[] {
  const table = new Table(
    "Latency",
    `${KEYS} keys into each fresh window, by XTest. The tty echoes them; the clock stops when ` +
      "XGetImage, prompted by XDamage, shows the glyph.",
  );
  for (const contender of bench.interleaved(bench.settings.contenders)) {
    const inOrder = sampleLatency(bench, contender);
    const samples = inOrder.toSorted((a, b) => a - b);
    table.add(MEDIAN_LATENCY, contender.name, median(samples));
    table.add("90th percentile (ms)", contender.name, samples[Math.floor(KEYS * 0.9)]);
    table.add(
      `median of the first ${FIRST_KEYS} (ms)`,
      contender.name,
      median(inOrder.slice(0, FIRST_KEYS)),
    );
  }
  return [table.addRatio("dxvt", ["xterm"])];
}
