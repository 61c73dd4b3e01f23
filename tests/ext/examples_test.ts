import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, until } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";
import { COLOURS, selects, untilLooks } from "./text_helpers.ts";

const SMALL = ["-geometry", "20x6"];

/** Waits until the top right corner has shown something, and then something else. */
async function untilTicked(term) {
  const corner = () => term.cellPicture([0, 17], 3);
  const first = await until(async () => {
    const picture = await corner();
    return picture.colours().length > 1 && picture;
  });
  await until(async () => !(await corner()).equals(first));
}

describe("block-graphics-to-ascii", () => {
  itBothWays("block-graphics-to-ascii", "replaces lines and blocks alone", async (start) => {
    await using term = await start({ args: ["-pe", "block-graphics-to-ascii"] });
    await term.write("┌─═┐\n│日e\u0301\x1b[1m█╱😀");
    assert.deepEqual(await term.lines(), ["+-=+", "|日e\u0301#/😀"]);
  });
});

describe("digital-clock", () => {
  itBothWays("digital-clock", "ticks in the top right corner", async (start) => {
    await using term = await start({
      args: [...SMALL, "-pe", "digital-clock"],
      resources: COLOURS,
    });
    await untilLooks(term, 0, "............RRRRRRRR");
    await untilTicked(term);
  });
});

describe("example-refresh-hooks", () => {
  itBothWays("example-refresh-hooks", "ticks, and leaves the text under it", async (start) => {
    await using term = await start({ args: [...SMALL, "-pe", "example-refresh-hooks"] });
    await untilTicked(term);
    const word = `e\u0301${"日".repeat(12)}`;
    await term.write(word);
    await untilTicked(term);
    await selects(term, [1, 0], 2, word);
  });
});

describe("overlay-osc", () => {
  const osc = (command) => `\x1b]777;overlay;${command}\x07`;

  itBothWays("overlay-osc", "shows, replaces and removes boxes", async (start) => {
    await using term = await start({ args: [...SMALL, "-pe", "overlay-osc"], resources: COLOURS });
    await term.write(osc("simple;a;600;2;0;t;日;x"));
    await untilLooks(term, 1, "..RRRRRR.");
    await term.write(osc("simple;a;600;-1;-1;h;410a4243") + osc("simple;b;600;0;0;t;b"));
    await untilLooks(term, 2, "RRR.............RRRR");
    await term.write(osc("destroy;b") + osc("timeout;a;0.01"));
    await untilLooks(term, 2, ".".repeat(20));
  });

  it("loads on first use, keeps few boxes, and drops what is malformed", async () => {
    await using term = await startTerminal({ args: SMALL, resources: COLOURS });
    await term.write(osc("simple;first;600;0;0;t;x"));
    await untilLooks(term, 1, "RRR.");
    const flood = Array.from({ length: 2000 }, (_, id) => osc(`simple;${id};600;4;0;t;x`));
    await term.write(flood.join("") + osc("simple;x;600;0;0;h;zz") + osc("simple;x;y"));
    await untilLooks(term, 1, "....RRR.");
    assert.equal(term.stderr, "");
  });
});
