// The xterm and rxvt codes here were recorded from xterm 379 and urxvt 9.30.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodeKey, keysymToCodePoint, Modifier, XK } from "../../../src/vt/input/mod.ts";
import { Modes } from "../../../src/vt/modes.ts";

const BITS = {
  S: Modifier.Shift,
  A: Modifier.Alt,
  C: Modifier.Control,
  W: Modifier.Super,
  L: Modifier.CapsLock,
  N: Modifier.NumLock,
};

/** The key that "CS-Up" or "A-a" names. */
function keyNamed(name, extra = {}) {
  const [, held = "", base] = name.match(/^(?:([SACWLN]+)-)?(.+)$/);
  const number = base.match(/^(F|KP_)(\d+)$/);
  const numbered = number && (number[1] === "F" ? XK.F1 - 1 : XK.KP_0) + +number[2];
  return {
    keysym: XK[base] ?? numbered ?? base.codePointAt(0),
    text: base.length === 1 ? base : "",
    modifiers: [...held].reduce((bits, letter) => bits | BITS[letter], 0),
    ...extra,
  };
}

/** Checks a table of key names and codes, in which "E" stands for ESC. */
function sends(table, { modes = {}, settings = {}, ...extra } = {}) {
  const encode = (name) => encodeKey(keyNamed(name, extra), { ...new Modes(), ...modes }, settings);
  const sent = Object.keys(table).map((name) => [name, encode(name).replaceAll("\x1b", "E")]);
  assert.deepEqual(Object.fromEntries(sent), table);
}

describe("xterm's keys", () => {
  it("types text, with Control as a control code and Meta as a prefix", () => {
    sends({ "a": "a", "S-A": "A", "é": "é", "C-a": "\x01", "CA-a": "E\x01", "A-é": "Eé" });
    sends({ "C- ": "\0", "C-2": "\0", "C-6": "\x1e", "C-8": "\x7f", "C-/": "\x1f", "C-1": "1" });
    sends({ "Return": "\r", "A-Return": "E\r", "Escape": "E", "S-ISO_Left_Tab": "E[Z" });
    sends({ "Tab": "\t", "Shift_L": "", "A-Shift_L": "" });
  });

  it("sends an input method's text as it is, and nothing for a release", () => {
    sends({ x: "日本語" }, { keysym: 0, text: "日本語" });
    sends({ a: "", Up: "" }, { action: "release" });
  });

  it("puts the modifiers of cursor, editing and function keys in a parameter", () => {
    sends({
      "Up": "E[A",
      "S-Up": "E[1;2A",
      "CA-Home": "E[1;7H",
      "W-End": "E[1;9F",
      "LN-Up": "E[A",
    });
    sends({ "Delete": "E[3~", "CS-Delete": "E[3;6~", "KP_Prior": "E[5~", "Menu": "E[29~" });
    sends({ "F1": "EOP", "C-F3": "E[1;5R", "F5": "E[15~", "A-F11": "E[23;3~", "F21": "E[42~" });
  });

  it("follows the application modes, which Num Lock overrides on the keypad", () => {
    const modes = { applicationCursor: true, applicationKeypad: true };
    sends({ "Up": "EOA", "C-Up": "E[1;5A", "KP_Home": "EOH", "KP_Enter": "EOM" }, { modes });
    sends({ "C-KP_Add": "EO5k", "N-KP_Add": "+", "N-KP_7": "7", "N-KP_Enter": "\r" }, { modes });
  });

  it("sends a VT52's codes in VT52 mode", () => {
    const modes = { vt52: true, applicationKeypad: true };
    sends({ "Up": "EA", "C-Up": "EA", "F1": "EP", "KP_Enter": "E?M" }, { modes });
  });

  it("obeys LNM, DECBKM and eight-bit Meta", () => {
    sends({ "BackSpace": "\x7f", "C-BackSpace": "\b", "A-BackSpace": "E\x7f" });
    const modes = { newLine: true, backarrowSendsBackspace: true, eightBitMeta: true };
    sends({ "Return": "\r\n", "BackSpace": "\b", "C-BackSpace": "\x7f", "A-a": "á" }, { modes });
  });

  it("sends what backspacekey and deletekey say", () => {
    const settings = { backspacekey: "\b", deletekey: "\x7f" };
    sends({ "BackSpace": "\b", "A-Delete": "E\x7f", "KP_Delete": "E[3~" }, { settings });
    sends({ BackSpace: "\x7f" }, { settings: { backspacekey: "DEC" } });
  });

  it("names only the keys that have no code under modifyOtherKeys 1", () => {
    const modes = { modifyOtherKeys: 1 };
    sends({ "C-a": "\x01", "A-a": "Ea", "C-1": "E[27;5;49~", "S-Return": "E[27;2;13~" }, { modes });
  });

  it("names every modified key under modifyOtherKeys 2", () => {
    const modes = { modifyOtherKeys: 2 };
    sends({ "a": "a", "C-a": "E[27;5;97~", "S-A": "E[27;2;65~", "S-#": "#" }, { modes });
    sends({ "S-ISO_Left_Tab": "E[Z", "CS-ISO_Left_Tab": "E[27;6;9~", "Up": "E[A" }, { modes });
    sends({ "C-BackSpace": "\b", "A-BackSpace": "E[27;3;127~" }, { modes });
  });
});

