import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { formatGeometry, parseGeometry } from "../../src/config/geometry.ts";

describe("a geometry", () => {
  it("takes 80x24 for the parts of the size that it lacks", () => {
    const full = ["=100X30", "100", "x30", "+5+6", "90x20-0-0", "90x20+-3-4", "90x20+7"]
      .map((text) => formatGeometry(parseGeometry(text)!));
    assert.deepEqual(full, [
      "100x30",
      "100x24",
      "80x30",
      "80x24+5+6",
      "90x20-0-0",
      "90x20+-3-4",
      "90x20+7+0",
    ]);
  });

  it("counts a minus from the far edge", () => {
    assert.deepEqual(parseGeometry("-0+20")?.position, {
      x: 0,
      y: 20,
      fromRight: true,
      fromBottom: false,
    });
  });

  it("is refused when malformed, empty or beyond what X can show", () => {
    for (const text of ["", "=", "80x", "80*24", "0x0", "99999x1", "80x24+99999+0", "wide"]) {
      assert.equal(parseGeometry(text), undefined, text);
    }
  });
});
