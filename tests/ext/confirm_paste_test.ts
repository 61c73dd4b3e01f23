import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";
import { COLOURS, untilLooks } from "./text_helpers.ts";

async function paste(term, text) {
  await term.display.setSelection(text);
  await term.click([0, 0], { button: 2 });
}

describe("confirm-paste", () => {
  itBothWays("confirm-paste", "pastes several lines only after a yes", async (start) => {
    await using term = await start({ args: ["-pe", "confirm-paste"], resources: COLOURS });
    await paste(term, "plain 日本");
    await term.expectInput("plain 日本");

    await paste(term, "rm x\n");
    await untilLooks(term, -1, "RR");
    await term.key("Return", "x", "n");
    await untilLooks(term, -1, "..");
    assert.equal(await term.read(), "");

    await term.write("\x1b[?2004h");
    await paste(term, "é\nb");
    await untilLooks(term, -2, "RR");
    await term.key("y");
    await term.expectInput("\x1b[200~é\rb\x1b[201~");
  });

  it("asks by default, but only about line ends that the program would take as typed", async () => {
    await using term = await startTerminal({ resources: COLOURS });
    await paste(term, "a\tb");
    await term.expectInput("a\tb");
    for (const text of ["a\nb", "a\rb"]) {
      await paste(term, text);
      await untilLooks(term, -1, "RR");
      assert.equal(await term.read(), "");
      await term.key("y");
      await term.expectInput("a\rb");
      await untilLooks(term, -1, "..");
    }
    await paste(term, "never\n");
    await untilLooks(term, -1, "RR");
    await term.write("\x1b[?2004h");
    await paste(term, "a\nb");
    await term.expectInput("\x1b[200~a\rb\x1b[201~");
    await untilLooks(term, -1, "..");
  });

  it("does not ask by default once it is dropped, or about a paste that an extension took", async () => {
    const takes = 'term.on("ttPaste", (octets) => (term.ttPaste(octets), true))';
    for (const resources of [{ "perl-ext": "-confirm-paste" }, { "perl-eval": takes }]) {
      await using term = await startTerminal({ resources });
      await paste(term, "a\nb");
      await term.expectInput("a\rb");
      await term.key("y");
      await term.expectInput("y");
    }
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
