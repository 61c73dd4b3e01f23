import assert from "node:assert/strict";
import { describe } from "node:test";
import { itBothWays } from "./both_ways.ts";

describe("vtwheel", () => {
  itBothWays("vtwheel", "sends arrow keys only where the wheel would do nothing", async (start) => {
    await using term = await start({ args: ["-pe", "vtwheel"] });
    await term.click([1, 1], { button: 4 });
    assert.equal(await term.read(), "");
    await term.write("\x1b[?1007l\x1b[?1049h");
    await term.click([1, 1], { button: 4 });
    await term.expectInput("\x1b[A".repeat(3));
    await term.write("\x1b[?1h");
    await term.click([1, 1], { button: 5 });
    await term.expectInput("\x1bOB".repeat(3));
    await term.write("\x1b[?1000;1006h");
    await term.click([1, 1], { button: 4 });
    await term.expectInput("\x1b[<64;2;2M");
  });
});
