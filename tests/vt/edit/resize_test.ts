import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { emulate } from "../harness.ts";

function resized(output, sizes, options) {
  const term = emulate(output, options);
  for (const [cols, rows] of sizes) term.vt.resize(cols, rows);
  return term;
}
const shown = (term) => `${term.scrollback().join("|")} / ${term.screen().join("|")}`;

describe("resizing", () => {
  it("uses the empty rows below before it scrolls", () => {
    const term = resized("0123456789\r\n$ ", [[4, 4]]);
    assert.deepEqual([shown(term), term.cursor()], [" / 0123|4567|89|$", [3, 2]]);
    assert.equal(shown(resized("a\r\nb", [[10, 2]])), " / a|b");
  });

  it("keeps a full screen full, from the scrollback", () => {
    assert.equal(shown(resized("1\r\n2\r\n3\r\n4\r\n5\r\n6", [[10, 5]])), "1 / 2|3|4|5|6");
  });

  it("keeps a cleared screen clear", () => {
    assert.equal(shown(resized("1\r\n2\r\n3\r\n4\r\n5\x1b[H\x1b[2J$", [[12, 5]])), "1 / $||||");
  });

  it("keeps all of a full scrollback while it is narrow", () => {
    const lines = Array.from({ length: 9 }, (_, i) => `${i}`.repeat(10)).join("\r\n");
    const options = { saveLines: 5 };
    assert.equal(shown(resized(lines, [[2, 4], [10, 4]], options)), shown(emulate(lines, options)));
  });

  it("keeps the saved cursor's place in the text", () => {
    const term = resized("0123456\x1b7789\r\nx", [[4, 4]]).write("\x1b8!");
    assert.equal(shown(term), " / 0123|456!|89|x");
  });

  it("keeps the view on the same text", () => {
    const term = emulate("0123456789\r\nhere\r\n0123456789\r\n\r\n\r\n\r\n");
    term.vt.scrollTo(-2);
    term.vt.resize(4, 4);
    assert.equal(term.scrollback().at(term.vt.viewStart), "here");
  });

  it("cuts the alternate screen off, unless rewrapMode is always", () => {
    assert.equal(shown(resized("\x1b[?47h012345", [[4, 2]])), " / 0123|");
    assert.equal(
      shown(resized("\x1b[?47h012345", [[4, 2]], { rewrapMode: "always" })),
      " / 0123|45",
    );
  });

  it("cuts every row off when rewrapMode is never", () => {
    assert.equal(shown(resized("0123456789ab", [[4, 2]], { rewrapMode: "never" })), " / 0123|ab");
  });

  it("keeps colours, and does not wrap a coloured erase", () => {
    const term = resized("\x1b[44m\x1b[K\x1b[31m012345", [[4, 3]]);
    assert.equal(shown(term), " / 0123|45|");
    assert.deepEqual([term.cell(1, 1).fg, term.cell(1, 3).bg, term.cell(2, 0).bg], [2, 5, 0]);
  });

  it("keeps a wide character that was pushed across the edge of a double-width row", () => {
    const term = resized("\x1b#6abc한d\x1b[ A", [[30, 3]], { cols: 10, rows: 3 });
    assert.equal(term.screen()[0], " abc한 d");
  });

  it("takes a new saveLines", () => {
    const term = emulate("1\r\n2\r\n3\r\n4", { rows: 1 });
    term.settings.saveLines = 1;
    term.vt.resize(10, 1);
    assert.equal(shown(term), "3 / 4");
  });

  it("keeps room for a wide character in a window of one cell", () => {
    assert.equal(shown(resized("日本", [[1, 1]])), "日 / 本");
  });
});
