import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";
import { COLOURS, untilLooks } from "./text_helpers.ts";

describe("confirm-paste", () => {
  itBothWays("confirm-paste", "pastes several lines only after a yes", async (start) => {
    await using term = await start({ args: ["-pe", "confirm-paste"], resources: COLOURS });
    const paste = async (text) => {
      await term.display.setSelection(text);
      await term.click([0, 0], { button: 2 });
    };
    await paste("plain 日本");
    await term.expectInput("plain 日本");

    await paste("rm x\n");
    await untilLooks(term, -1, "RR");
    await term.key("Return", "x", "n");
    await untilLooks(term, -1, "..");
    assert.equal(await term.read(), "");

    await term.write("\x1b[?2004h");
    await paste("é\nb");
    await untilLooks(term, -2, "RR");
    await term.key("y");
    await term.expectInput("\x1b[200~é\rb\x1b[201~");
  });

  it("asks about the clipboard extension's pastes too", async () => {
    await using term = await startTerminal({
      args: ["-pe", "confirm-paste"],
      resources: {
        ...COLOURS,
        "clipboard.pastecmd": "echo a b",
        "keysym.F1": "clipboard:paste",
        "keysym.F2": "clipboard:paste_escaped",
      },
    });
    for (const [key, pasted] of [["F1", "a b\r"], ["F2", "a\\ b'\r'"]]) {
      await term.key(key);
      await untilLooks(term, -1, "RR");
      assert.equal(await term.read(), "");
      await term.key("y");
      await term.expectInput(pasted);
      await untilLooks(term, -1, "..");
    }
  });
});
