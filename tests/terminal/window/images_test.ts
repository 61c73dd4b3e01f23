// Images, as pixels in a real window.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { kitty, png, sixel } from "../../support/images.ts";
import { startTerminal, until, untilEqual } from "../../support/mod.ts";

const [BLACK, RED, GREEN, WHITE] = [0x000000, 0xff0000, 0x00ff00, 0xffffff];
const OPTIONS = { args: ["-geometry", "20x6", "-bg", "black", "-fg", "white"] };
const HIDE_CURSOR = "\x1b[?25l";

const expectCell = (term, cell, colours) =>
  untilEqual(async () => (await term.cellPicture(cell)).colours(), colours);
const green = (keys) => kitty(`a=T,q=2,f=100,${keys}`, png(1, 1, Uint8Array.of(0, 0, 255, 0, 255)));

describe("w3mimgdisplay", () => {
  it("measures a picture, draws it and wipes it, and so does clearing the screen", async () => {
    await using term = await startTerminal(OPTIONS);
    const path = `${term.home.path}/a.ppm`;
    term.home.write("a.ppm", `P3 3 2 255 ${"255 0 0 ".repeat(6)}`);
    const w3m = (command) =>
      term.display.run(
        ["env", `WINDOWID=${term.window}`, "/usr/lib/w3m/w3mimgdisplay"],
        `${command}\n3;\n`,
      );
    const expectRed = (count) => untilEqual(async () => (await term.picture()).count(RED), count);
    const draw = async () => {
      await w3m(`0;1;40;40;30;20;;;;;${path}`);
      await expectRed(600);
    };
    await term.write("H");
    await until(async () => (await term.cellPicture([0, 0])).count(WHITE) > 0);
    assert.equal(await w3m(`5;${path}`), "3 2\n");
    await draw();
    await w3m("6;40;40;32;22");
    await expectRed(0);
    await draw();
    await term.write("\x1b[2J");
    await expectRed(0);
  });
});

describe("a sixel in a window", () => {
  it("is drawn pixel for pixel, scrolls with the text, and gives way to it", async () => {
    await using term = await startTerminal(OPTIONS);
    const { cellWidth, cellHeight } = await term.grid();
    const [width, height] = [3 * cellWidth + 1, 2 * cellHeight + 1];
    const expectRed = (count) => untilEqual(async () => (await term.picture()).count(RED), count);
    await term.write(`${HIDE_CURSOR}\n ${sixel(width, height)}`);
    await expectRed(width * height);
    await term.write("\x1b[2;3H ");
    await expectRed(width * height - cellWidth * cellHeight);
    await expectCell(term, [1, 2], [BLACK]);

    await term.write("\x1b[6H\n");
    await expectCell(term, [0, 1], [RED]);
    await term.write("\n\n\n");
    await expectRed(0);
    await term.key("shift+Prior");
    await expectRed(width * height - cellWidth * cellHeight);
  });
});

describe("a kitty image in a window", () => {
  it("is scaled to its cells, lies over or under the text, and can be deleted", async () => {
    await using term = await startTerminal(OPTIONS);
    await term.write(`${HIDE_CURSOR}H H\r${green("i=1,c=2,r=1")}${green("i=2,c=2,r=1,z=-1")}`);
    await expectCell(term, [0, 0], [GREEN]);
    await until(async () => {
      const colours = (await term.cellPicture([0, 2])).colours();
      return colours[0] === GREEN && colours.length > 1;
    });
    await expectCell(term, [0, 4], [BLACK]);
    await term.write(kitty("a=d,d=I,i=2"));
    await expectCell(term, [0, 3], [BLACK]);
    await expectCell(term, [0, 1], [GREEN]);
  });

  it("is blended with the background", async () => {
    await using term = await startTerminal({ args: ["-bg", "white"] });
    await term.write(`${HIDE_CURSOR}${kitty("a=T,s=1,v=1,c=1,r=1", [255, 0, 0, 128])}`);
    await expectCell(term, [0, 0], [0xff7f7f]);
    await expectCell(term, [0, 1], [WHITE]);
  });

  it("shows where placeholders stand, which have no glyph of their own", async () => {
    await using term = await startTerminal(OPTIONS);
    await term.write(`${HIDE_CURSOR}\x1b[38;5;7m\u{10eeee}\u0305\u0305\x1b[41m \x1b[m`);
    await until(async () => (await term.cellPicture([0, 1])).count(BLACK) === 0);
    assert.deepEqual((await term.cellPicture([0, 0])).colours(), [BLACK]);
    await term.write(green("i=7,U=1,c=1,r=1"));
    await until(async () => (await term.cellPicture([0, 0])).count(GREEN) > 0);
  });
});
