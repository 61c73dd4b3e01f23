import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Converter } from "../../src/system/locale.ts";
import { check, fc } from "../support/property.ts";

const EUC_JP = [0x61, 0xc6, 0xfc, 0xcb, 0xdc, 0x8e, 0xb1, 0xff, 0x62];

describe("a converter", () => {
  it("gives the same text wherever the bytes are split", () => {
    check(fc.property(fc.subarray([1, 2, 3, 4, 5, 6, 7, 8]), (cuts) => {
      using converter = new Converter("EUC-JP", "UTF-8");
      const pieces = [0, ...cuts].map((from, i) => new Uint8Array(EUC_JP.slice(from, cuts[i])));
      const bytes = Buffer.concat(pieces.map((piece) => converter.convert(piece)));
      assert.equal(bytes.toString(), "a日本ｱ\ufffdb");
    }));
  });

  it("sends one question mark for a character that the locale lacks", () => {
    using converter = new Converter("UTF-8", "ISO-8859-1");
    assert.deepEqual([...converter.convert(Buffer.from("é日x"))], [0xe9, 0x3f, 0x78]);
  });
});
