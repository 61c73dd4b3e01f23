import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Bidi, mirrored } from "../../src/render/bidi.ts";
import { sharedDisplay } from "../support/mod.ts";
import { check, fc } from "../support/property.ts";
import { emulate } from "../vt/harness.ts";
import { stagehand } from "./look.ts";

const { name } = await sharedDisplay();
const [EXPLICIT, IMPLICIT, RTL, LTR, AUTO] = ["8l", "8h", "2 k", "1 k", "?2501h"]
  .map((sequence) => `\x1b[${sequence}`);

/** Capitals stand for Hebrew letters, so that these lines show the same in every editor. */
const hebrew = (text) =>
  text.replace(/[A-Z]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0x58f));
const latin = (text) => text.replace(/[א-ת]/g, (c) => String.fromCharCode(c.charCodeAt(0) - 0x58f));

/** The rows as they are shown, the scrollback first. */
function shown({ vt }) {
  const bidi = new Bidi({ bidi: true }, assert.fail);
  const rows = [];
  for (let row = vt.topRow; row < vt.rows; row++) {
    const order = bidi.orderOf(vt, row);
    const cells = Array.from({ length: vt.cols }, (_, col) => {
      const stored = order?.stored[col] ?? col;
      const content = vt.row(row).content(stored);
      return vt.textOf(order?.reversed[stored] ? mirrored(content, order.mirrorsBoxes) : content);
    });
    rows.push(latin(cells.join("")).trimEnd());
  }
  return rows.join("|").replace(/\|+$/, "");
}

describe("bidirectional text", () => {
  // deno-fmt-ignore
  const cases = [
    ["reverses right-to-left words", "a BC DE f", "a ED CB f"],
    ["keeps numbers in order, and mirrors brackets", "A (12) B", "B (12) A"],
    ["keeps a wide character whole", `${RTL}A日本B`, "    B日本A"],
    ["orders a wrapped line as one", "ABCDEFGHIJ1 2 3 4 56K", "JIHGFEDCBA|56 4 3 2 1|K"],
    ["starts at the right after SCP", `${RTL}AB cd.`, "    .cd BA"],
    ["starts at the right after SPD", "\x1b[3 Sab", "        ab"],
    ["takes the direction from the first letter in mode 2501", `${AUTO}AB c\r\nc AB`, "      c BA|c BA"],
    ["is left as it is for a program that orders it", `${EXPLICIT}AB (c`, "AB (c"],
    ["is only mirrored for one that starts at the right", `${EXPLICIT}${RTL}AB (cd`, "    dc) BA"],
    ["mirrors box lines in mode 2500", `${RTL}┌─\r\n\x1b[?2500h┌─`, "        ─┌|        ─┐"],
    ["keeps the modes of earlier lines", `AB\r\n${EXPLICIT}AB\r\n${IMPLICIT}AB`, "BA|AB|BA"],
    ["lets a switch within a line wait for the next", `AB${RTL}\r\nAB${LTR}\r\nAB`, "BA|        BA|BA"],
    ["keeps them in the scrollback", `${EXPLICIT}AB\r\n${IMPLICIT}AB\r\n\n\n\n`, "AB|BA"],
    ["gives them to a cleared screen", `x\r\nx${EXPLICIT}\x1b[2J\x1b[1dAB`, " AB"],
    ["gives them to the alternate screen", `x${EXPLICIT}\x1b[?1049h\x1b[3dAB`, "|| AB"],
    ["forgets them on a reset", `${EXPLICIT}${RTL}\x1bcAB`, "BA"],
  ];
  for (const [title, output, expected] of cases) {
    it(title, () => {
      const text = output.split(/(\p{Cc}\[[^@-~]*.)/u).map((part, at) =>
        at & 1 ? part : hebrew(part)
      );
      assert.equal(shown(emulate(text.join(""))), expected);
    });
  }

  it("keeps each line's modes through a resize", () => {
    const term = emulate(`${EXPLICIT}${hebrew("ABCDEF")}\r\n${IMPLICIT}${hebrew("ABCDEF")}`, {
      cols: 4,
    });
    term.vt.resize(10, 4);
    assert.equal(shown(term), "ABCDEF|FEDCBA");
  });

  it("reports its modes", () => {
    const term = emulate();
    const query = "\x1b[8$p\x1b[?2501$p";
    assert.equal(term.ask(query), "\x1b[8;1$y\x1b[?2501;2$y");
    assert.equal(term.ask(EXPLICIT + AUTO + query), "\x1b[8;2$y\x1b[?2501;1$y");
  });

  it("shows each cell once, and finds it again", () => {
    const piece = fc.constantFrom(..."aאب1١ (),日\t", "\u0301", "\r\n", "\b", RTL, AUTO, EXPLICIT);
    check(fc.property(fc.array(piece, { minLength: 5, maxLength: 40 }), (pieces) => {
      const { vt } = emulate(pieces.join(""), { cols: 7, rows: 3 });
      const bidi = new Bidi({ bidi: true }, assert.fail);
      for (let row = vt.topRow; row < vt.rows; row++) {
        for (let col = 0; col < vt.cols; col++) {
          assert.equal(bidi.storedColumn(vt, row, bidi.shownColumn(vt, row, col)), col);
        }
      }
    }));
  });
});

describe("in a right-to-left row", () => {
  const { show, look } = stagehand(name);

  it("the letters are painted in their visual order, unless `bidi` is off", () => {
    assert.ok(look("אבג").equals(look("גבא", { bidi: false })));
    assert.ok(!look("אבג").equals(look("אבג", { bidi: false })));
  });

  it("the cursor and the selection follow their characters", () => {
    assert.ok(look("אבג\r\x1b[?25h").equals(look("גבא\b\x1b[?25h", { bidi: false })));
    using stage = show("אבג");
    stage.emulator.selection.set({ row: 0, col: 0 }, { row: 0, col: 2 });
    assert.ok(stage.cells(0, 0, 3).equals(look("ג\x1b[7mבא", { bidi: false })));
  });

  it("a bar cursor stands at its character's right", () => {
    const picture = look("א\r\x1b[?25h\x1b[6 q", {}, 1);
    assert.deepEqual([picture.at(0, 0), picture.at(picture.width - 1, 0)], [0, 0xffffff]);
  });

  it("a change to one row reorders the others of its paragraph", () => {
    using stage = show("a  1 2x", { cols: 3 });
    stage.paint();
    assert.ok(stage.write("\x1b[Hא").cells(1, 0, 3).equals(look("2 1")));
    assert.ok(stage.write("\x1b[Ha").cells(1, 0, 3).equals(look("1 2")));
  });
});
