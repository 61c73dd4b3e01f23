import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { sharedDisplay } from "../../support/mod.ts";
import { ink, inkedColumns, isUnbroken, MONO, stagehand } from "../look.ts";

const { name } = await sharedDisplay();
const FIRA = { font: "xft:Fira Code:pixelsize=16" };
const APART = { ...FIRA, ligatures: false };

describe("a ligature", () => {
  const { show, look } = stagehand(name);

  it("replaces its characters, in each style and size, and nothing else", () => {
    for (const text of ["!=", "->", "===", "www", "0xF", "\x1b[1m<=", "\x1b[3m=>", "\x1b#6!="]) {
      assert.ok(!look(text, FIRA, 4).equals(look(text, APART, 4)), text);
    }
    for (const text of ["! =", "a=b", "one two", "!\x1b[31m="]) {
      assert.ok(look(text, FIRA, 8).equals(look(text, APART, 8)), text);
    }
  });

  it("has no gap, however wide the cells are", () => {
    for (const letterSpace of [0, 3]) {
      assert.ok(isUnbroken(look("======>", { ...FIRA, letterSpace }, 8)));
      assert.ok(!isUnbroken(look("======>", { ...APART, letterSpace }, 8)));
    }
  });

  it("looks the same within any text", () => {
    using stage = show("x++;first!=second", FIRA);
    assert.ok(stage.cells(0, 9, 2).equals(look("!=", FIRA, 2)));
  });

  it("comes apart under the cursor, and only there", () => {
    for (const [col, apart] of [[1, true], [2, true], [3, true], [4, false]]) {
      const text = `=== \x1b[${col}G\x1b[?25h`;
      assert.equal(look(text, FIRA).equals(look(text, APART)), apart, `column ${col}`);
    }
  });

  it("comes apart at a selection's edge, but not inside a selection", () => {
    const selected = (end, options) => {
      using stage = show("a != b", options);
      stage.emulator.selection.set({ row: 0, col: 0 }, { row: 0, col: end });
      return stage.cells(0, 0, 6);
    };
    assert.ok(selected(3, FIRA).equals(selected(3, APART)));
    assert.ok(!selected(4, FIRA).equals(selected(4, APART)));
  });

  it("comes apart when one of its cells changes", () => {
    using stage = show("!=", FIRA);
    stage.paint();
    assert.ok(stage.write("\bx").cells(0, 0, 3).equals(look("!x", APART)));
  });

  it("is shown once a flood pauses", () => {
    using stage = show("", FIRA);
    for (const text of ["a", "b", "<$>"]) {
      stage.write(`\r\n${text}`.repeat(9));
      stage.renderer.paint(stage.emulator, stage.frame);
    }
    assert.ok(stage.cells(0, 0, 3).equals(look("<$>", FIRA)));
  });

  it("follows the features that its font's name gives", () => {
    const having = (features, more = {}) => ({
      font: `${FIRA.font}:fontfeatures=${features}`,
      ...more,
    });
    assert.ok(look("!=", having("-calt")).equals(look("!=", APART)));
    assert.ok(look("!=", having("calt off")).equals(look("!=", APART)));
    assert.ok(!look("r", having("ss01")).equals(look("r", FIRA)));
    assert.ok(look("r", having("ss01", { ligatures: false })).equals(look("r", having("ss01"))));
    assert.ok(!look("<=", having("ss01 ss02")).equals(look("<=", FIRA)));
    assert.ok(look("r0", having("ss01 zero")).equals(look("r0", having("ss01:fontfeatures=zero"))));
    using stage = show("", having("slashed"));
    assert.match(stage.warnings.join(), /^"slashed" is no OpenType feature/);
  });

  it("is left out if it is narrower than its cells", () => {
    const font = "xft:DejaVu Serif:pixelsize=16";
    assert.ok(look("fi", { font }).equals(look("fi", { font, ligatures: false })));
  });

  it("may come from the italic font alone", () => {
    const options = { font: MONO, italicFont: "xft:Fira Code:pixelsize=15" };
    assert.ok(
      !look("\x1b[3m!=", options).equals(look("\x1b[3m!=", { ...options, ligatures: false })),
    );
  });
});

describe("a word", () => {
  const { show, look } = stagehand(name);

  it("in Arabic is joined, also beside a core font and across a change of colour", () => {
    for (const font of [MONO, "9x15"]) assert.ok(isUnbroken(look("عليكم", { font }, 5)), font);
    assert.ok(isUnbroken(look("عل\x1b[31mي\x1b[1mكم", {}, 5)));
    assert.ok(!isUnbroken(look("عليكم", { bidi: false }, 5)));
  });

  it("in Arabic stays joined where it wraps", () => {
    using stage = show("بببب", { cols: 2 });
    const rows = [0, 1].map((row) => stage.cells(row, 0, 2));
    assert.ok(inkedColumns(rows[0])[0] && inkedColumns(rows[1]).at(-1));
    for (const row of rows) assert.ok(!row.equals(look("بب", {}, 2)));
  });

  it("in Hindi hangs from one line, with its vowel sign first", () => {
    assert.ok(isUnbroken(look("हिन्दी", {}, 5)));
    assert.ok(!look("कि", {}, 1).equals(look("क", {}, 1)));
  });

  it("keeps within its cells", () => {
    for (const mode of ["", "\x1b[?2027h", "\x1b[3m"]) {
      for (const word of ["ஔ", "கொ", "ணை", "வணக்கம்", "ஸ்ரீ", "स्त्री", "ि"]) {
        using stage = show(`${mode}\x1b[2G${word}`);
        const own = stage.cells(0, 1, stage.emulator.cursor.col - 1);
        assert.ok(ink(own) > 0, word);
        assert.equal(ink(stage.picture()), ink(own), word);
      }
    }
  });

  it("keeps each syllable in its own cells while the cursor is in it", () => {
    using stage = show("ணைப\x1b[3G\x1b[?25h");
    assert.ok(stage.cells(0, 0, 2).equals(look("ணை", {}, 2)));
    assert.ok(!look("ணைப", {}, 2).equals(look("ணை", {}, 2)));
  });
});
