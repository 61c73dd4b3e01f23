// The key codes of xterm-256color, with VT52 mode and modifyOtherKeys.

import { type Key, Modifier } from "./key.ts";
import { withoutKeypad, XK } from "./keysyms.ts";
import {
  controlCode,
  cursorFinal,
  isBackTab,
  keyCharacter,
  keyNumber,
  keypadFinal,
  pfFinal,
  typedText,
  withMeta,
} from "./legacy_keys.ts";
import type { KeyModes } from "./modes.ts";

/** The modifiers that a sequence can name. Super takes the place of xterm's Meta. */
const NAMED = Modifier.Shift | Modifier.Alt | Modifier.Control | Modifier.Super;

/** xterm numbers the function keys past the VT220's twenty from here. */
const F21_NUMBER = 42;

function functionKey({ keysym: pressed, modifiers }: Key, modes: KeyModes): string | undefined {
  const keysym = withoutKeypad(pressed);
  const parameter = modes.vt52 || !(modifiers & NAMED) ? "" : `${(modifiers & NAMED) + 1}`;
  const final = cursorFinal(keysym) ?? pfFinal(keysym);
  if (final) {
    if (modes.vt52) return `\x1b${final}`;
    if (parameter) return `\x1b[1;${parameter}${final}`;
    return (modes.applicationCursor || pfFinal(keysym) ? "\x1bO" : "\x1b[") + final;
  }
  const number = keyNumber(keysym, F21_NUMBER);
  if (number) return `\x1b[${number}${parameter && `;${parameter}`}~`;
  const keypad = modes.applicationKeypad && !(modifiers & Modifier.NumLock) && keypadFinal(keysym);
  if (keypad) return modes.vt52 ? `\x1b?${keypad}` : `\x1bO${parameter}${keypad}`;
  return undefined;
}

/** Whether modifyOtherKeys at `level` takes over a key that types `character`. */
function isModifiedOther(key: Key, character: number, level: number): boolean {
  const held = key.modifiers & NAMED;
  if (held === 0 || (held === Modifier.Shift && isBackTab(key))) return false;
  if (level >= 2) {
    if (key.keysym === XK.BackSpace) return held !== Modifier.Control;
    // Shift alone matters only where it could hide a control code.
    return held !== Modifier.Shift || character <= 0x20 || (character >= 0x40 && character < 0x80);
  }
  // Level 1 leaves alone each combination that has a well-known code.
  if (key.keysym === XK.BackSpace || key.keysym === XK.Escape || isBackTab(key)) return false;
  if (character < 0x20) return (held & (Modifier.Shift | Modifier.Control)) !== 0;
  return (held & Modifier.Control) !== 0 &&
    (character === 0x3f || controlCode(character) === undefined);
}

/** The sequence that modifyOtherKeys gives a key, if it takes that key over. */
export function modifiedOtherKey(key: Key, modes: KeyModes): string | undefined {
  if (modes.modifyOtherKeys === 0 || modes.vt52) return undefined;
  const character = key.keysym === XK.BackSpace
    ? typedText(key, modes).charCodeAt(0)
    : keyCharacter(key.keysym);
  if (!character || !isModifiedOther(key, character, modes.modifyOtherKeys)) return undefined;
  return `\x1b[27;${(key.modifiers & NAMED) + 1};${character}~`;
}

/** What xterm sends for a key press. */
export function encodeXtermKey(key: Key, modes: KeyModes): string {
  return functionKey(key, modes) ??
    (isBackTab(key) ? "\x1b[Z" : withMeta(typedText(key, modes), key, modes));
}
