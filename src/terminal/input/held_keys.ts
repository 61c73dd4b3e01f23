// The keys whose press the program got, and whose repeats and release it may therefore get.

import type { KeyEvent } from "dxvt";
import * as X from "../../../ffi/xlib_constants.ts";
import { isKeypadKey, type Key, Modifier, modifierHeldBy } from "../../vt/input/mod.ts";
import type { Keyboard } from "../../x11/keyboard.ts";

/** These choose no character, though they turn some keys into others, such as Pause into Break. */
const COMMAND_MASKS = X.ControlMask | X.Mod1Mask;

const LOCKS = Modifier.CapsLock | Modifier.NumLock;

/** The modifiers that make a key a command. */
export const COMMANDS = Modifier.Control | Modifier.Alt | Modifier.Super | Modifier.Hyper;

/** One terminal's keys that are down. */
export class HeldKeys {
  readonly #keyboard: Keyboard;
  /** By keycode, the keysym that named the press under the kitty protocol, or else 0. */
  readonly #names = new Map<number, number>();
  /** The locks that were off when their key last went down, and so stay on when it comes up. */
  #newLocks = 0;

  constructor(keyboard: Keyboard) {
    this.#keyboard = keyboard;
  }

  /** Notes a press, and gives it as the encoders take it. `named` adds what kitty's needs. */
  press(event: KeyEvent, modifiers: number, named: boolean): Key {
    const { keycode } = event;
    // What an input method commits has no keycode, and no release.
    const action = keycode !== 0 && this.#names.has(keycode) ? "repeat" : "press";
    const key = this.#keyOf(event, modifiers, action, named);
    const name = key.unshiftedKeysym ?? 0;
    this.#names.set(keycode, name);
    const lock = named ? (modifierHeldBy(name) ?? 0) & LOCKS : 0;
    this.#newLocks = this.#newLocks & ~lock | lock & ~modifiers;
    return key;
  }

  /** Notes a release. It has the name of its press, if the program got that. */
  release(event: KeyEvent, modifiers: number): Key | undefined {
    const name = this.#names.get(event.keycode);
    if (name === undefined) return undefined;
    this.forget(event.keycode);
    const key = this.#keyOf(event, modifiers, "release", true);
    const stillHeld = [...this.#names.values()]
      .reduce((bits, other) => bits | (modifierHeldBy(other) ?? 0), this.#newLocks);
    return name === 0 || name === key.unshiftedKeysym
      ? { ...key, stillHeld }
      : { ...key, stillHeld, keysym: name, unshiftedKeysym: name };
  }

  /** Notes a release that is not reported. */
  forget(keycode: number): void {
    this.#names.delete(keycode);
  }

  clear(): void {
    this.#names.clear();
  }

  #keyOf(event: KeyEvent, modifiers: number, action: Key["action"], named: boolean): Key {
    const { text, keycode } = event;
    let { keysym } = event;
    let unshiftedKeysym: number | undefined;
    if (named) {
      const state = event.state & ~COMMAND_MASKS;
      const own = this.#keyboard.symbol(keycode, state);
      // A command may have been given its Latin key. Any other difference was composed.
      if (modifiers & COMMANDS && own !== 0) keysym = own;
      unshiftedKeysym = keysym !== own || isKeypadKey(keysym)
        ? keysym
        : this.#keyboard.symbol(keycode, state & ~(X.ShiftMask | X.LockMask));
    }
    return { keysym, text, modifiers, action, unshiftedKeysym, keycode };
  }
}
