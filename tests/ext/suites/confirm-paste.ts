import assert from "node:assert/strict";
import type { Test } from "dxvt";

export default function (test: Test): void {
  test("lets plain text through", async (term) => {
    await term.paste("plain");
    assert.deepEqual([term.input(), term.overlays()], ["plain", []]);
  });

  for (const [key, input] of [["y", "a\rb"], ["n", ""], ["Escape", ""]]) {
    test(`asks about a newline, and takes ${key} for an answer`, async (term) => {
      await term.paste("a\nb");
      assert.match(term.overlays().join(), /Paste 3 bytes with 1 control character\?/);
      await term.press(key);
      assert.deepEqual([term.input(), term.overlays()], [input, []]);
    });
  }
}
