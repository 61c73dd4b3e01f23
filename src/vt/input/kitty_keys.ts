// The kitty keyboard protocol: what keys send while any of its flags is set.

import { HELD_MODIFIERS, type Key, Modifier } from "./key.ts";
import { isKeypadKey, keypadCharacter, keysymToCodePoint, withoutKeypad, XK } from "./keysyms.ts";
import { functionalCode, modifierHeldBy } from "./kitty_key_codes.ts";
import { cursorFinal, keyNumber, pfFinal } from "./legacy_keys.ts";
import { usLayoutCode } from "./us_layout.ts";

const DISAMBIGUATE = 1;
const EVENT_TYPES = 2;
const ALTERNATE_KEYS = 4;
const ALL_KEYS = 8;
const ASSOCIATED_TEXT = 16;

const { Shift, Alt, Control } = Modifier;
const LEGACY_CHORDS = [Alt, Control, Control | Alt, Shift | Alt];

const EVENT_SUFFIXES = { press: "", repeat: ":2", release: ":3" };

/** The text that a key types: none when a modifier makes it a command, and never a control. */
function printableText(key: Key): string {
  if (key.action === "release" || key.modifiers & HELD_MODIFIERS & ~Shift) return "";
  return /\p{Cc}/u.test(key.text) ? "" : key.text;
}

/** The keysym that names the key. On the keypad, Num Lock decides which key it is. */
function namingKeysym({ keysym, unshiftedKeysym }: Key, flags: number): number {
  if (!isKeypadKey(keysym)) return unshiftedKeysym || keysym;
  if (flags & (DISAMBIGUATE | ALL_KEYS)) return keysym;
  return keysym === XK.KP_Enter ? XK.Return : keypadCharacter(keysym) || withoutKeypad(keysym);
}

/** The first parameter and the final character of a key that is not named by its character. */
function functionalName(keysym: number): [number, string] | undefined {
  const code = functionalCode(keysym);
  if (code) return [code, "u"];
  // F3 goes by its number, since `CSI 1 ; n R` is also a cursor position report.
  const final = keysym === XK.KP_Begin ? "E" : cursorFinal(keysym) ?? pfFinal(keysym);
  if (final && final !== "R") return [1, final];
  const number = keyNumber(keysym);
  return number ? [number, "~"] : undefined;
}

/** A character key's first parameter: its lower-case code, then the alternates if asked for. */
function characterName(key: Key, flags: number): string | undefined {
  const character = keysymToCodePoint(namingKeysym(key, flags));
  if (!character) return undefined;
  const code = String.fromCodePoint(character).toLowerCase().codePointAt(0)!;
  if (!(flags & ALTERNATE_KEYS)) return `${code}`;
  const shifted = key.modifiers & Shift ? keysymToCodePoint(key.keysym) : 0;
  const alternates = [shifted, usLayoutCode(key.keycode ?? 0)];
  return [code, ...alternates.map((other) => other && other !== code ? other : "")]
    .join(":").replace(/:+$/, "");
}

/** Whether a press that types no text keeps its ordinary code, as all that a shell needs do. */
function keepsLegacyCode(key: Key, keysym: number, flags: number): boolean {
  if (flags & ALL_KEYS) return false;
  const held = key.modifiers & HELD_MODIFIERS;
  if (isLineEditingKey(keysym) && held === 0) return true;
  if (flags & DISAMBIGUATE) return false;
  if (!(flags & EVENT_TYPES)) return true;
  // A press must name the key that its release will, which only these ordinary codes do.
  if (key.action === "repeat") return false;
  if (keysym === XK.Escape) return held === 0;
  return keysym < 0x7f && LEGACY_CHORDS.includes(held);
}

function isLineEditingKey(keysym: number): boolean {
  return keysym === XK.Return || keysym === XK.Tab || keysym === XK.BackSpace;
}

/** What a key sends under these flags; undefined when it sends what it would without them. */
export function encodeKittyKey(key: Key, flags: number): string | undefined {
  const released = key.action === "release";
  const keysym = namingKeysym(key, flags);
  const heldByKey = modifierHeldBy(keysym);
  if (released && !(flags & EVENT_TYPES)) return "";
  if (!(flags & ALL_KEYS)) {
    if (heldByKey !== undefined) return "";
    if (printableText(key)) return printableText(key);
    if (released && isLineEditingKey(keysym) && !(key.modifiers & HELD_MODIFIERS)) return "";
  }
  if (!released && keepsLegacyCode(key, keysym, flags)) return undefined;

  const text = flags & ASSOCIATED_TEXT
    ? [...printableText(key)].map((character) => character.codePointAt(0)).join(":")
    : "";
  const [name, final] = functionalName(keysym) ?? [characterName(key, flags), "u"];
  if (name === undefined && !text) return printableText(key);

  // X tells the state before the event; the protocol wants it after.
  const own = heldByKey ?? 0;
  const modifiers = released ? key.modifiers & ~(own & ~(key.stillHeld ?? 0)) : key.modifiers | own;
  const event = flags & EVENT_TYPES ? EVENT_SUFFIXES[key.action ?? "press"] : "";
  const state = modifiers || event ? `${modifiers + 1}${event}` : "";
  const parameters = `${name ?? 0};${state};${text}`.replace(/;+$/, "");
  return `\x1b[${parameters === "1" && final !== "~" ? "" : parameters}${final}`;
}
