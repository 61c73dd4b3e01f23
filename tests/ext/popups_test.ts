import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";
import { choose, LAUNCHER, selects, untilOpened, untilSelected } from "./text_helpers.ts";

describe("option-popup", () => {
  itBothWays("option-popup", "turns an option on and off", async (start) => {
    await using term = await start();
    await term.display.setSelection("x");
    await term.write("\x1b[?2004h");
    for (const pasted of ["x", "\x1b[200~x\x1b[201~"]) {
      await choose(term, 2, 3); // disablePasteBrackets
      await term.sync();
      await term.click([0, 0], { button: 2 });
      await term.expectInput(pasted);
    }
  });

  it("has the entries of other extensions", async () => {
    await using term = await startTerminal();
    await term.write("abc");
    await term.click([0, 2], { hold: "shift" });
    await term.expectInput("\x1b[D");
    await choose(term, 2, -1); // readline
    await term.click([0, 2], { hold: "shift" });
    assert.equal(await term.read(), "");
  });
});

describe("selection-popup", () => {
  itBothWays("selection-popup", "copies, opens, rewrites and pastes", async (start) => {
    await using term = await start({
      files: LAUNCHER.files,
      resources: { "url-launcher": LAUNCHER.command },
    });
    const url = "http://a.org/%E6%97%A5%20b";
    await term.write(url);
    await selects(term, [0, 3], 2, url);
    await choose(term, 3, 3); // copy selection to clipboard
    await untilSelected(term, url, "clipboard");
    await choose(term, 3, -1); // open URL
    await untilOpened(term, `<${url}>`);
    await choose(term, 3, -2); // uri unescape
    await untilSelected(term, "http://a.org/日 b");
    await choose(term, 3, -1); // shell quote
    await untilSelected(term, "'http://a.org/日 b'");
    await choose(term, 3, 1); // paste primary selection
    await term.expectInput("'http://a.org/日 b'");
    await choose(term, 3, 2); // paste clipboard
    await term.expectInput(url);
  });

  it("turns a compiler's file and line into vi commands", async () => {
    await using term = await startTerminal();
    await term.write("src/a#b.c:12:5: error");
    await selects(term, [0, 3], 2, "src/a#b.c:12:5");
    await choose(term, 3, -2);
    await untilSelected(term, ":e src/a\\#b.c\r:12\r");
  });
});
