import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { CellCodec, textWidth } from "../../../src/extensions/session/cell_codec.ts";
import { RS_Bold, RS_Uline } from "../../../src/extensions/api/rendition_bits.ts";
import { RenditionTable } from "../../../src/extensions/session/rendition_table.ts";
import { type Emulator, Pen } from "../../../src/vt/mod.ts";
import { check, fc } from "../../support/property.ts";
import { emulate } from "../../vt/harness.ts";

describe("cell text", () => {
  it("has one unit a cell, and decodes to what was encoded", () => {
    const piece = fc.constantFrom(
      "a",
      " ",
      "漢",
      "e\u0301",
      "👩‍💻",
      "🇯🇵",
      "𝐀",
      "\uf8fe",
      "\uf8ff",
      "\ue0b0",
    );
    const codec = new CellCodec();
    check(fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join("");
      assert.equal(codec.encode(text).length, textWidth(text));
      assert.equal(codec.decode(codec.encode(text)), text);
    }));
  });

  it("goes on working after more clusters than there are stand-ins", () => {
    const codec = new CellCodec();
    for (let code = 0x20000; code < 0x24000; code++) {
      const text = String.fromCodePoint(code);
      assert.equal(codec.decode(codec.encode(text)), text);
    }
  });
});

describe("a rendition", () => {
  const SGR =
    "1 2 3 4 4:3 5 7 8 9 53 31 104 38;5;255 48;5;0 38;2;1;2;3 48;2;255;255;255 58;2;9;8;7";
  const read = (table: RenditionTable, vt: Emulator) =>
    table.read(vt, vt.pen.fg, vt.pen.bg, vt.pen.attrs);

  it("gives back the whole style after bit operations", () => {
    const table = new RenditionTable();
    check(fc.property(fc.subarray(SGR.split(" ")), fc.boolean(), (codes, link) => {
      const vt = emulate(`\x1b[${codes.join(";")}m${link ? "\x1b]8;;file:///a\x07" : ""}`).vt;
      const pen = new Pen();
      table.write(vt, (read(table, vt) ^ RS_Bold | 0) ^ RS_Bold, pen);
      assert.deepEqual(pen, vt.pen);
    }));
  });

  it("loses a curly underline when its bit is cleared", () => {
    const [table, vt, pen] = [new RenditionTable(), emulate("\x1b[4:3m").vt, new Pen()];
    table.write(vt, read(table, vt) & ~RS_Uline, pen);
    assert.deepEqual(pen, new Pen());
  });
});
