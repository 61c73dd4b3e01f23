// The renderer alone.

import { startDisplay } from "../../support/mod.ts";
import type { Bench } from "../bench.ts";
import { XFT_FONT } from "../contenders.ts";
import { measureRepaint, REPAINT_SCREEN } from "../repaint.ts";
import { Table } from "../table.ts";

export async function repaint(bench: Bench): Promise<Table[]> {
  const table = new Table(
    "A full repaint at 240x70, ms",
    "From source, in the benchmark's own process. Xvfb draws in software.",
  );
  await using display = await startDisplay({ screen: REPAINT_SCREEN });
  for (let round = 0; round < bench.settings.rounds; round++) {
    const { plain, colorful } = measureRepaint(display.name, XFT_FONT);
    for (
      const [row, cost] of [["plain text", plain], ["a colour in every cell", colorful]] as const
    ) {
      table.add(row, "until the requests are made", cost.client);
      table.add(row, "until the server has drawn", cost.total);
    }
  }
  return [table];
}
