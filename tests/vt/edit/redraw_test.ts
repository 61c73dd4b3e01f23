import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { spanText } from "../../../src/vt/mod.ts";
import { emulate } from "../harness.ts";

const COMMAND = "$ " + "abcdefghi ".repeat(2) + "end";
const allText = ({ vt }) =>
  spanText(vt, { row: vt.topRow, col: 0 }, { row: vt.rows - 1, col: vt.cols }).trimEnd();

/** What each shell writes before its prompt, with the cursor on row `at` of rows 0 to `last`. */
const SHELLS = {
  bash: (at, last) => [
    "\r" + "\r\n".repeat(last - at),
    "\r\x1b[K" + "\r\x1b[A\x1b[K".repeat(last) + "\r",
  ],
  zsh: (at) => ["\x1b[A".repeat(at) + "\r\r\x1b[0m\x1b[27m\x1b[24m\x1b[J"],
  fish: (at) => ["\x1b]0;~\x07", "\x1b(B\x1b[m", "\r", "\r", "\x1b[A".repeat(at) + "\x1b[92m"],
};

describe("a shell that draws its command again after a resize", () => {
  for (const [name, prelude] of Object.entries(SHELLS)) {
    it(`neither repeats a row nor erases the one above, in ${name}`, () => {
      for (const widths of [[10, 7], [10, 40], [40, 9], [7, 13], [10, 40, 6], [40, 6, 13]]) {
        for (const history of ["above\r\n", "1\r\n2\r\n3\r\n4\r\n5\r\nabove\r\n"]) {
          const last = Math.floor(COMMAND.length / widths[0]);
          for (const at of [0, last]) {
            const term = emulate(history + COMMAND, { cols: widths[0], rows: 6 });
            if (at < last) term.write(`\x1b[${last}A\r\x1b[2C`);
            for (const cols of widths.slice(1)) term.vt.resize(cols, 6);
            const writes = prelude(at, last);
            for (const output of [...writes.slice(0, -1), writes.at(-1) + COMMAND]) {
              term.write(output);
            }
            assert.equal(allText(term), history.replaceAll("\r", "") + COMMAND, `${widths} ${at}`);
          }
        }
      }
    });
  }

  it("may go up through a prompt of several lines", () => {
    const term = emulate(`above\r\n-- long first --\r\n$ x`, { cols: 20, rows: 8 });
    term.vt.resize(6, 8);
    term.write("\r\x1b[A\x1b[J-- 1\r\n$ x");
    assert.equal(allText(term), "above\n-- 1\n$ x");
  });

  it("is not taken for output that only goes on", () => {
    for (const writes of [["\r\nnext"], ["\r", "\n", "next"], ["\r\n", "\r\x1b[Knext"]]) {
      const term = emulate(COMMAND, { cols: 40, rows: 6 });
      term.vt.resize(9, 6);
      for (const output of writes) term.write(output);
      assert.equal(allText(term), COMMAND + "\nnext");
    }
  });
});
