// `keysym.` resources, from the key press to its effect.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, untilEqual } from "../../support/mod.ts";

const start = (bindings: Record<string, string>, ...args: string[]) =>
  startTerminal({
    args,
    resources: Object.fromEntries(
      Object.entries(bindings).map(([key, action]) => [`keysym.${key}`, action]),
    ),
  });

describe("a bound key", () => {
  it("sends its string, by the binding with the most modifiers", async () => {
    await using term = await start(
      {
        "F1": "any;",
        "Control-F1": "string:ctrl:\\033;",
        "S-C-F1": "both;",
        "M-0x61": "é;",
        "Mod4-b": "super;",
        "K-F2": "keypad;",
      },
      "-keysym.F3",
      "flag\\073",
    );
    await term.key("F1", "shift+F1", "ctrl+F1", "ctrl+shift+F1", "alt+a", "super+b", "a", "F3");
    await term.expectInput("any;any;ctrl:\x1b;both;é;super;aflag;");
    await term.write("\x1b=");
    await term.key("F2");
    await term.expectInput("keypad;");
  });

  it("takes Shift with Tab or a small letter as people write them", async () => {
    const resources = { "keysym.Control-Shift-Tab": "tab", "keysym.C-S-t": "letter" };
    await using term = await startTerminal({ resources });
    await term.key("ctrl+shift+Tab", "ctrl+shift+t");
    await term.expectInput("tabletter");
  });

  it("feeds a command to the terminal", async () => {
    await using term = await start({ "C-F1": "command:\\033]2;renamed\\007shown" });
    await term.key("ctrl+F1");
    await term.waitForText("shown");
    await untilEqual(() => term.property("_NET_WM_NAME"), '"renamed"');
    assert.equal(await term.read(), "");
  });

  it("gets its built-in use back by builtin:, and loses it by builtin-string:", async () => {
    await using term = await start({
      "Insert": "mine;",
      "S-Insert": "builtin:",
      "C-M-v": "builtin-string:",
    });
    await term.display.setSelection("pasted;");
    await term.key("Insert", "shift+Insert");
    await term.expectInput("mine;pasted;");
    await term.key("ctrl+alt+v");
    await term.expectInput("\x1b\x16");
  });

  it("makes the common eval: calls", async () => {
    await using term = await start(
      {
        "F1": "eval:selection_to_clipboard",
        "F2": "eval:paste_clipboard",
        "F3": "eval:scroll_up 1",
      },
      "-geometry",
      "20x2",
    );
    await term.write("first\nsecond\n");
    await term.key("F3");
    await term.click([0, 0], { count: 2 });
    await untilEqual(() => term.display.selection(), "first");
    await term.key("F1");
    await untilEqual(() => term.display.selection("clipboard"), "first");
    await term.key("F2");
    await term.expectInput("first");
  });

  it("sends rxvt's codes under an rxvt termName", async () => {
    await using term = await start({}, "-tn", "rxvt-unicode-256color");
    await term.key("Home", "F1", "ctrl+Left");
    await term.expectInput("\x1b[7~\x1b[11~\x1bOd");
  });
});
