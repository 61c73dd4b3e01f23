import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { CpuBudget } from "../../../../src/extensions/hosts/limits/cpu_budget.ts";

/** The seconds for which `share` of a core can be used, up to an hour. */
function lasts(share, budget = new CpuBudget(0, 0), from = 0) {
  let ms = 0;
  while (ms < 3_600_000 && budget.holds(ms * share, from + ms)) ms += 100;
  return ms / 1000;
}

describe("a host's CPU budget", () => {
  it("ends a spin within two seconds, and allows light work for ever", () => {
    assert.deepEqual([lasts(1), lasts(0.09)], [1.7, 3600]);
  });

  it("cannot be saved up by idling or by credits", () => {
    const budget = new CpuBudget(0, 0);
    budget.credit(1e6);
    assert.equal(lasts(1, budget, 1e6), 1.7);
  });
});
