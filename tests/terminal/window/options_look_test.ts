// The options that change what is drawn.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, type TestTerminal, until, untilEqual } from "../../support/mod.ts";

/** A core font of 6 by 13 pixels, without antialiasing. */
const PLAIN = "-fn fixed -geometry 20x5 -fg white -bg black";
const [WHITE, RED, GREEN, BLUE, YELLOW] = [0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00];

const start = (flags: string, resources = {}) =>
  startTerminal({ args: `${PLAIN} ${flags}`.trim().split(" "), resources });

/** The colours of the first cells of a row, each with its commonest first. */
async function cellColours(term: TestTerminal, count: number, row = 0): Promise<number[][]> {
  const cells = await term.cellPicture([row, 0], count);
  const { height } = cells;
  const width = cells.width / count;
  return Array.from(
    { length: count },
    (_, column) => cells.crop({ x: column * width, y: 0, width, height }).colours(),
  );
}

describe("colour options", () => {
  it("take every spelling of a colour", async () => {
    await using term = await start("-bg 4", {
      color0: "#1d2b3a",
      color1: "rgb:1d/2b/3b",
      color2: "Slate Gray",
      color3: "rgba:1d1d/2b2b/3c3c/ffff",
      color4: "[100]navy",
    });
    await term.write("\x1b[?25l\x1b[40m \x1b[41m \x1b[42m \x1b[43m \x1b[m");
    const expected = [[0x1d2b3a], [0x1d2b3b], [0x708090], [0x1d2b3c], [0x000080]];
    await untilEqual(() => cellColours(term, 5), expected);
  });

  it("colour bold, italic, underlined and reversed text", async () => {
    await using term = await start("", {
      colorBD: "red",
      colorIT: "green",
      colorUL: "blue",
      underlineColor: "yellow",
      colorRV: "red",
    });
    await term.write("\x1b[1m█\x1b[m \x1b[3m█\x1b[m \x1b[4mM\x1b[m\x1b[7m \x1b[m");
    await until(async () => {
      const [bold, , italic, , underlined, reversed] = await cellColours(term, 6);
      assert.deepEqual([bold[0], italic[0], reversed[0]], [RED, GREEN, RED]);
      assert.deepEqual(underlined.toSorted((a, b) => a - b), [0, BLUE, YELLOW]);
      return true;
    });
  });

  it("colour the cursor and the selection", async () => {
    await using term = await start("-cr red --cursorColor2 green -hc blue", {
      highlightTextColor: "yellow",
    });
    await term.write("x y\r");
    await term.click([0, 2], { count: 2 });
    await untilEqual(() => cellColours(term, 3), [[RED, GREEN], [0], [BLUE, YELLOW]]);
  });

  it("swap the default colours with -rv, and keep bold dim with +is", async () => {
    await using term = await start("-rv +is --color1 red --color9 green");
    await term.write("x\x1b[1;31m|");
    await untilEqual(() => cellColours(term, 2), [[WHITE, 0], [WHITE, RED]]);
  });

  it("fade while the window has no focus", async () => {
    await using term = await start("-bg red -fade 100 -fadecolor blue");
    await untilEqual(() => cellColours(term, 1, 1), [[RED]]);
    await using _other = await start("-geometry +500+500");
    await untilEqual(() => cellColours(term, 1, 1), [[BLUE]]);
  });

  it("are translucent with -depth 32", async () => {
    await using term = await start("-depth 32 -bg rgba:0000/0000/0000/8080");
    await untilEqual(() => cellColours(term, 1, 1), [[0x80000000]]);
  });
});

describe("layout options", () => {
  it("size the cells and the borders", async () => {
    await using term = await start("+sb -lsp 3 -letsp 2 -b 7 -w 4 -bd red");
    const { x, y, cellWidth, cellHeight, columns, rows } = await term.grid();
    assert.deepEqual([x, y, cellWidth, cellHeight, columns, rows], [7, 7, 8, 16, 20, 5]);
    const { width, height } = await term.display.bounds(term.window);
    assert.deepEqual([width, height], [20 * 8 + 14, 5 * 16 + 14]);
    const info = await term.display.run(["xwininfo", "-id", `${term.window}`]);
    assert.match(info, /Border width: 4\n/);
    await untilEqual(async () => (await term.picture()).at(3, 3), RED);
  });

  it("take a font by its XLFD name or from the middle of a list", async () => {
    const xlfd = "-misc-fixed-medium-r-normal--20-*-*-*-*-*-iso10646-1";
    await using term = await start(`-fn x:${xlfd},xft:monospace:pixelsize=8`);
    const { cellWidth, cellHeight } = await term.grid();
    assert.deepEqual([cellWidth, cellHeight], [10, 20]);
  });

  it("draw a style in the normal font when its own is empty", async () => {
    await using term = await start("-fn xft:monospace:pixelsize=16 +is", { boldFont: "" });
    await term.write("m \x1b[1mm\x1b[m \x1b[3mm\x1b[m ");
    await until(async () => {
      const [normal, bold, italic] = await Promise.all(
        [0, 2, 4].map((column) => term.cellPicture([0, column])),
      );
      return normal.colours().length > 1 && bold.equals(normal) && !italic.equals(normal);
    });
  });

  it("take boldItalicFont for text that is both, and for no other", async () => {
    const flags = "-fn xft:monospace:pixelsize=16 +is";
    await using term = await start(flags, { boldItalicFont: "xft:monospace:pixelsize=16:bold" });
    await term.write("m \x1b[1mm\x1b[m \x1b[1;3mm\x1b[m \x1b[3mm\x1b[m ");
    await until(async () => {
      const [normal, bold, both, italic] = await Promise.all(
        [0, 2, 4, 6].map((column) => term.cellPicture([0, column])),
      );
      return both.equals(bold) && !bold.equals(normal) && !italic.equals(bold);
    });
  });

  it("draw the cursor as an underline with -uc, and blink it with -bc", async () => {
    await using term = await start("-uc -bc -cr red");
    const cursor = () => term.cellPicture([0, 0]);
    const shown = await until(async () => {
      const picture = await cursor();
      return picture.count(RED) > 0 && picture;
    });
    assert.equal(shown.crop({ x: 0, y: 0, width: 6, height: 9 }).count(RED), 0);
    await until(async () => (await cursor()).count(RED) === 0);
  });

  it("put a scrollbar of the given width and colour on either side", async () => {
    for (const [side, barX, textX] of [["+sr", 0, 22], ["-sr", 124, 2]] as const) {
      await using term = await start(`-sb ${side} -sbt 20 --scrollstyle plain --scrollColor red`);
      assert.equal((await term.grid()).x, textX);
      await term.write("\n".repeat(50));
      await until(async () => {
        const picture = await term.picture();
        const bar = picture.crop({ x: barX, y: 0, width: 20, height: picture.height });
        return bar.count(RED) > 0 && bar.count(RED) === picture.count(RED);
      });
    }
  });

  it("give the rxvt scrollbar a trough unless it floats", async () => {
    for (const floating of [false, true]) {
      await using term = await start("--scrollstyle rxvt --scrollColor red --troughColor blue", {
        scrollBar_floating: floating,
      });
      await term.write("\n".repeat(50));
      await until(async () => {
        const picture = await term.picture();
        return picture.count(RED) > 0 && picture.count(BLUE) > 0 !== floating;
      });
    }
  });
});
