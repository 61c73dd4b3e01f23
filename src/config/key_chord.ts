// Key names with modifiers, as `keysym.` resources spell them: `C-M-c`, `Shift-Insert`, `0xff0d`.

import { cString } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import { XK } from "../vt/input/mod.ts";

/** The bits of a chord's modifiers. The low eight are X's own; X leaves the others unused. */
export const Modifier = {
  Shift: 1 << 0,
  Lock: 1 << 1,
  Control: 1 << 2,
  Mod1: 1 << 3,
  Mod2: 1 << 4,
  Mod3: 1 << 5,
  Mod4: 1 << 6,
  Mod5: 1 << 7,
  Meta: 1 << 16,
  NumLock: 1 << 17,
  AppKeypad: 1 << 18,
  ISOLevel3: 1 << 19,
} as const;

const SHORT_NAMES: Readonly<Record<string, keyof typeof Modifier>> = {
  s: "Shift",
  l: "Lock",
  c: "Control",
  ctrl: "Control",
  m: "Meta",
  a: "Meta",
  alt: "Meta",
  n: "NumLock",
  k: "AppKeypad",
  i: "ISOLevel3",
  1: "Mod1",
  2: "Mod2",
  3: "Mod3",
  4: "Mod4",
  super: "Mod4",
  5: "Mod5",
};

/** A key, and the modifiers that must at least be held with it. */
export interface KeyChord {
  readonly keysym: number;
  /** {@link Modifier} bits. */
  readonly modifiers: number;
}

/** Which of X's modifier bits stand for Meta, NumLock and AltGr on a display. */
export interface ModifierMasks {
  readonly meta: number;
  readonly numLock: number;
  readonly level3: number;
}

/** The {@link Modifier} bits of a key event's `state`. */
export function heldModifiers(state: number, masks: ModifierMasks, appKeypad: boolean): number {
  return (state & 0xff) |
    (state & masks.meta ? Modifier.Meta : 0) |
    (state & masks.numLock ? Modifier.NumLock : 0) |
    (state & masks.level3 ? Modifier.ISOLevel3 : 0) |
    (appKeypad ? Modifier.AppKeypad : 0);
}

function modifierOfName(name: string): number | undefined {
  const word = name.toLowerCase();
  if (Object.hasOwn(SHORT_NAMES, word)) return Modifier[SHORT_NAMES[word]];
  return Object.entries(Modifier).find(([full]) => full.toLowerCase() === word)?.[1];
}

function keysymOf(key: string): number {
  if (/^0x[\da-f]{1,7}$/i.test(key)) return Number(key);
  // Latin-1 characters are their own keysyms.
  return /^[!-~\xa1-\xff]$/.test(key) ? key.charCodeAt(0) : xlib.XStringToKeysym(cString(key));
}

/** Reads a chord. Throws a `SyntaxError` that names the part at fault. */
export function parseKeyChord(spec: string): KeyChord {
  const names = spec.trim().split(/-(?!$)/);
  const key = names.pop() ?? "";
  let modifiers = 0;
  for (const name of names) {
    const bit = modifierOfName(name);
    if (bit === undefined) {
      throw new SyntaxError(
        `${JSON.stringify(name)} is not a modifier; use ${Object.keys(Modifier).join(", ")}`,
      );
    }
    modifiers |= bit;
  }
  const keysym = keysymOf(key);
  if (!keysym) throw new SyntaxError(`${JSON.stringify(key)} is not a key; xev shows their names`);
  return { keysym: modifiers & Modifier.Shift ? withShift(keysym) : keysym, modifiers };
}

/** Shift turns `c` into `C` and Tab into ISO_Left_Tab, so `C-S-c` as written could never be typed. */
function withShift(keysym: number): number {
  if (keysym === XK.Tab) return XK.ISO_Left_Tab;
  return keysym >= 0x61 && keysym <= 0x7a ? keysym - 0x20 : keysym;
}
