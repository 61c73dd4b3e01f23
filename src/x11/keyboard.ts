// What keys and modifier bits mean on one display.

import { Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import { XModifierKeymap } from "../../ffi/xlib_structs.ts";
import { keysymToCodePoint, usLayoutCode, XK } from "../vt/input/mod.ts";
import type { Display } from "./display.ts";

/** Which of Mod1 to Mod5 each kind of key sets; 0 where the keyboard has no such key. */
export interface ModifierMap {
  meta: number;
  alt: number;
  super: number;
  hyper: number;
  numLock: number;
  level3: number;
  level5: number;
}

/** A key's symbol, with Shift and the locks applied, and the text that it types. */
export interface KeyMeaning {
  readonly keysym: number;
  readonly text: string;
}

const MODIFIER_KEYS: Readonly<Record<number, keyof ModifierMap>> = {
  [XK.Meta_L]: "meta",
  [XK.Meta_R]: "meta",
  [XK.Alt_L]: "alt",
  [XK.Alt_R]: "alt",
  [XK.Super_L]: "super",
  [XK.Super_R]: "super",
  [XK.Hyper_L]: "hyper",
  [XK.Hyper_R]: "hyper",
  [XK.Num_Lock]: "numLock",
  [XK.ISO_Level3_Shift]: "level3",
  [XK.ISO_Level5_Shift]: "level5",
};

/** Where XKB keeps the layout's number in an event's state. */
const GROUP_SHIFT = 13;
const GROUPS = [0, 1, 2, 3];

/** The keycodes of the three rows of letters, from Q to M. */
const LETTER_KEYS = Array.from({ length: 35 }, (_, index) => 24 + index);
/** Some other layouts have a few Latin letters, and some Latin ones lack a few. */
const MIN_LATIN_LETTERS = 13;

/** Whether a key only changes what others mean. */
export function isModifierKey(keysym: number): boolean {
  return keysym >= XK.Shift_L && keysym <= XK.Hyper_R || keysym === XK.Num_Lock ||
    keysym >= 0xfe01 && keysym <= 0xfe13;
}

/** A display's keyboard. */
export class Keyboard {
  readonly #display: Display;
  readonly #keysym = new Struct(8);
  readonly #status = new Struct(4);
  readonly #text = new Struct(1).bytes;
  #modifiers: ModifierMap | undefined;
  /** By layout, whether it is Latin. */
  #latin: (boolean | undefined)[] = [];
  #keymapVersion = 0;

  constructor(display: Display) {
    this.#display = display;
    // A held key then repeats its press alone, and a release is always a real one.
    xlib.XkbSetDetectableAutoRepeat(display.pointer, 1, null);
  }

  get modifiers(): ModifierMap {
    this.#followKeymap();
    return this.#modifiers ??= this.#readModifiers();
  }

  /** What a key event means by itself. */
  lookup(event: Struct): KeyMeaning {
    const length = xlib.XLookupString(event.bytes, this.#text, 1, this.#keysym.bytes, null);
    const keysym = this.#keysym.uint(0);
    // Beyond ASCII, this byte is in whichever locale is current.
    const code = length === 1 && this.#text[0] < 0x80
      ? this.#text[0]
      : keysymToCodePoint(keysym) || -1;
    return { keysym, text: code < 0 ? "" : String.fromCodePoint(code) };
  }

  /** A key's symbol in a state. Unlike `lookup`, it keeps to the layout while Control is held. */
  symbol(keycode: number, state: number): number {
    const [used, keysym] = [this.#status, this.#keysym];
    const found = xlib.XkbLookupKeySym(
      this.#display.pointer,
      keycode,
      state,
      used.bytes,
      keysym.bytes,
    );
    return found ? keysym.uint(0) : 0;
  }

  /**
   * Under a layout that is not Latin, the character that a key has in the first one that is, or else
   * on a US keyboard. Otherwise, and for a key that has no character there, 0.
   */
  latin(keycode: number, state: number): number {
    if (this.#isLatin(state >> GROUP_SHIFT & 3) || state & this.modifiers.level3) return 0;
    const group = GROUPS.find((each) => this.#isLatin(each));
    if (group === undefined) return usLayoutCode(keycode, (state & X.ShiftMask) !== 0);
    const keysym = this.symbol(keycode, state & (X.ShiftMask | X.LockMask) | group << GROUP_SHIFT);
    return keysym <= 0xff ? keysym : 0;
  }

  /** A key's symbols in a Latin layout, without Shift and with it. */
  symbols(keycode: number): number[] {
    return this.#levels(keycode).map((own, level) =>
      this.latin(keycode, level * X.ShiftMask) || own
    );
  }

  #levels(keycode: number): number[] {
    return [0, 1].map((level) => xlib.XkbKeycodeToKeysym(this.#display.pointer, keycode, 0, level));
  }

  #followKeymap(): void {
    if (this.#keymapVersion === this.#display.keymapVersion) return;
    this.#keymapVersion = this.#display.keymapVersion;
    this.#modifiers = undefined;
    this.#latin = [];
  }

  #isLatin(group: number): boolean {
    this.#followKeymap();
    return this.#latin[group] ??= this.#countLatinLetters(group) >= MIN_LATIN_LETTERS;
  }

  #countLatinLetters(group: number): number {
    return LETTER_KEYS.map((keycode) => this.symbol(keycode, group << GROUP_SHIFT))
      .filter((keysym) => keysym >= 0x61 && keysym <= 0x7a).length;
  }

  #readModifiers(): ModifierMap {
    const map: ModifierMap = {
      meta: 0,
      alt: 0,
      super: 0,
      hyper: 0,
      numLock: 0,
      level3: 0,
      level5: 0,
    };
    const pointer = xlib.XGetModifierMapping(this.#display.pointer);
    if (pointer === null) return map;
    const keymap = Struct.at(pointer, XModifierKeymap.sizeof);
    const perModifier = keymap.int(XModifierKeymap.max_keypermod);
    const keycodes = Struct.at(keymap.pointer(XModifierKeymap.modifiermap), 8 * perModifier).bytes;
    keycodes.forEach((keycode, index) => {
      const mask = 1 << Math.floor(index / perModifier);
      if (keycode === 0 || mask < X.Mod1Mask) return;
      for (const keysym of this.#levels(keycode)) {
        const kind = MODIFIER_KEYS[keysym];
        if (kind !== undefined) map[kind] ||= mask;
      }
    });
    xlib.XFreeModifiermap(pointer);
    // A keymap may give Hyper the bit of a layout's fifth level.
    map.hyper &= ~map.level5;
    return map;
  }
}
