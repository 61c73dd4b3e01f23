import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { descendants, startDisplay, startTerminal, until } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";
import {
  COLOURS,
  looks,
  numberedLines,
  selects,
  untilLooks,
  untilSelected,
} from "./text_helpers.ts";

const SMALL = { args: ["-geometry", "20x6", "-sl", "5000"], resources: COLOURS };

describe("searchable-scrollback", () => {
  itBothWays("searchable-scrollback", "highlights all matches and steps", async (start) => {
    await using term = await start(SMALL);
    await term.write("e\u0301日本 AB ab\n0123456789012345678ab");
    await term.key("alt+s");
    await term.type("ab");
    await untilLooks(term, 0, "......RR.RR.");
    await untilLooks(term, 1, `${".".repeat(19)}O`);
    await untilLooks(term, 2, "O.");
    await term.key("Up", "Up");
    await untilLooks(term, 0, "......OO.RR.");
    await term.key("shift+Return");
    await untilSelected(term, "AB");
    await untilLooks(term, 2, "..");
    await untilLooks(term, -1, "..");
    assert.equal(await term.read(), "");
  });

  it("goes far up, stays there on Enter and comes back on Escape", async () => {
    await using term = await startTerminal(SMALL);
    await term.write(numberedLines(3000));
    const views = [["Escape", "2998"], ["Return", "17"]];
    for (const [key, number] of views) {
      await term.key("alt+s");
      await term.type("e 17$");
      await untilLooks(term, 3, "...OOOO.");
      await term.key(key);
      await selects(term, [3, 5], 2, number);
    }
  });

  it("minds case after a capital, and takes what is no pattern as plain text", async () => {
    await using term = await startTerminal(SMALL);
    await term.write("Ab ab a[0");
    await term.key("alt+s");
    await term.type("A");
    await untilLooks(term, 0, "O........");
    await term.key("ctrl+u");
    await term.type("a[");
    await untilLooks(term, 0, "......OO.");
    await term.key("BackSpace");
    await untilLooks(term, 0, "R..R..O..");
  });

  it("searches for PRIMARY on Insert, through wide characters and marks", async () => {
    await using term = await startTerminal(SMALL);
    await term.write("x日本e\u0301😀y");
    await term.display.setSelection("本e\u0301.");
    await term.key("alt+s", "Insert");
    await until(async () => (await looks(term, 0, 6)) === "...OOO");
    await term.key("shift+Return");
    await untilSelected(term, "本e\u0301😀");
  });

  it("takes composed characters, and moves its bar off a match in the last row", async () => {
    await using display = await startDisplay();
    await using term = await startTerminal({ ...SMALL, display });
    await display.run(["setxkbmap", "us", "-variant", "intl"]);
    await term.write("\n\n\n\n\ncafé e");
    await term.key("alt+s", "dead_acute", "e");
    await untilLooks(term, -1, "...O..");
    await untilLooks(term, 0, "RRRRRR");
  });

  it("takes pastes for the query, and keeps them from the program", async () => {
    await using term = await startTerminal(SMALL);
    await term.write("abcd");
    await term.display.setSelection("b\n");
    await term.display.setSelection("c", "clipboard");
    await term.key("alt+s");
    await term.click([2, 2], { button: 2 });
    await untilLooks(term, 0, ".O..");
    await term.key("ctrl+shift+v");
    await untilLooks(term, 0, ".OO.");
    await term.key("Escape");
    assert.equal(await term.read(), "");
  });

  it("holds output back while it lasts, and loses none", async () => {
    await using term = await startTerminal(SMALL);
    await term.write("ab");
    await term.key("alt+s");
    await untilLooks(term, -1, "RR");
    await term.child.print("\rba");
    await term.type("a");
    await untilLooks(term, 0, "O.");
    await term.key("Escape");
    await term.waitForText("ba");
  });

  it("goes on after a resize, and lets the terminal close with its program", async () => {
    await using term = await startTerminal(SMALL);
    await term.write("0123456789012345678ab");
    await term.key("alt+s", "a");
    await untilLooks(term, 0, `${".".repeat(19)}O`);
    await term.resize(30, 6);
    await term.key("b");
    await untilLooks(term, 0, `${".".repeat(19)}OO.`);
    await untilLooks(term, -1, "R".repeat(8));
    for (const pid of descendants(term.child.pid)) Deno.kill(pid, "SIGTERM");
    assert.equal(await term.process.exited(), 0);
  });

  it("finds text in the middle of a line that wraps for a megabyte", async () => {
    await using term = await startTerminal({ args: ["-sl", "20000"], resources: COLOURS });
    const filler = "x".repeat(500_000);
    await term.write(`${filler}needle日${filler}`);
    await term.key("alt+s");
    await term.type("ne+dle.");
    await term.key("shift+Return");
    await untilSelected(term, "needle日");
  });

  it("answers keys whatever the pattern", async () => {
    await using term = await startTerminal(SMALL);
    await term.write(`${"a".repeat(18)}!\n`.repeat(4000));
    await term.key("alt+s");
    await term.type(String.raw`(a+)+\1$`);
    await term.key("Escape", "x");
    await term.expectInput("x");
  });

  it("starts on the key in its resource", async () => {
    await using term = await startTerminal({
      resources: { ...COLOURS, "searchable-scrollback": "C-f" },
    });
    await term.key("alt+s");
    await term.expectInput("\x1bs");
    await term.key("ctrl+f");
    await untilLooks(term, -1, "RR");
  });
});
