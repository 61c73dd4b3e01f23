import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, until, untilEqual } from "../../support/mod.ts";

const cellSize = async (term) => {
  const { cellWidth, cellHeight, columns } = await term.grid();
  return [cellWidth, cellHeight, columns];
};

describe("a terminal's fonts", () => {
  it("change with OSC 50 and 710, and the window keeps its columns", async () => {
    await using term = await startTerminal({ args: ["-fn", "fixed"] });
    await term.write("\x1b]50;9x15\x07");
    await untilEqual(() => cellSize(term), [9, 15, 80]);
    await term.write("\x1b]710;10x20\x07");
    await untilEqual(() => cellSize(term), [10, 20, 80]);
  });

  it("stay as they are, with a warning, when a program names an unknown one", async () => {
    await using term = await startTerminal({ args: ["-fn", "9x15"] });
    await term.write("\x1b]50;xft:No Such Font\x07");
    await until(() => term.stderr.includes('cannot load the font "xft:No Such Font"'));
    assert.deepEqual(await cellSize(term), [9, 15, 80]);
  });

  it("show the last of more new glyphs than one frame has time for", async () => {
    await using term = await startTerminal({ args: ["-geometry", "100x31"] });
    const codes = Array.from({ length: 1500 }, (_, at) => 0x4e00 + at);
    await term.write(`\x1b[?25l${String.fromCharCode(...codes)}`);
    await until(async () => (await term.cellPicture([29, 98])).colours().length > 1);
  });
});
