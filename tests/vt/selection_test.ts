import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { emulate } from "./harness.ts";

const at = ([row, col]) => ({ row, col });

function select(output, unit, from, to = from, options = {}) {
  const term = emulate(output, options);
  term.vt.selection.start(at(from), unit, options.rectangular);
  term.vt.selection.dragTo(at(to));
  return { ...term, selection: term.vt.selection };
}
const selected = (...args) => select(...args).selection.text();

describe("selecting", () => {
  it("takes nothing for a click", () => assert.equal(selected("日本", "character", [0, 1]), ""));

  it("takes characters in either direction, and wide ones whole", () => {
    assert.equal(selected("a日本b", "character", [0, 4], [0, 2]), "日本");
  });

  it("joins wrapped rows, and ends others with a newline", () => {
    assert.equal(selected("123456789日b\r\nc", "character", [0, 8], [2, 1]), "9日b\nc");
    assert.equal(selected("ab\r\nc", "character", [0, 0], [0, 6]), "ab\n");
  });

  it("takes a word across rows, up to a blank or one of cutchars", () => {
    assert.equal(selected("a (wrapped/word) b", "word", [1, 1]), "wrapped/word");
    assert.equal(
      selected("a (wrapped/word) b", "word", [1, 1], [1, 1], { cutchars: "/" }),
      "word)",
    );
    assert.equal(selected("ab cd ef", "word", [0, 4], [0, 1]), "ab cd");
  });

  it("takes a whole line, or with tripleclickwords the rest of it", () => {
    const text = "one two three\r\nfour";
    assert.equal(selected(text, "line", [1, 0]), "one two three\n");
    assert.equal(selected(text, "line", [0, 5], [0, 5], { tripleclickwords: true }), "two three");
  });

  it("takes a rectangle", () => {
    const text = selected("abcd\r\ne\r\nijkl", "character", [2, 1], [0, 3], { rectangular: true });
    assert.equal(text, "bc\n\njk\n");
  });

  it("extends the nearer end", () => {
    const { selection } = select("ab cd ef g", "word", [0, 3]);
    selection.extend(at([0, 0]));
    assert.equal(selection.text(), "ab cd");
    selection.extend(at([0, 6]));
    assert.equal(selection.text(), "ab cd ef");
  });

  it("copies a tab as a tab, unless that is off or the tab was written over", () => {
    const line = (output, options) => selected(output, "line", [0, 0], [0, 0], options);
    assert.equal(line("a\tb"), "a\tb\n");
    assert.equal(line("a\tb", { pastableTabs: false }), "a       b\n");
    assert.equal(line("a\tb\x1b[4Gx"), "a  x\tb\n");
    assert.equal(line("abc\r\tx"), "abc     x\n");
  });
});

describe("a selection", () => {
  const word = (options) => select("a\r\nword\r\nb\r\nc", "word", [1, 0], [1, 0], options);

  it("follows its text into the scrollback, until that drops it", () => {
    const { write, selection } = word({ saveLines: 2 });
    write("\r\n\r\n\r\n");
    assert.deepEqual([selection.text(), selection.begin.row], ["word", -2]);
    write("\r\n");
    assert.equal(selection.active, false);
  });

  it("follows its text in a scroll region, and stays put outside one", () => {
    for (const output of ["\x1b[H\x1b[L", "\x1b[H\x1b[M", "\x1b[3;4r\x1b[S"]) {
      assert.equal(word().write(output).vt.selection.text(), "word");
    }
    const below = select("\x1b[4Hlast\x1b[1;3r", "word", [3, 0]).write("\x1b[2S");
    assert.equal(below.vt.selection.text(), "last");
  });

  it("is cleared when its text changes, even if that then scrolls away", () => {
    for (const output of ["\x1b[2Hx", "\x1b[2J", "\x1b[2H\x1b[M", "\x1b[2Hx\x1b[4S", "\x1b[?47h"]) {
      assert.equal(word().write(output).vt.selection.active, false, JSON.stringify(output));
    }
  });

  it("stays when the same text is drawn again, or text beside it changes", () => {
    assert.equal(word().write("\x1b[2H\x1b[Kword more").vt.selection.text(), "word");
  });
});
