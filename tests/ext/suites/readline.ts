import assert from "node:assert/strict";
import type { Test } from "dxvt";

export default function (test: Test): void {
  test("moves by characters, not by cells", async (term) => {
    await term.write("$ 漢字 ab");
    await term.click(0, 2, "S-1");
    assert.equal(term.input(), "\x1b[D".repeat(5));
  });
}
