import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Loop } from "../../src/system/loop.ts";
import { Throttle } from "../../src/system/throttle.ts";
import { until } from "../support/until.ts";

describe("a throttle", () => {
  it("does a few things at once, and of a flood the last of each kind", async () => {
    const done = [];
    using throttle = new Throttle(new Loop(assert.ifError));
    for (let i = 0; i < 1000; i++) throttle.run(i % 2 ? "odd" : "even", () => done.push(i));
    assert.deepEqual(done.slice(0, 3), [0, 1, 2]);
    await until(() => done.includes(999));
    assert.deepEqual(done.slice(-2), [998, 999]);
    assert.ok(done.length < 100);
  });
});
