import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, until, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";

describe("bell-command", () => {
  itBothWays("bell-command", "runs the command at a bell", async (start) => {
    await using term = await start({ resources: { "bell-command": 'echo "a, b" >>$HOME/rung' } });
    await term.write("\x07");
    await untilEqual(() => term.home.read("rung"), "a, b\n");
  });

  it("starts only a few commands for a flood of bells", async () => {
    const resources = { "bell-command": "echo >>$HOME/rung; exec sleep 100" };
    await using term = await startTerminal({ resources });
    await term.write("\x07".repeat(10000));
    assert.ok((await until(() => term.home.read("rung"))).length <= 4);
  });
});