describe("rxvt's keys", () => {
  const settings = { termName: "rxvt-unicode-256color" };

  it("shows Shift and Control in the last character, and Meta as a prefix", () => {
    sends({ "S-Up": "E[a", "C-Up": "EOa", "A-Up": "EE[A", "C--": "\x1f" }, { settings });
    sends({ "Home": "E[7~", "S-End": "E[8$", "C-Delete": "E[3^", "CS-Home": "E[7@" }, { settings });
    sends({ "F1": "E[11~", "S-F1": "E[23~", "CS-F5": "E[28^", "S-F11": "E[23$" }, { settings });
  });

  it("lets Shift toggle the application keypad", () => {
    sends({ "KP_Home": "E[7~", "S-KP_Home": "EOw", "S-KP_Enter": "EOM" }, { settings });
    const modes = { applicationKeypad: true };
    sends({ "KP_Delete": "EOn", "S-KP_Up": "E[a", "N-KP_Enter": "\r" }, { settings, modes });
  });
});

describe("the kitty keyboard protocol", () => {
  const flags = (kittyKeyboardFlags, extra) => ({ modes: { kittyKeyboardFlags }, ...extra });

  it("disambiguates all but text, Return, Tab and Backspace", () => {
    sends({ "a": "a", "S-A": "A", "Return": "\r", "N-Tab": "\t", "BackSpace": "\x7f" }, flags(1));
    sends({ "Escape": "E[27u", "C-i": "E[105;5u", "CS-I": "E[105;6u", "A-[": "E[91;3u" }, flags(1));
    sends({ "S-Return": "E[13;2u", "S-ISO_Left_Tab": "E[9;2u", "Control_L": "" }, flags(1));
    sends(
      { "Up": "E[A", "F1": "E[P", "F3": "E[13~", "C-F5": "E[15;5~", "N-Up": "E[1;129A" },
      flags(1),
    );
    sends({ "F13": "E[57376u", "KP_Enter": "E[57414u", "KP_Left": "E[57417u" }, flags(1));
  });

  it("reports repeats and releases only when asked", () => {
    sends({ "a": "", "C-a": "" }, flags(1, { action: "release" }));
    sends({ a: "E[97;1:3u", Up: "E[1;1:3A", Return: "" }, flags(3, { action: "release" }));
    sends({ "a": "a", "C-a": "E[97;5:2u" }, flags(3, { action: "repeat" }));
  });

  it("names a key alike on its press and its release with event types alone", () => {
    sends({ "F1": "E[P", "S-Return": "E[13;2u", "CS-A": "E[97;6u", "W-a": "E[97;9u" }, flags(2));
    sends({ "C-a": "\x01", "Escape": "E", "KP_Enter": "\r", "KP_Home": "E[H" }, flags(2));
    sends(
      { KP_Enter: "", KP_Home: "E[1;1:3H", KP_Add: "E[43;1:3u" },
      flags(2, { action: "release" }),
    );
  });

  it("reports every key, with a modifier key's own bit as it is after the event", () => {
    sends({ a: "E[97u", Return: "E[13u", Shift_L: "E[57441;2u", Alt_R: "E[57449;3u" }, flags(8));
    sends({ "C-Control_L": "E[57442;1:3u" }, flags(10, { action: "release" }));
    sends({ "C-Control_L": "E[57442;5:3u" }, flags(10, { action: "release", stillHeld: BITS.C }));
    sends({ Caps_Lock: "E[57358;65u", Num_Lock: "E[57360;129u" }, flags(8));
  });

  it("reports the shifted key, and the key in that place on a US keyboard", () => {
    sends({ "CS-!": "E[49:33;6u" }, flags(5, { unshiftedKeysym: 0x31, keycode: 10 }));
    sends({ "C-с": "E[1089::99;5u" }, flags(5, { keysym: 0x6d3, keycode: 54 }));
  });

  it("reports the text that a key or an input method types", () => {
    sends({ "a": "E[97;;97u", "S-A": "E[97;2;65u", "C-a": "E[97;5u" }, flags(24));
    sends({ x: "E[0;;26085:26412u" }, flags(24, { keysym: 0, text: "日本" }));
    sends({ x: "日本" }, flags(8, { keysym: 0, text: "日本" }));
  });
});

describe("keysymToCodePoint", () => {
  it("agrees with X's own list on every alphabet", () => {
    const header = Deno.readTextFileSync("/usr/include/X11/keysymdef.h");
    const listed = [...header.matchAll(/XK_(\w+)\s+0x(\w+)\s*\/\* U\+(\w+)/g)];
    assert.ok(listed.length > 1000);
    for (const [, name, hex, code] of listed) {
      const keysym = parseInt(hex, 16);
      assert.equal(keysymToCodePoint(keysym), parseInt(code, 16), name);
    }
  });
});
