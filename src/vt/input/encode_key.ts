// Picks the keyboard protocol in force, and encodes a key with it.

import { HELD_MODIFIERS, type Key } from "./key.ts";
import { encodeKittyKey } from "./kitty_keys.ts";
import { configuredText, withMeta } from "./legacy_keys.ts";
import type { KeyModes, KeySettings } from "./modes.ts";
import { encodeRxvtKey } from "./rxvt_keys.ts";
import { encodeXtermKey, modifiedOtherKey } from "./xterm_keys.ts";

/** The text to send to the child for a key event, in the locale's encoding; empty for none. */
export function encodeKey(key: Key, modes: KeyModes, settings: KeySettings = {}): string {
  if (modes.kittyKeyboardFlags !== 0) {
    const sequence = encodeKittyKey(key, modes.kittyKeyboardFlags);
    if (sequence !== undefined) return sequence;
  }
  if (key.action === "release") return "";
  // Equals all that follows, for a character that is typed as it is.
  const plain = key.keysym < 0x100 && (key.modifiers & HELD_MODIFIERS) === 0;
  if (plain && key.text !== "") return key.text;
  const modified = modifiedOtherKey(key, modes);
  if (modified) return modified;
  const configured = configuredText(key, settings);
  if (configured) return withMeta(configured, key, modes);
  const rxvt = settings.termName?.startsWith("rxvt") && !modes.vt52;
  return rxvt ? encodeRxvtKey(key, modes) : encodeXtermKey(key, modes);
}
