import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Loop } from "../../src/app/loop.ts";
import { until } from "../support/until.ts";

describe("the loop", () => {
  it("gives another round to a settler that expects input, though the wait is over by then", async () => {
    const loop = new Loop(assert.ifError);
    let rounds = 0;
    using _settler = loop.onSettle(() => {
      if (++rounds > 1) return false;
      loop.expectInput(0.5);
      for (const end = performance.now() + 2; performance.now() < end;);
      return false;
    });
    loop.wake();
    await until(() => rounds > 1);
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
