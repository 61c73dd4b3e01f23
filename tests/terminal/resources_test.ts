// Resources, from the server or a file to the window.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startDisplay, startTerminal, type TestTerminal, untilEqual } from "../support/mod.ts";

const background = async (term: TestTerminal) => (await term.cellPicture([1, 1])).colours();

describe("a terminal's resources", () => {
  it("come from ~/.Xresources until xrdb has loaded some", async () => {
    await using display = await startDisplay();
    const files = {
      ".Xresources":
        '\ufeff#include ".theme"\r\nURxvt*background: BASE  \r\nURxvt.geometry: 30x4\r\n',
      ".theme": "/* A theme */\n#define BASE #002b36\n",
    };
    {
      await using term = await startTerminal({ display, files });
      await untilEqual(() => background(term), [0x002b36]);
      assert.equal((await term.grid()).columns, 30);
      assert.equal(term.stderr, "");
    }
    await display.run(["xrdb", "-nocpp"], "*background: red\nurxvt.background: blue\n");
    await using term = await startTerminal({ display, files });
    await untilEqual(() => background(term), [0x0000ff]);
    assert.equal((await term.grid()).columns, 80);
  });

  it("never keep it from opening, and each bad one is named once", async () => {
    const resources = {
      "background": "no such colour",
      "geometry": "huge",
      "saveLines": "-4",
      "fading": "perhaps",
      "font": "no-such-font",
      "depth": "13",
      "pointerShape": "banana",
      "iconFile": "/no/such/icon",
      "imLocale": "xx_XX.NONE",
      "chdir": "/no/such/folder",
      "keysym.C-Enter": "x",
    };
    await using term = await startTerminal({ resources });
    await term.write("alive");
    assert.deepEqual(await term.lines(), ["alive"]);
    // The input method is opened last, so its warning may come after the program has started.
    const mentions = (name: string) => term.stderr.match(RegExp(`(: |the )${name}(:| ")`, "g"));
    await untilEqual(
      () => Object.keys(resources).filter((name) => mentions(name)?.length !== 1),
      [],
    );
  });
});
