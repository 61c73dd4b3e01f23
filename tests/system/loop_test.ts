import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Loop } from "../../src/system/loop.ts";
import { until } from "../support/until.ts";

describe("the loop", () => {
  it("lets timers and promises run while it stays alert for input", async () => {
    const loop = new Loop(assert.ifError);
    let fired = false;
    loop.timer(() => fired = true).start(5);
    loop.expectInput(3_600_000);
    await until(() => fired);
  });

  it("reports what a timer throws, fires the others, and skips a stopped one", async () => {
    const events = [];
    const loop = new Loop((error) => events.push(error));
    loop.timer(() => {
      throw "fault";
    }).start(1);
    const stopped = loop.timer(() => events.push("stopped"));
    stopped.start(2);
    loop.timer(() => events.push("last")).start(5);
    stopped.stop();
    await until(() => events.includes("last"));
    assert.deepEqual(events, ["fault", "last"]);
  });
});
