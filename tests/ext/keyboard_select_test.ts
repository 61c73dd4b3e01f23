import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, until } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";
import { COLOURS, numberedLines, untilLooks, untilSelected } from "./text_helpers.ts";

const OPTIONS = {
  args: ["-geometry", "20x8"],
  resources: {
    ...COLOURS,
    "keysym.F1": "perl:keyboard-select:activate",
    "keysym.F2": "keyboard-select:search",
    "keyboard-select.clipboard": true,
  },
};

describe("keyboard-select", () => {
  itBothWays("keyboard-select", "shows what it selects, and copies it", async (start) => {
    await using term = await start(OPTIONS);
    await term.write("one 日本 three\n");
    await term.key("F1", "k", "w", "v", "w");
    await untilLooks(term, 0, "....RRRRRO.");
    await term.key("e", "Return");
    await untilSelected(term, "日本 three");
    await untilSelected(term, "日本 three", "clipboard");
    assert.equal(await term.read(), "");
  });

  it("moves as vi does, over wide characters, marks and wrapped rows", async () => {
    await using term = await startTerminal(OPTIONS);
    await term.write("  a.b cafe\u0301 😀x lon日本語 end\nab\nlast line here");
    await term.key("F1");
    const cases = [
      ["g^vEy", "a.b"],
      ["g^vwy", "a."],
      ["gWWvey", "cafe\u0301"],
      ["gfxvhy", "😀x"],
      ["gflvey", "lon日本語"],
      ["g$vbby", "lon日本語 end"],
      ["gfa;v,y", "a.b ca"],
      ["gjjjwwkjvFlohy", "line "],
      ["Hv$oly", " a.b cafe\u0301 😀x lon日本語 end"],
    ];
    for (const [keys, text] of cases) {
      await term.type(keys);
      await untilSelected(term, text);
    }
  });

  it("selects blocks and whole lines", async () => {
    await using term = await startTerminal(OPTIONS);
    await term.write("abcd\nefgh\n0123456789012345678901\n");
    await term.key("F1", "g", "l", "ctrl+v", "j", "l");
    await untilLooks(term, 1, ".RO.");
    await term.key("y");
    await until(async () => (await term.display.selection()).trimEnd() === "bc\nfg");
    await term.key("j", "Y");
    await until(async () =>
      (await term.display.selection()).trimEnd() === "0123456789012345678901"
    );
  });

  it("searches the scrollback, and again in both directions", async () => {
    await using term = await startTerminal(OPTIONS);
    await term.write(numberedLines(300));
    await term.key("F2");
    await term.type("\\d+7$");
    await term.key("Return", ..."nnNvey");
    await untilSelected(term, "287");
    await term.key("ctrl+b", "0", "w", "v", "e", "Return");
    await untilSelected(term, "279");
  });
});
