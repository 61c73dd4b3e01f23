// Keys under other layouts than the US one. They are pressed by their place on the keyboard.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { COLOURS, untilLooks } from "../../ext/text_helpers.ts";
import { sharedDisplay, startTerminal, untilEqual } from "../../support/mod.ts";

const PLACES = {
  ...{ ctrl: 37, rctrl: 105, shift: 50, alt: 64, altgr: 108, caps: 66, space: 65, escape: "09" },
  ...{ "2": 11, "9": 18, "`": 49, "[": 34, "/": 61, "=": 21 },
  ...{ a: 38, b: 56, c: 54, f: 41, q: 24, s: 39, v: 55, w: 25, y: 29 },
};

const display = await sharedDisplay();

async function setLayout(layout, variant = "") {
  // The server gives the first key of a new device that device's own keymap.
  await display.xdotool("key", "shift");
  await display.run(["setxkbmap", "-layout", layout, "-variant", variant]);
}

/** Presses chords such as "ctrl+c", named by the keys of a US keyboard. */
function press(...chords) {
  return display.xdotool(...chords.flatMap((chord) => {
    const keys = chord.split("+").map((name) => PLACES[name]);
    return [
      ...keys.flatMap((key) => ["keydown", key]),
      ...keys.reverse().flatMap((key) => ["keyup", key]),
    ];
  }));
}

/** Checks a table of chords and codes, in which "E" stands for ESC. */
async function sends(term, table) {
  const sent = {};
  for (const chords of Object.keys(table)) {
    await press(...chords.split(" "));
    sent[chords] = (await term.read()).replaceAll("\x1b", "E");
  }
  assert.deepEqual(sent, table);
}

describe("a layout that is not Latin", () => {
  it("types its letters, and has the control codes, shortcuts and bindings of a Latin one", async () => {
    await setLayout("us");
    await using term = await startTerminal({
      resources: { "keysym.M-f": "meta", "keysym.C-S-a": "both", "keysym.C-bracketright": "]" },
    });
    await term.write("word");
    await term.click([0, 1], { count: 2 });
    const letters = { "ru,us": "с", "ru": "с", "gr": "ψ", "il": "ב", "th": "แ", "ara,de": "ؤ" };
    for (const [layout, c] of Object.entries(letters)) {
      await setLayout(layout);
      await sends(term, { c, "ctrl+c": "\x03", "ctrl+w": "\x17", "ctrl+alt+q": "E\x11" });
      await sends(term, { "alt+c": `E${c}`, "alt+f": "meta", "ctrl+shift+a": "both" });
      await display.setSelection(layout, "clipboard");
      await press("ctrl+shift+v");
      await term.expectInput(layout);
      await sends(term, { "ctrl+shift+c": "" });
      await untilEqual(() => display.selection("clipboard"), "word");
    }
  });

  it("has the control codes of punctuation, also under modifyOtherKeys", async () => {
    await setLayout("ru");
    await using term = await startTerminal();
    await sends(term, {
      "ctrl+[": "E",
      "ctrl+/": "\x1f",
      "ctrl+shift+2": "\0",
      "ctrl+space": "\0",
    });
    await term.write("\x1b[>4;2m");
    await sends(term, { "ctrl+c": "E[27;5;99~" });
  });

  it("prefers a binding of its own letter", async () => {
    await setLayout("ru,us");
    await using term = await startTerminal({
      resources: { "keysym.M-Cyrillic_es": "own", "keysym.M-c": "latin" },
    });
    await sends(term, { "alt+c": "own" });
  });

  it("starts a search, and answers a question, with the keys of a Latin one", async () => {
    await setLayout("ru");
    await using term = await startTerminal({ resources: COLOURS });
    await press("alt+s");
    await untilLooks(term, -1, "RR");
    await sends(term, { "a escape": "" });
    await untilLooks(term, -1, "..");
    await display.setSelection("a\nb", "clipboard");
    await press("ctrl+shift+v");
    await untilLooks(term, -1, "RR");
    await sends(term, { y: "a\rb" });
  });

  it("keeps its own letters under the kitty protocol", async () => {
    await setLayout("ru,us");
    await using term = await startTerminal();
    await term.write("\x1b[>5u");
    await sends(term, { "ctrl+c": "E[1089::99;5u", "ctrl+shift+a": "E[1092:1060:97;6u" });
  });
});

describe("the kitty protocol", () => {
  it("names a key by what AltGr or a further level makes of it", async () => {
    await setLayout("de");
    await using term = await startTerminal();
    await term.write("\x1b[>1u");
    await sends(term, { "ctrl+altgr+9": "E[93;5u", "altgr+q": "@", "ctrl+[": "E[252;5u" });
    await setLayout("de", "neo");
    await sends(term, { "altgr+f": "E[C", "ctrl+altgr+f": "E[1;5C", "shift+altgr+f": "E[1;2C" });
    await sends(term, { "ctrl+caps+f": "E[125;5u" });
  });

  it("names the key that ends a dead-key sequence by the result", async () => {
    await setLayout("de");
    await using term = await startTerminal();
    await term.write("\x1b[>11u");
    await sends(term, { "` a ` a": "E[226uE[226;1:3u".repeat(2), "` `": "E[94uE[94;1:3u" });
    await term.write("\x1b[=31u");
    await sends(term, { "` a": "E[226::97;;226uE[226::97;1:3u", "a": "E[97;;97uE[97;1:3u" });
    await term.write("\x1b[=3u");
    await sends(term, { "` a": "âE[226;1:3u" });
  });

  it("releases a key under the name of its press", async () => {
    await setLayout("de");
    await using term = await startTerminal();
    await term.write("\x1b[>11u");
    const { altgr, q } = PLACES;
    await display.xdotool("keydown", altgr, "keydown", q, "keyup", altgr, "keyup", q);
    await term.expectInput("\x1b[57453u\x1b[64u\x1b[57453;1:3u\x1b[64;1:3u");
  });

  it("reports a modifier until both of its keys are up, and a lock until it is off", async () => {
    await setLayout("us");
    await using term = await startTerminal();
    await term.write("\x1b[>11u");
    await sends(term, {
      "ctrl+rctrl": "E[57442;5uE[57448;5uE[57448;5:3uE[57442;1:3u",
      "caps caps": "E[57358;65uE[57358;65:3uE[57358;65uE[57358;1:3u",
    });
  });
});
