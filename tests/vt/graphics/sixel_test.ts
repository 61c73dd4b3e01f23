import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { sixel } from "../../support/images.ts";
import { check, fc } from "../../support/property.ts";
import { assertSameInPieces, withImages } from "./inspect.ts";

const [RED, GREEN, BLUE, BLACK, CLEAR] = [
  "ffff0000",
  "ff00ff00",
  "ff0000ff",
  "ff000000",
  "00000000",
];
const draw = (data, parameters = "") => withImages(`\x1bP${parameters}q${data}\x1b\\`);

describe("sixel data", () => {
  it("draws columns of six pixels, with repeats, overprinting and further bands", () => {
    const pixels = draw("#1;2;100;0;0!2@$#2;2;0;100;0?A-#1@").pixels();
    const blank = [BLACK, BLACK];
    assert.deepEqual(pixels, [[RED, RED], [BLACK, GREEN], blank, blank, blank, blank, [
      RED,
      BLACK,
    ]]);
  });

  it("reads DEC's hues, which start at blue", () => {
    const data = [0, 120, 240, 180].map((hue) => `#0;1;${hue};50;100@`).join("");
    assert.deepEqual(draw(data).pixels(), [[BLUE, RED, GREEN, "ffffff00"]]);
  });

  it("takes its size from the raster attributes, and is transparent on request", () => {
    assert.deepEqual(draw('"1;1;2;2#1;2;100;0;0@', "0;1").pixels(), [[RED, CLEAR], [CLEAR, CLEAR]]);
  });

  it("shares colour registers only while mode 1070 is reset", () => {
    const second = (mode) =>
      withImages(`${mode}\x1bPq#20;2;0;100;0\x1b\\\x1bPq#20@\x1b\\`).pixels()[0][0];
    assert.deepEqual([second(""), second("\x1b[?1070l")], [BLACK, GREEN]);
  });

  it("shows nothing of a cancelled image", () => {
    const term = withImages("\x1bPq#1~~~\x18ok");
    assert.deepEqual([term.covered(), term.screen()[0]], ["", "ok"]);
  });

  it("is cut to the limits, whatever size it claims", () => {
    const { image } = draw('"1;1;2147483647;2147483647!2147483647~').strips(0)[0];
    assert.deepEqual([image.width, image.height], [8192, 1024]);
  });

  it("gives the same sound screen however any input is split", () => {
    const number = fc.oneof(fc.nat(12), fc.nat(400));
    const token = fc.oneof(
      fc.constantFrom(
        ...'?@~n!"#$-;\n é',
        "\x1b\\",
        "\x1bP;1q",
        "\x1bPq",
        "\x18",
        "\x1b[K",
        "\x1b[H",
      ),
      fc.constantFrom("\x1b[?80h", "\x1b[?8452h", "\x1b[2;3r", "\x1b[?1049h", "\x1b[2J", "\x1bc"),
      fc.array(number, { maxLength: 6 }).map((numbers) => `${numbers.join(";")} `),
      fc.tuple(number, number).map(([width, height]) => sixel(width + 1, height + 1)),
      fc.constant("!2147483647~"),
    );
    check(
      fc.property(
        fc.array(token, { size: "+1" }),
        fc.integer({ min: 1, max: 9 }),
        (tokens, size) => {
          assertSameInPieces(`\x1bPq${tokens.join("")}\x1b\\`, size);
        },
      ),
      200,
    );
  });
});

describe("a sixel on the screen", () => {
  it("starts at the cursor, which ends on its last row", () => {
    const term = withImages(`ab${sixel(17, 17)}`);
    assert.deepEqual([term.covered(), term.cursor()], ["  ###|  ###", [1, 2]]);
    assert.deepEqual(withImages(`\x1b[?8452h${sixel(16, 32)}`).cursor(), [1, 2]);
  });

  it("goes to the top left and never scrolls under DECSDM", () => {
    const term = withImages(`\x1b[?80h\x1b[3;5H${sixel(8, 200)}`);
    assert.deepEqual([term.covered(), term.cursor(), term.vt.topRow], ["#|#|#|#", [2, 4], 0]);
  });

  it("scrolls into the scrollback, survives a resize, and is freed with its rows", () => {
    const term = withImages(`${sixel(16, 96)}\r\n`);
    assert.deepEqual([term.vt.topRow, term.covered()], [-3, "##|##|##|##|##|##"]);
    term.vt.resize(5, 3);
    assert.equal(term.covered(), "##|##|##|##|##|##");
    term.write("\x1b[2J\x1b[3J");
    assert.deepEqual([term.covered(), term.vt.graphics.bytes], ["", 0]);
  });

  it("gives way to text and to erasing, cell by cell", () => {
    const term = withImages(`${sixel(64, 48)}\x1b[1;2Ha中\x1b[2;3H\x1b[2X\x1b[3;5H\x1b[K`);
    assert.equal(term.covered(), "#   ####|##  ####|####");
    const { sourceX, sourceWidth, sourceY, x } = term.strips(1)[1];
    assert.deepEqual([sourceX, sourceWidth, sourceY, x], [32, 32, 16, 4]);
  });

  it("holds only the last frames of an animation", () => {
    const frames = (frame) => withImages(`\x1b[H${frame}`.repeat(40)).strips(0).length;
    assert.equal(frames(sixel(20, 20)), 1);
    assert.equal(frames('\x1bP;1q"1;1;9;9~\x1b\\'), 16);
  });

  it("stays on its own screen", () => {
    const term = withImages(`${sixel(8, 8)}\x1b[?1049h\n${sixel(16, 8)}`);
    assert.equal(term.covered(), "|##");
    assert.equal(term.write("\x1b[3J\x1b[?1049l").covered(), "#");
  });

  it("drops the oldest image to stay within the memory limit", () => {
    const term = withImages('\x1bPq"1;1;8000;700\x1b\\\n'.repeat(3), { saveLines: 1000 });
    assert.equal(term.vt.graphics.bytes, 2 * 8000 * 700 * 4);
    assert.deepEqual([term.strips(term.vt.topRow).length, term.strips(0).length], [0, 1]);
  });
});

describe("XTSMGRAPHICS", () => {
  it("reports the registers and the window's size, and refuses what it lacks", () => {
    const answers = ["1;1", "2;1", "2;4", "3;1", "1;5"].map((p) => withImages().ask(`\x1b[?${p}S`));
    const expected = ["1;0;1024", "2;0;80;64", "2;0;3840;2160", "3;1;0", "1;2;0"];
    assert.deepEqual(answers, expected.map((p) => `\x1b[?${p}S`));
  });
});
