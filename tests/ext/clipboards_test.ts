import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { run, startTerminal, until, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";
import { choose, selects, untilSelected } from "./text_helpers.ts";

async function selectWord(term, word) {
  await term.write(`${word} other`);
  await selects(term, [0, 1], 2, word);
}

for (
  const name of ["clipboard", "macosx-clipboard", "macosx-clipboard-native", "macosx-pastebin"]
) {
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
      await untilSelected(term, "gr日本üß", "clipboard");
    });
  });
}

describe("clipboard's own features", () => {
  it("paste_escaped gives the shell one word", async () => {
    await using term = await startTerminal({
      resources: { "perl-ext": "-confirm-paste", "keysym.F1": "clipboard:paste_escaped" },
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

  it("takes xclip under the older resource names", async () => {
    await using term = await startTerminal({
      resources: {
        "copyCommand": "rev | xclip -i -selection clipboard",
        "pasteCommand": "xclip -o -selection clipboard | tr a-z A-Z",
        "keysym.F1": "perl:clipboard:copy",
        "keysym.F2": "perl:clipboard:paste",
      },
    });
    await selectWord(term, "stop");
    await term.key("F1");
    await untilSelected(term, "pots", "clipboard");
    await term.key("F2");
    await term.expectInput("POTS");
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
    await untilSelected(term, "both", "clipboard");
  });
});

describe("clipboard-osc", () => {
  itBothWays("clipboard-osc", "copies the selection when a program asks", async (start) => {
    await using term = await start({ args: ["-pe", "clipboard-osc"] });
    await selectWord(term, "asked");
    assert.notEqual(await term.display.selection("clipboard"), "asked");
    await term.write("\x1b]777;clipboard;copy\x07");
    await untilSelected(term, "asked", "clipboard");
  });
});

describe("remote-clipboard", () => {
  /** The entries of extensions come last in the menu, and these two last of all. */
  const [STORE, FETCH] = [-2, -1];
  const popupAlone = ["--perl-ext-common", "selection-popup,remote-clipboard"];

  itBothWays(
    "remote-clipboard",
    "stores and fetches the selection from the popup",
    async (start) => {
      await using term = await start({
        args: popupAlone,
        resources: {
          "remote-clipboard.store": "cat >$HOME/remote",
          "remote-selection.fetch": "cat $HOME/remote $HOME/remote",
        },
      });
      await selectWord(term, "日本");
      await choose(term, 3, STORE);
      await untilEqual(() => term.home.read("remote"), "日本");
      await choose(term, 3, FETCH);
      await untilSelected(term, "日本日本");
    },
  );

  it("has no host of its own, and says what to set", async () => {
    await using term = await startTerminal({ args: popupAlone });
    await selectWord(term, "word");
    await choose(term, 3, STORE);
    await until(() => term.stderr.includes("set URxvt.remote-clipboard.store"));
  });
});
