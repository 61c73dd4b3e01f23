import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Emulator } from "../../src/vt/mod.ts";
import { typicalOutput } from "../../src/vt/typical_output.ts";
import { encode, SETTINGS } from "./harness.ts";

describe("the sample of typical output", () => {
  it("leaves the screen ready for its next round", () => {
    const vt = new Emulator(SETTINGS, { reply() {} }, 80, 8);
    vt.write(encode(typicalOutput(8, "any").join("")));
    const { onAlternateScreen, margins, pen, cursor } = vt;
    assert.deepEqual(
      [onAlternateScreen, margins.top, margins.bottom, pen.fg | pen.bg | pen.attrs, cursor.row],
      [false, 0, 7, 0, 7],
    );
  });

  it("needs no fallback font in its Latin form", () => {
    const text = typicalOutput(8, "latin").join("");
    assert.equal(text.replace(/[\0-\xff‘’─│█\u3000]/g, ""), "");
  });
});
