import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { markOf } from "../../../../ext/lib/tabs/activity.ts";
import { parseTimeouts } from "../../../../ext/lib/tabs/settings.ts";

describe("a hidden tab's mark", () => {
  it("ages through tabbar-timeouts, and then needs no timer", () => {
    for (const text of ["16:.:8:::4:+", "16:.:8:::4:+:", "4 + 8 : 16 ."]) {
      const at = (now) => Object.values(markOf({ outputAt: 100 }, parseTimeouts(text), now));
      const expected = [["*", 104], ["+", 108], [":", 116], [".", Infinity]];
      assert.deepEqual([100, 104, 115, 116].map(at), expected);
    }
    assert.equal(parseTimeouts("soon:+"), undefined);
  });

  it("stays a bell whatever is printed later", () => {
    assert.equal(markOf({ bellAt: 1, outputAt: 2 }, [[1, "+"]], 9).mark, "!");
  });
});
