import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as vt from "../../../src/vt/mod.ts";
import { emulate } from "../harness.ts";

const FULL = "abcde\r\nfghij\r\nklmno\r\npqrst";
/** Rows 2 to 3, columns 2 to 4. */
const REGION = "\x1b[?69h\x1b[2;4s\x1b[2;3r";

/** Each case is a sentence, output, the rows joined by `|`, and perhaps the cursor. */
function cases(prelude, list) {
  for (const [name, output, rows, cursor] of list) {
    it(name, () => {
      const term = emulate(prelude + output, { cols: 5 });
      assert.equal(term.screen().join("|"), rows);
      if (cursor) assert.deepEqual(term.cursor(), cursor);
    });
  }
}

describe("printing", () =>
  cases("", [
    ["waits in the last column until the next character", "abcde", "abcde|||", [0, 4]],
    ["wraps", "abcdef", "abcde|f||", [1, 1]],
    ["overwrites the last column without autowrap", "\x1b[?7labcdefg", "abcdg|||"],
    ["wraps at the side margins", REGION + "\x1b[2;2Habcd", "| abc| d|"],
    ["inserts in insert mode", "abcd\r\x1b[4hXY", "XYabc|||"],
    ["repeats the last character", "a\x1b[2b日\x1b[b", "aaa日|日||"],
    ["moves a wide character that does not fit to the next row", "abcd日", "abcd|日||"],
    ["blanks the first half when the second is overwritten", "日本\x1b[2Gx", " x本|||"],
    ["blanks the second half when the first is overwritten", "日本\rx", "x 本|||"],
    ["combines a mark, also across a change of colour", "e\x1b[31m\u0301x", "e\u0301x|||", [0, 2]],
    ["gives a joined emoji two cells", "👩\u200d💻x", "👩\u200d💻x|||", [0, 3]],
    ["gives each part its own cells without mode 2027", "\x1b[?2027l👩\u200d💻", "👩\u200d💻|||", [
      0,
      4,
    ]],
    ["gives Hindi the cells that wcwidth counts", "हिन्दीx", "हिन्दी|x||", [1, 1]],
    ["gives each consonant of a conjunct a cell", "स्त्री", "स्त्री|||", [0, 4]],
    ["gives a conjunct two cells in mode 2027", "\x1b[?2027hस्त्री", "स्त्री|||", [0, 2]],
    ["keeps a skin tone apart from a letter", "a🏽", "a🏽|||", [0, 3]],
    ["widens a digit or # for an emoji selector", "#\ufe0f1\ufe0f", "#\ufe0f1\ufe0f|||", [0, 4]],
    ["widens nothing once mode 2027 is reset", "\x1b[?2027l#\ufe0f❤\ufe0f", "#\ufe0f❤\ufe0f|||", [
      0,
      2,
    ]],
    ["widens a character for an emoji selector", "❤\ufe0fx", "❤\ufe0fx|||", [0, 3]],
    ["moves a widened character off the last column", "abcd❤\ufe0f", "abcd|❤\ufe0f||", [1, 2]],
    ["fits half as much on a double-width row", "\x1b#6abc", "ab|c||"],
    ["draws lines from G0 and G1", "\x1b(0lq\x1b(B\x1b)0q\x0ek\x0fq", "┌─q┐q|||"],
    ["shifts one character", "\x1b*A\x1bN##", "£#|||"],
    ["uses a national set only in mode 42", "\x1b(K[\x1b[?42h[", "[Ä|||"],
    ["knows the technical and supplemental sets", "\x1b(>a~\x1b(%5W", "α↓Œ|||"],
    ["ignores C1 controls", "a\x9b2Cb", "a2Cb|||"],
    ["obeys them after S8C1T", "\x1b Ga\x9b2Cb", "a  b|||"],
    ["moves and draws in VT52 mode", '\x1b[?2l\x1bY!"a\x1bFf\x1b<\x1b[Hf', "f|  a°||"],
  ]));

