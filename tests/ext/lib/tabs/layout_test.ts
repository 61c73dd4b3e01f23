import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { layOutTabs, targetAt } from "../../../../ext/lib/tabs/layout.ts";
import { check, fc } from "../../../support/property.ts";

const text = (buttons) => buttons.map((button) => button.text).join("");
const tabs = [{ title: "vim notes.txt", mark: "" }, {
  title: "日\uffff本\uffff語\uffff",
  mark: "*",
}];

describe("the tab bar's layout", () => {
  it("shows numbers, titles and marks", () => {
    const buttons = layOutTabs(tabs, 0, 80, true);
    assert.equal(text(buttons), "[NEW] | 1 vim notes.txt |*2 日\uffff本\uffff語\uffff |");
    assert.deepEqual([0, 6, 7, 25, 70].map((x) => targetAt(buttons, x)), [
      "new",
      "none",
      0,
      1,
      "none",
    ]);
  });

  it("shortens titles to fit, never through a wide character", () => {
    assert.equal(text(layOutTabs(tabs, 0, 18, false)), " 1 vim… |*2 日\uffff… |");
  });

  it("always has the current tab in view", () => {
    const label = fc.record({ title: fc.string({ maxLength: 40 }), mark: fc.constant("") });
    const labels = fc.array(label, { minLength: 1, maxLength: 50, size: "max" });
    check(fc.property(labels, fc.nat(), fc.integer({ min: 12, max: 100 }), (all, n, columns) => {
      const buttons = layOutTabs(all, n % all.length, columns, true);
      const targets = Array.from({ length: columns }, (_, x) => targetAt(buttons, x));
      assert.ok(targets.includes(n % all.length));
    }));
  });
});
