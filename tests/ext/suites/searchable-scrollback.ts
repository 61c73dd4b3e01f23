import assert from "node:assert/strict";
import type { Test } from "dxvt";

export default function (test: Test): void {
  test("finds a line, and goes back", { resources: { geometry: "40x5" } }, async (term) => {
    await term.write(`the needle\n${"hay\n".repeat(50)}`);
    await term.press("M-s");
    await term.type("need");
    await term.until(() => term.lines().includes("the needle"));
    await term.press("Escape");
    assert.deepEqual([term.lines(), term.input()], [Array(4).fill("hay"), ""]);
  });
}
