// The key codes of rxvt-unicode, for a `termName` that starts with "rxvt".

import { type Key, Modifier } from "./key.ts";
import { withoutKeypad, XK } from "./keysyms.ts";
import {
  cursorFinal,
  isBackTab,
  keyNumber,
  keypadFinal,
  pfFinal,
  typedText,
  withMeta,
} from "./legacy_keys.ts";
import type { KeyModes } from "./modes.ts";

/** The digit or point that shares a key with each of KP_Home to KP_Delete. */
const KEYPAD_DIGITS = "7486293150.";

/** rxvt numbers the function keys past the VT220's twenty from here. */
const F21_NUMBER = 35;

function applicationKeypadKey({ keysym, modifiers }: Key, modes: KeyModes): string | undefined {
  if (keysym >= XK.KP_F1 && keysym <= XK.KP_F4) return `\x1bO${pfFinal(withoutKeypad(keysym))}`;
  // Shift toggles the mode for one key, and Num Lock overrides both.
  const shift = (modifiers & Modifier.Shift) !== 0;
  if (modes.applicationKeypad === shift || modifiers & Modifier.NumLock) return undefined;
  const digit = KEYPAD_DIGITS[keysym - XK.KP_Home];
  const final = keypadFinal(digit ? XK.KP_Space + digit.charCodeAt(0) : keysym);
  return final && `\x1bO${final}`;
}

function functionKey({ keysym: pressed, modifiers }: Key, modes: KeyModes): string | undefined {
  let keysym = withoutKeypad(pressed);
  let shift = (modifiers & Modifier.Shift) !== 0;
  const control = (modifiers & Modifier.Control) !== 0;
  if (keysym >= XK.Left && keysym <= XK.Down) {
    const final = cursorFinal(keysym)!;
    if (shift || control) return (shift ? "\x1b[" : "\x1bO") + final.toLowerCase();
    return (modes.applicationCursor ? "\x1bO" : "\x1b[") + final;
  }
  if (shift && keysym >= XK.F1 && keysym <= XK.F10) {
    keysym += 10;
    shift = false;
  }
  const number = keyNumber(keysym, F21_NUMBER);
  return number ? `\x1b[${number}${"~$^@"[+shift + 2 * +control]}` : undefined;
}

function textKey(key: Key, modes: KeyModes): string {
  if (isBackTab(key)) return "\x1b[Z";
  const isControlMinus = key.keysym === 0x2d && key.modifiers & Modifier.Control;
  return isControlMinus ? "\x1f" : typedText(key, modes);
}

/** What urxvt sends for a key press. */
export function encodeRxvtKey(key: Key, modes: KeyModes): string {
  const text = applicationKeypadKey(key, modes) ?? functionKey(key, modes) ?? textKey(key, modes);
  return withMeta(text, key, modes);
}
