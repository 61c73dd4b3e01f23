import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { systemWidth } from "../../../src/system/locale.ts";
import { settleWidthsBy } from "../../../src/vt/unicode/mod.ts";
import { check, fc } from "../../support/property.ts";
import { emulate } from "../harness.ts";

settleWidthsBy(systemWidth);

describe("text without emoji", () => {
  it("moves the cursor as far as the C library counts", () => {
    // deno-fmt-ignore
    const ranges = [
      [0x600, 0x6ff], [0x900, 0x97f], [0x93c, 0x94d], [0x980, 0x11ff], [0x1780, 0x17ff],
      [0x2630, 0x2637], [0x3240, 0x324f], [0xff9c, 0xffa0], [0x1d300, 0x1d376],
    ];
    const code = fc.oneof(...ranges.map(([min, max]) => fc.integer({ min, max })))
      .filter((code) => systemWidth(code) >= 0);
    check(
      fc.property(fc.array(code, { minLength: 1, maxLength: 8 }), (codes) => {
        const cells = codes.reduce((sum, code) => sum + systemWidth(code), 0);
        assert.deepEqual(emulate(String.fromCodePoint(...codes), { cols: 20 }).cursor(), [
          0,
          cells,
        ]);
      }),
      1000,
    );
  });
});
