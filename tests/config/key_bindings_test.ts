import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  heldModifiers,
  KeyBindings,
  Modifier,
  parseKeyAction,
  parseKeyChord,
} from "../../src/config/mod.ts";
import { check, fc } from "../support/property.ts";
import { load } from "./load_config.ts";

const { Shift, Control, Meta, Lock, NumLock, AppKeypad, ISOLevel3, Mod1, Mod2, Mod4 } = Modifier;
const [INSERT, F1] = [0xff63, 0xffbe];

describe("a key chord", () => {
  it("takes every spelling of the modifiers, in any order", () => {
    const spellings = {
      "C-M-S-F1": Control | Meta | Shift,
      "Shift-Control-Meta-F1": Control | Meta | Shift,
      "A-Ctrl-F1": Control | Meta,
      "I-K-N-L-F1": ISOLevel3 | AppKeypad | NumLock | Lock,
      "ISOLevel3-AppKeypad-NumLock-Lock-F1": ISOLevel3 | AppKeypad | NumLock | Lock,
      "1-2-3-4-5-F1": 0xf8,
      "Mod1-Mod2-Mod3-Mod4-Mod5-0xFFBE": 0xf8,
      "super-F1": Mod4,
    };
    for (const [spec, modifiers] of Object.entries(spellings)) {
      assert.deepEqual(parseKeyChord(spec), { keysym: F1, modifiers }, spec);
    }
  });

  it("tells a key from a modifier of the same name", () => {
    assert.deepEqual(parseKeyChord("C-C"), { keysym: 0x43, modifiers: Control });
    assert.deepEqual(parseKeyChord("M-1"), { keysym: 0x31, modifiers: Meta });
    assert.deepEqual(parseKeyChord("C--"), parseKeyChord("C-minus"));
    assert.deepEqual(parseKeyChord("C-S-v"), parseKeyChord("C-S-V"));
  });

  it("is either read or refused with a SyntaxError", () => {
    const part = fc.oneof(fc.constantFrom("C", "Mod4", "F1", "0x61", "constructor"), fc.string());
    check(
      fc.property(fc.array(part), (parts) => {
        try {
          assert.ok(parseKeyChord(parts.join("-")).keysym > 0);
        } catch (error) {
          if (!(error instanceof SyntaxError)) throw error;
        }
      }),
      500,
    );
  });
});

describe("a key's action", () => {
  it("is a string unless it starts with a prefix", () => {
    const actions = ["\x1b[1:2A", "echo a: b", "string:a:b", "command:c", "builtin:", "perl:a:b"];
    assert.deepEqual([...actions, "builtin-string:", "font-size:reset"].map(parseKeyAction), [
      { kind: "string", text: "\x1b[1:2A" },
      { kind: "string", text: "echo a: b" },
      { kind: "string", text: "a:b" },
      { kind: "command", text: "c" },
      { kind: "builtin" },
      { kind: "extension", name: "perl", text: "a:b" },
      { kind: "builtin-string" },
      { kind: "extension", name: "font-size", text: "reset" },
    ]);
  });
});

describe("key bindings", () => {
  it("pick the binding with the most modifiers among those that are held", () => {
    const { bindings } = load({
      xrm: ["*keysym.C-S-Insert: both", "*keysym.Insert: any", "*keysym.S-Insert: builtin:"],
    }).config;
    const found = [0, Control, Shift, Shift | Meta, Shift | Control | Lock]
      .map((held) => bindings.lookup(INSERT, held)?.text);
    assert.deepEqual(found, ["any", "any", "builtin:", "builtin:", "both"]);
    assert.equal(bindings.lookup(F1, 0), undefined);
  });

  it("see Meta, NumLock and the keypad's mode as modifiers", () => {
    const masks = { meta: Mod1, numLock: Mod2, level3: 0 };
    assert.equal(heldModifiers(Mod1 | 0x100, masks, false), Mod1 | Meta);
    assert.equal(heldModifiers(Mod2, masks, true), Mod2 | NumLock | AppKeypad);
  });

  it("rank run time over the user over defaults, and uncover on removal", () => {
    const bindings = new KeyBindings();
    const added = (["runtime", "user", "default"] as const)
      .map((rank) => bindings.add("F1", rank, rank, ""));
    for (const binding of added) {
      assert.equal(bindings.lookup(F1, 0), binding);
      bindings.remove(binding);
    }
    assert.deepEqual(bindings.all(), []);
  });

  it("rank two spellings of one chord as resources are ranked", () => {
    const bound = (xrm: string[], ...args: string[]) =>
      load({ xrm, args }).config.bindings.lookup(F1, Control)?.text;
    assert.equal(bound(["*keysym.C-F1: a", "*keysym.Control-F1: b"]), "b");
    assert.equal(bound(["urxvt.keysym.C-F1: a", "URxvt.keysym.Control-F1: b"]), "a");
    assert.equal(bound(["URxvt.keysym.C-F1: a", "*keysym.Control-F1: b"]), "a");
    assert.equal(bound(["URxvt.keysym.C-F1: a"], "-keysym.Ctrl-F1", "\\033b "), "\x1bb ");
  });

  it("warn about a bad chord by name", () => {
    const { warnings } = load({ xrm: ["*keysym.Cmd-F1: a", "*keysym.C-Enter: b"] });
    assert.match(warnings[0], /^-xrm: keysym\.Cmd-F1: "Cmd" is not a modifier; use Shift, /);
    assert.match(warnings[1], /^-xrm: keysym\.C-Enter: "Enter" is not a key/);
  });
});
