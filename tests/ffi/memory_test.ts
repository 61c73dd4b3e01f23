import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { cString, decodeLosslessly } from "../../ffi/memory.ts";
import { check, fc } from "../support/property.ts";

/** The bytes at which the rules of UTF-8 change. */
const EDGES = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbd, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1]
  .concat([0xed, 0xef, 0xf0, 0xf1, 0xf4, 0xf5, 0xff]);

describe("a string from the system", () => {
  it("goes back to C as the bytes that it came from", () => {
    const property = fc.property(fc.array(fc.constantFrom(...EDGES)), (bytes) => {
      assert.deepEqual([...cString(decodeLosslessly(new Uint8Array(bytes)))], [...bytes, 0]);
    });
    check(property, 3000);
  });

  it("keeps as text what is UTF-8 beside what is not", () => {
    check(fc.property(fc.string({ unit: "binary" }), (text) => {
      const bytes = new Uint8Array([...new TextEncoder().encode(text), 0xe9]);
      assert.equal(decodeLosslessly(bytes), `${text}\udce9`);
    }));
  });
});
