import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";

describe("readline", () => {
  itBothWays("readline", "sends an arrow for each character to the click", async (start) => {
    await using term = await start({ args: ["-geometry", "10x5"] });
    await term.write("other\n$ ae\u0301😀bcd日本f");
    await term.click([1, 3], { hold: "shift" });
    await term.expectInput("\x1b[D".repeat(8));
    await term.write("\x1b[?1h\x1b[2;3H");
    await term.click([2, 9], { hold: "shift" });
    await term.expectInput("\x1bOC".repeat(9));
  });

  it("sends nothing where no line is being edited", async () => {
    await using term = await startTerminal();
    const click = async (row) => {
      await term.click([row, 0], { hold: "shift" });
      await term.sync();
    };
    await term.write("other\nabc");
    await click(0);
    await term.write("\x1b[?25l");
    await click(1);
    await term.write("\x1b[?25h\x1b[?1049h");
    await click(1);
    await term.write("\x1b[?1049l\x1b[?1000h");
    await click(1);
    assert.equal(await term.read(), "");
  });

  it("leaves a program that reads whole lines alone", async () => {
    await using term = await startTerminal({ command: ["sh", "-c", "cat >typed"] });
    await term.type("abc");
    await term.waitForText("abc");
    await term.click([0, 0], { hold: "shift" });
    await term.key("Return");
    await untilEqual(() => term.home.read("typed"), "abc\n");
  });
});
