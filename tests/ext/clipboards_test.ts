import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { run, startTerminal, until, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";

async function selectWord(term, word) {
  await term.write(`${word} other`);
  await term.click([0, 1], { count: 2 });
  await untilEqual(() => term.display.selection("primary"), word);
}

const clipboard = (term) => term.display.selection("clipboard");

for (const name of ["clipboard", "macosx-clipboard", "macosx-clipboard-native"]) {
  describe(name, () => {
    itBothWays(name, "copies and pastes by the keys bound to it", async (start) => {
      await using term = await start({
        args: ["-pe", name],
        resources: { "keysym.F1": `${name}:copy`, "keysym.F2": `perl:${name}:paste` },
      });
      await term.display.setSelection("from outside", "clipboard");
      await term.key("F1", "F2");
      await term.expectInput("from outside");
      await selectWord(term, "gr日本üß");
      await term.key("F1");
      await untilEqual(() => clipboard(term), "gr日本üß");
    });
  });
}

describe("clipboard's own features", () => {
  it("paste_escaped gives the shell one word", async () => {
    await using term = await startTerminal({
      resources: { "keysym.F1": "clipboard:paste_escaped" },
    });
    const text = `a b;$(echo c) 'd' "e" *\\~\nf`;
    await term.display.setSelection(text, "clipboard");
    await term.key("F1");
    let pasted = "";
    await until(async () => (pasted += await term.read()).endsWith("f"));
    assert.equal(
      await run(["sh", "-c", `printf '<%s>' ${pasted.replace("\r", "\n")}`]),
      `<${text}>`,
    );
  });

  it("autocopy, copycmd and pastecmd go through the user's commands", async () => {
    await using term = await startTerminal({
      resources: {
        "clipboard.autocopy": true,
        "clipboard.copycmd": "cat >$HOME/stored",
        "clipboard.pastecmd": "tr a-z A-Z <$HOME/stored",
        "keysym.F1": "clipboard:paste",
      },
    });
    await term.key("F1");
    await until(() => /clipboard\.pastecmd: .* ended with status/.test(term.stderr));
    await selectWord(term, "kept");
    await untilEqual(() => term.home.read("stored"), "kept");
    await term.key("F1");
    await term.expectInput("KEPT");
  });
});

describe("selection-to-clipboard", () => {
  itBothWays("selection-to-clipboard", "copies each selection", async (start) => {
    await using term = await start({ args: ["-pe", "selection-to-clipboard"] });
    await selectWord(term, "both");
    await untilEqual(() => clipboard(term), "both");
  });
});

describe("clipboard-osc", () => {
  itBothWays("clipboard-osc", "copies the selection when a program asks", async (start) => {
    await using term = await start({ args: ["-pe", "clipboard-osc"] });
    await selectWord(term, "asked");
    assert.notEqual(await clipboard(term), "asked");
    await term.write("\x1b]777;clipboard;copy\x07");
    await untilEqual(() => clipboard(term), "asked");
  });
});
