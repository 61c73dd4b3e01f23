// What xterm's and rxvt's key codes have in common: typed characters, Meta and key numbers.

import { type Key, Modifier } from "./key.ts";
import { keypadCharacter, keysymToCodePoint, XK } from "./keysyms.ts";
import type { KeyModes, KeySettings } from "./modes.ts";

const CURSOR_FINALS: Readonly<Record<number, string>> = {
  [XK.Up]: "A",
  [XK.Down]: "B",
  [XK.Right]: "C",
  [XK.Left]: "D",
  [XK.Begin]: "E",
  [XK.End]: "F",
  [XK.Home]: "H",
};

const EDITING_NUMBERS: Readonly<Record<number, number>> = {
  [XK.Find]: 1,
  [XK.Insert]: 2,
  [XK.Delete]: 3,
  [XK.Execute]: 3,
  [XK.Select]: 4,
  [XK.Prior]: 5,
  [XK.Next]: 6,
  [XK.Home]: 7,
  [XK.End]: 8,
  [XK.Help]: 28,
  [XK.Menu]: 29,
};

/** The VT220 left a gap between each group of function keys. */
const F1_TO_F20 = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];

/** The letter that ends a cursor key's sequence. */
export function cursorFinal(keysym: number): string | undefined {
  return CURSOR_FINALS[keysym];
}

/** The letter that ends the sequence of F1 to F4, which stand in for the VT100's PF keys. */
export function pfFinal(keysym: number): string | undefined {
  return "PQRS"[keysym - XK.F1];
}

/** The n in `CSI n ~` of an editing key, or of a function key: past F20 they count from `f21`. */
export function keyNumber(keysym: number, f21 = 0): number | undefined {
  const pastF20 = keysym - XK.F1 - F1_TO_F20.length;
  if (pastF20 >= 0 && keysym <= XK.F35) return f21 + pastF20;
  return EDITING_NUMBERS[keysym] ?? F1_TO_F20[keysym - XK.F1];
}

/** The letter that ends a keypad key's sequence in application mode. */
export function keypadFinal(keysym: number): string | undefined {
  if (keysym === XK.KP_Equal) return "X";
  const character = keypadCharacter(keysym);
  return character ? String.fromCharCode(character + 0x40) : undefined;
}

/** Whether the key is Shift-Tab, which most layouts give a keysym of its own. */
export function isBackTab({ keysym, modifiers }: Key): boolean {
  return keysym === XK.ISO_Left_Tab || (keysym === XK.Tab && (modifiers & Modifier.Shift) !== 0);
}

/** The control code that Control makes of a character, if it makes one. */
export function controlCode(character: number): number | undefined {
  if (character >= 0x40 && character < 0x7f) return character & 0x1f;
  const digitRow: Record<string, number> = { " ": 0, "2": 0, "/": 0x1f, "8": 0x7f, "?": 0x7f };
  if (character >= 0x33 && character <= 0x37) return character - 0x33 + 0x1b;
  return digitRow[String.fromCodePoint(character)];
}

/** The character that a key types, before Control is applied; 0 if it types none. */
export function keyCharacter(keysym: number): number {
  if (keysym === XK.ISO_Left_Tab) return 0x09;
  const isControlKey = keysym === XK.Tab || keysym === XK.Linefeed || keysym === XK.Return ||
    keysym === XK.Escape;
  return isControlKey ? keysym & 0x7f : keysymToCodePoint(keysym);
}

/** What a key that has no sequence types, with Control applied but not Meta. */
export function typedText(key: Key, modes: KeyModes): string {
  const control = (key.modifiers & Modifier.Control) !== 0;
  if (key.keysym === XK.BackSpace) return modes.backarrowSendsBackspace !== control ? "\b" : "\x7f";
  if (key.keysym === XK.Return || key.keysym === XK.KP_Enter) return modes.newLine ? "\r\n" : "\r";
  const character = keyCharacter(key.keysym);
  const code = control ? controlCode(character) : undefined;
  if (code !== undefined) return String.fromCharCode(code);
  if (key.text) return key.text;
  const fallback = character || keypadCharacter(key.keysym);
  return fallback ? String.fromCodePoint(fallback) : "";
}

/** What the user has set Backspace or Delete to send. */
export function configuredText({ keysym }: Key, settings: KeySettings): string | undefined {
  if (keysym === XK.Delete) return settings.deletekey || undefined;
  if (keysym !== XK.BackSpace || settings.backspacekey === "DEC") return undefined;
  return settings.backspacekey || undefined;
}

/** Applies Meta, if it is held, to what a key sends. */
export function withMeta(text: string, key: Key, modes: KeyModes): string {
  if (!text || !(key.modifiers & Modifier.Alt)) return text;
  const eightBit = modes.eightBitMeta && !modes.metaSendsEscape;
  const hasFreeBit = eightBit && text.length === 1 && text < "\x80";
  return hasFreeBit ? String.fromCharCode(text.charCodeAt(0) | 0x80) : `\x1b${text}`;
}