describe("the cursor", () =>
  cases("", [
    ["stops at the screen's edge", "\x1b[99;99H", "|||", [3, 4]],
    ["stops at the margins", REGION + "\x1b[2;2H\x1b[9B\x1b[9C", "|||", [2, 3]],
    ["counts from the margins in origin mode", REGION + "\x1b[?6h\x1b[2;2H", "|||", [2, 2]],
    ["returns to the left margin", REGION + "\x1b[2;4H\r", "|||", [1, 1]],
    ["goes back over rows with reverse wrap", "\x1b[?45h\x1b[3;2H\x1b[8D", "|||", [0, 3]],
    ["restores a pending wrap", "abcde\x1b7\x1b[3H\x1b8f", "abcde|f||"],
    ["is saved apart on each screen", "\x1b[2;2H\x1b[?1049h\x1b[4H\x1b7\x1b[?1049l", "|||", [1, 1]],
    ["follows tab stops both ways", "\x1b[2G\x1bH\x1b[4G\x1bH\r\ta\x1b[I\x1b[Zb", " b|||"],
  ]));

describe("editing", () =>
  cases(FULL, [
    ["inserts cells", "\x1b[2;2H\x1b[2@", "abcde|f  gh|klmno|pqrst"],
    ["deletes cells up to the right margin", REGION + "\x1b[2;2H\x1b[P", "abcde|fhi j|klmno|pqrst"],
    ["erases cells", "\x1b[2;2H\x1b[2X", "abcde|f  ij|klmno|pqrst"],
    ["erases below", "\x1b[2;3H\x1b[J", "abcde|fg||"],
    ["erases above", "\x1b[2;3H\x1b[1J", "|   ij|klmno|pqrst"],
    ["inserts rows", "\x1b[2;3H\x1b[L", "abcde||fghij|klmno", [1, 0]],
    ["deletes rows inside all margins", REGION + "\x1b[2;2H\x1b[M", "abcde|flmnj|k   o|pqrst"],
    ["scrolls a region up", "\x1b[2;3r\x1b[3H\n", "abcde|klmno||pqrst"],
    ["scrolls a region down", "\x1b[2;3r\x1b[2H\x1bM", "abcde||fghij|pqrst"],
    ["inserts columns", REGION + "\x1b[2;3H\x1b['}", "abcde|fg hj|kl mo|pqrst"],
    ["scrolls left", "\x1b[2 @", "cde|hij|mno|rst"],
    ["scrolls at a side margin", REGION + "\x1b[2;4H\x1b9", "abcde|fhi j|kmn o|pqrst"],
    ["copies a rectangle onto itself", "\x1b[1;1;2;3;1;2;2$v", "abcde|fabcj|kfgho|pqrst"],
    ["fills a rectangle", "\x1b[42;2;2;3;3$x", "abcde|f**ij|k**no|pqrst"],
    ["erases a rectangle", "\x1b[2;2;9;3$z", "abcde|f  ij|k  no|p  st"],
    ["spares protected cells selectively", '\x1b[2;2H\x1b[1"qX\x1b[?2J', "| X||"],
    ["does not spare them from a plain erase", '\x1b[2;2H\x1b[1"qX\x1b[2J', "|||"],
    ["spares a guarded area from any erase", "\x1b[2;2H\x1bVX\x1bW\x1b[2J", "| X||"],
    [
      "keeps a wrapped row from urxvt's EL 3",
      "\x1b[HABCDEF\x1b[3K\x1b[1;2H\x1b[3K",
      "ABCDE|F|klmno|pqrst",
    ],
    ["fills the screen for alignment", "\x1b#8", "EEEEE|EEEEE|EEEEE|EEEEE", [0, 0]],
    [
      "comes back from the alternate screen",
      "\x1b[?1049hxyz\x1b[?1049l",
      "abcde|fghij|klmno|pqrst",
    ],
    ["clears on a full reset", "\x1b[?47h\x1bc", "|||", [0, 0]],
    ["forgets the alternate screen on a full reset", "\x1b[?47hab\x1b7\x1bc\x1b[?47h\x1b8", "|||", [
      0,
      0,
    ]],
  ]));

