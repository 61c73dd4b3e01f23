import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { drawBuiltin } from "../../../src/render/builtin/mod.ts";
import { check, fc } from "../../support/property.ts";

const cells = fc.record({
  width: fc.integer({ min: 6, max: 30 }),
  height: fc.integer({ min: 10, max: 50 }),
  ascent: fc.constant(8),
});

/** Rows of coverage. */
function draw(char, cell) {
  const { pixels } = drawBuiltin(char.codePointAt(0), cell.width, cell.height, cell);
  return Array.from(
    { length: cell.height },
    (_, y) => Array.from(pixels.subarray(y * cell.width, (y + 1) * cell.width), (p) => p & 255),
  );
}

const EDGES = {
  left: (rows) => rows.map((row) => row[0]),
  right: (rows) => rows.map((row) => row.at(-1)),
  top: (rows) => rows[0],
  bottom: (rows) => rows.at(-1),
};

const art = (char, cell) =>
  draw(char, cell).map((row) => row.map((value) => value ? "#" : ".").join(""));

describe("our own glyphs", () => {
  it("meet their neighbours' lines exactly, at any cell size", () => {
    const joints = [
      ["left", "─", "┐┘┤┬┴┼╮╯╖╜╢╥╨╫╴┨╼"],
      ["right", "─", "┌└├┬┴┼╭╰╓╙╟╥╨╫╶┠╾"],
      ["top", "│", "└┘├┤┴┼╯╰╘╛╞╡╧╪╵┷╽"],
      ["bottom", "│", "┌┐├┤┬┼╭╮╒╕╞╡╤╪╷┯╿"],
      ["left", "━", "┓┛┫┳┻╋┥╸"],
      ["bottom", "┃", "┏┓┣┫┳╋┰╻"],
      ["right", "═", "╔╚╠╦╩╬╒╘╞╤╧╪"],
      ["top", "║", "╚╝╠╣╩╬╙╜╟╢╨╫"],
    ];
    check(
      fc.property(cells, (cell) => {
        for (const [side, line, chars] of joints) {
          const expected = EDGES[side](draw(line, cell));
          assert.ok(expected.includes(255));
          for (const char of chars) assert.deepEqual(EDGES[side](draw(char, cell)), expected, char);
        }
      }),
      15,
    );
  });

  it("tile the cell with complementary blocks", () => {
    check(
      fc.property(cells, (cell) => {
        for (const [a, b] of ["▀▄", "▌▐", "▚▞", "▙▝", "▛▗", "▜▖", "▟▘", "🬀🬻", "█\u2800"]) {
          const other = draw(b, cell).flat();
          assert.ok(draw(a, cell).flat().every((value, at) => value + other[at] === 255), a + b);
        }
      }),
      30,
    );
  });

  it("leave the junctions of double lines open", () => {
    const cell = { width: 5, height: 5, ascent: 4 };
    assert.deepEqual(art("╬", cell), [".#.#.", "##.##", ".....", "##.##", ".#.#."]);
    assert.deepEqual(art("╔", cell), [".....", ".####", ".#...", ".#.##", ".#.#."]);
    assert.deepEqual(art("╟", cell), [".#.#.", ".#.#.", ".#.##", ".#.#.", ".#.#."]);
    assert.deepEqual(art("╕", cell), [".....", "###..", "..#..", "###..", "..#.."]);
  });

  it("number braille dots as Unicode does", () => {
    const cell = { width: 2, height: 4, ascent: 3 };
    assert.deepEqual(art("⡓", cell), ["#.", "##", "..", "#."]);
    assert.deepEqual(art("⢬", cell), [".#", "..", "##", ".#"]);
  });

  it("give Powerline's separators a base as high as the cell", () => {
    const cell = { width: 10, height: 24, ascent: 18 };
    const bases = { "\ue0b0": "left", "\ue0b2": "right", "\ue0b4": "left", "\ue0b6": "right" };
    for (const [char, side] of Object.entries(bases)) {
      assert.ok(EDGES[side](draw(char, cell)).every((value) => value > 64), side);
    }
  });
});
