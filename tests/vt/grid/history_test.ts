import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { BOLD, WIDE_TAIL } from "../../../src/vt/mod.ts";
import { assertSound } from "../arbitrary.ts";
import { emulate } from "../harness.ts";

describe("the packed scrollback", () => {
  const line = (n) => [`${n}`, `${n} é日本`, `${n} ${"x".repeat(150)}`][n % 3];

  it("holds every row while its chunks are recycled, and while old rows are edited", () => {
    const term = emulate("", { cols: 160, rows: 1, saveLines: 3000 });
    const { vt } = term;
    for (let n = 0; n < 40_000; n++) {
      term.write(`\x1b[${n % 2 * 31}m${line(n)}\r\n`);
      if (n % 7 !== 0 || n < 2000) continue;
      vt.editRow(-2000, ({ cells, offset }) => {
        for (let col = 0; col < 160; col += 2) cells[offset + col * 4 + 3] = BOLD;
      });
    }
    assert.deepEqual(term.scrollback(), Array.from({ length: 3000 }, (_, i) => line(37_000 + i)));
    assert.deepEqual([-2001, -2002].map((row) => term.cell(row, 2).attrs), [BOLD, 0]);
    assert.equal(vt.lineOffset, 40_000);
  });
});

describe("editRow", () => {
  it("blanks the halves of wide characters that an edit leaves", () => {
    for (const row of [-1, 0]) {
      const term = emulate("日本\r\n日本", { rows: 1 });
      term.vt.editRow(row, ({ cells, offset }) => {
        cells[offset + 4] = 0xe9;
        cells[offset + 9 * 4] = WIDE_TAIL;
      });
      assertSound(term.vt);
      assert.equal([...term.scrollback(), ...term.screen()][row + 1], " é本");
    }
  });

  it("shows in takeChanged once, as output does", () => {
    const term = emulate();
    const changed = () => [0, 1, 2, 3].filter((row) => term.vt.damage.takeChanged(row));
    changed();
    term.write("\x1b[2Hx").vt.editRow(3, () => {});
    assert.deepEqual([changed(), changed()], [[1, 3], []]);
  });
});