describe("rendition", () => {
  const style = (sgr) => {
    const { fg, bg, attrs } = emulate(`\x1b[${sgr}mx`).cell(0, 0);
    return [fg, bg, attrs];
  };
  const rgb = vt.RGB_COLOR | 0x010203;

  it("takes colours in every form", () => {
    assert.deepEqual(style("31;102"), [vt.paletteColor(1), vt.paletteColor(10), 0]);
    assert.deepEqual(style("38;5;200;48;2;1;2;3;1"), [vt.paletteColor(200), rgb, vt.BOLD]);
    assert.deepEqual(style("38:2::1:2:3;48:2:1:2:3;3"), [rgb, rgb, vt.ITALIC]);
    assert.deepEqual(style("31;38;5;256;48;2;1"), [vt.paletteColor(1), 0, 0]);
  });

  it("sets and resets each attribute", () => {
    const all = vt.BOLD | vt.DIM | vt.ITALIC | vt.UNDERLINE_CURLY | vt.BLINK | vt.REVERSE |
      vt.INVISIBLE | vt.STRIKE | vt.OVERLINE;
    assert.equal(style("1;2;3;4:3;5;7;8;9;53")[2], all);
    assert.equal(style("1;2;3;4:3;5;7;8;9;53;22;23;24;25;27;28;29;55")[2], 0);
  });

  it("keeps a link through SGR 0, but not an underline colour", () => {
    const term = emulate("\x1b]8;id=1;u:v\x07\x1b[58;5;3ma\x1b[mb\x1b]8;;\x07c");
    const extras = [0, 1, 2].map((col) => term.vt.extras.of(term.cell(0, col).attrs));
    assert.deepEqual(
      extras.map(({ underlineColor, link, linkId }) => [underlineColor, link, linkId]),
      [
        [vt.paletteColor(3), "u:v", "1"],
        [0, "u:v", "1"],
        [0, "", ""],
      ],
    );
  });

  it("pushes and pops", () => {
    assert.equal(emulate("\x1b[1m\x1b[#{\x1b[0;3m\x1b[#}x").cell(0, 0).attrs, vt.BOLD);
  });

  it("erases and scrolls in the background colour alone", () => {
    const term = emulate("\x1b[1;31;44m\x1b[K\x1b[T");
    const blank = { content: 0, fg: 0, bg: vt.paletteColor(4), attrs: 0 };
    assert.deepEqual([term.cell(0, 9), term.cell(1, 9)], [blank, blank]);
  });

  it("is changed and reversed in a stream or a rectangle", () => {
    const bold = (output) => {
      const term = emulate(output, { cols: 3, rows: 2 });
      return [0, 1].map((row) => [0, 1, 2].map((col) => term.cell(row, col).attrs).join("")).join();
    };
    assert.equal(bold("\x1b[1;2;2;2;1$r"), "011,110");
    assert.equal(bold("\x1b[2*x\x1b[1;2;2;2;1$r"), "010,010");
    assert.equal(bold("\x1b[1;2;2;2;1$r\x1b[;;;;1$t"), "100,001");
  });
});

describe("the scrollback", () => {
  const LINES = "1\r\n2\r\n3\r\n4\r\n5\r\n6";

  it("keeps the newest saveLines rows, and ED 3 drops them", () => {
    const term = emulate(LINES, { rows: 2, saveLines: 3 });
    assert.deepEqual(term.scrollback(), ["2", "3", "4"]);
    assert.deepEqual(term.write("\x1b[3J\r\n").scrollback(), ["5"]);
  });

  it("is dropped by a full reset", () =>
    assert.deepEqual(emulate(LINES + "\x1bc").scrollback(), []));

  it("takes rows from a region only if that starts at the top", () => {
    assert.deepEqual(emulate("\x1b[1;3r" + LINES).scrollback(), ["1", "2", "3"]);
    assert.deepEqual(emulate("\x1b[2;3r" + LINES).scrollback(), []);
  });

  it("takes rows from the alternate screen only with secondaryScroll", () => {
    assert.deepEqual(emulate("\x1b[?47h" + LINES).scrollback(), []);
    assert.deepEqual(emulate("\x1b[?47h" + LINES, { secondaryScroll: true }).scrollback(), [
      "1",
      "2",
    ]);
  });

  it("takes the whole screen in place of a switch without secondaryScreen", () => {
    const term = emulate("a\x1b[?1049hb", {
      rows: 2,
      secondaryScreen: false,
      secondaryScroll: true,
    });
    assert.deepEqual([term.scrollback(), term.screen()], [["a", ""], [" b", ""]]);
  });

  it("moves the view on output as scrollWithBuffer and scrollTtyOutput say", () => {
    const after = (settings) =>
      emulate(LINES + "\x1b]720;1\x07", settings).write("\r\n\r\n").vt.viewStart;
    assert.equal(after({ scrollWithBuffer: true }), -3);
    assert.equal(after({ scrollWithBuffer: false }), -1);
    assert.equal(after({ scrollTtyOutput: true }), 0);
  });
});
