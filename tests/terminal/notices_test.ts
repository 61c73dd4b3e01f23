// Modes 2031 and 2048.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal } from "../support/mod.ts";

describe("a program that asks", () => {
  it("is told whether the background is dark or light, and of each change", async () => {
    await using term = await startTerminal();
    assert.equal(
      await term.query("\x1b[?996n\x1b[?2031h\x1b[?2031$p"),
      "\x1b[?997;1n\x1b[?2031;1$y",
    );
    await term.write("\x1b]4;1;red\x07\x1b]11;white\x07");
    await term.expectInput("\x1b[?997;2n");
    await term.write("\x1b]111\x07");
    await term.expectInput("\x1b[?997;1n");
  });

  it("is told the size at once, and after each resize or change of font", async () => {
    await using term = await startTerminal({ args: ["-fn", "6x13", "-geometry", "40x10"] });
    assert.equal(await term.query("\x1b[?2048h"), "\x1b[48;10;40;130;240t");
    await term.resize(50, 12);
    await term.expectInput("\x1b[48;12;50;156;300t");
    await term.write("\x1b]50;9x15\x07");
    await term.expectInput("\x1b[48;12;50;180;450t");
    await term.write("\x1b[?2048l");
    await term.resize(40, 10);
    assert.equal(await term.read(), "");
  });
});
