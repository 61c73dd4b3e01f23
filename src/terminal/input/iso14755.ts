// ISO 14755: entering a character by its code or its keycap, and asking for a character's code.

import type { KeyEvent } from "dxvt";
import * as X from "../../../ffi/xlib_constants.ts";
import type { Config } from "../../config/mod.ts";
import { XK } from "../../vt/input/mod.ts";
import { type Emulator, type Position, WIDE_TAIL } from "../../vt/mod.ts";
import type { Keyboard } from "../../x11/keyboard.ts";
import type { Program } from "../program/program.ts";
import type { Notice } from "../window/notice.ts";

const CONTROL_SHIFT = X.ControlMask | X.ShiftMask;

/** The symbols that ISO/IEC 9995-7 and Unicode give to keys that type nothing. */
const KEYCAPS: Readonly<Record<number, string>> = {
  [XK.Left]: "←",
  [XK.Up]: "↑",
  [XK.Right]: "→",
  [XK.Down]: "↓",
  [XK.BackSpace]: "⌫",
  [XK.Delete]: "⌦",
  [XK.Tab]: "⇥",
  [XK.ISO_Left_Tab]: "⇤",
  [XK.Return]: "↵",
  [XK.KP_Enter]: "⎆",
  [XK.Escape]: "⎋",
  [XK.Home]: "↖",
  [XK.End]: "↘",
  [XK.Prior]: "⇞",
  [XK.Next]: "⇟",
  [XK.Insert]: "⎀",
  [XK.Print]: "⎙",
  [XK.Pause]: "⎉",
  [XK.Shift_L]: "⇧",
  [XK.Shift_R]: "⇧",
  [XK.Control_L]: "⎈",
  [XK.Control_R]: "⎈",
  [XK.Alt_L]: "⎇",
  [XK.Alt_R]: "⎇",
  [XK.Caps_Lock]: "⇪",
  [XK.Num_Lock]: "⇭",
  0x20: "␣",
};

function isControlOrShift(keysym: number): boolean {
  return keysym >= XK.Shift_L && keysym <= XK.Control_R;
}

function describe(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

interface Uses {
  readonly keyboard: Keyboard;
  readonly config: Config;
  readonly emulator: Emulator;
  readonly program: Program;
  readonly notice: Notice;
  bell(): void;
}

/** The entry methods of one terminal. They stay out of the way unless `iso14755` is on. */
export class Iso14755 {
  readonly #uses: Uses;
  /** "held": both keys are down and nothing else happened yet. "keycap": they were just tapped. */
  #state: "off" | "held" | "code" | "keycap" = "off";
  #digits = "";
  /** In the keycap method, the last key pressed: its symbol is entered when it is released. */
  #keycapKey = 0;

  constructor(uses: Uses) {
    this.#uses = uses;
  }

  /** True if the press belongs to the entry of a character. */
  press({ keysym, state, keycode }: KeyEvent): boolean {
    if (!this.#uses.config.values.iso14755) return false;
    if (this.#state === "keycap") {
      this.#keycapKey = keycode;
      return true;
    }
    if (isControlOrShift(keysym)) {
      const other = keysym <= XK.Shift_R ? X.ControlMask : X.ShiftMask;
      if (state & other && this.#state === "off") this.#enter("held", "ISO 14755: type a hex code");
      return false;
    }
    if (this.#state === "off" || (state & CONTROL_SHIFT) !== CONTROL_SHIFT) return false;
    const digit = this.#hexDigit(keycode);
    if (digit !== undefined) this.#digits = (this.#digits + digit).slice(-6);
    else if (keysym === XK.BackSpace && this.#state === "code") {
      this.#digits = this.#digits.slice(0, -1);
    } else if (keysym === 0x20 && this.#state === "code") this.#commit();
    else {
      this.cancel();
      return false;
    }
    this.#enter("code", `ISO 14755: U+${this.#digits.toUpperCase()} ${this.#character()}`);
    return true;
  }

  /** True if the release belongs to the entry of a character. */
  release({ keysym, keycode }: KeyEvent): boolean {
    if (this.#state === "keycap") {
      if (keycode !== this.#keycapKey) return true;
      this.cancel();
      if (keysym in KEYCAPS) this.#uses.program.type(KEYCAPS[keysym]);
      else this.#uses.bell();
      return true;
    }
    if (this.#state === "off" || !isControlOrShift(keysym)) return false;
    if (this.#state === "held" && this.#uses.config.values.iso14755_52) {
      this.#keycapKey = 0;
      this.#enter("keycap", "ISO 14755: press a key for its symbol");
    } else {
      this.#commit();
      this.cancel();
    }
    return false;
  }

  /** Shows the code of the character in a cell, if Ctrl and Shift are held. True if it did. */
  inspect({ row, col }: Position): boolean {
    if (this.#state !== "held" && this.#state !== "code") return false;
    const { emulator } = this.#uses;
    const view = emulator.row(row);
    const at = Math.max(0, Math.min(col, emulator.cols - 1));
    const text = emulator.textOf(view.content(view.content(at) === WIDE_TAIL ? at - 1 : at));
    this.#digits = "";
    this.#enter("code", `${text} = ${Array.from(text, describe).join(" ")}`);
    return true;
  }

  cancel(): void {
    this.#state = "off";
    this.#digits = "";
    this.#uses.notice.hide();
  }

  #enter(state: "held" | "code" | "keycap", message: string): void {
    this.#state = state;
    this.#uses.notice.show(message);
  }

  /** Shift is held, and the digits are shifted on some keyboards but not on others. */
  #hexDigit(keycode: number): string | undefined {
    return this.#uses.keyboard.symbols(keycode)
      .map((keysym) =>
        String.fromCharCode(keysym >= XK.KP_0 && keysym <= XK.KP_9 ? keysym - XK.KP_Space : keysym)
      )
      .find((character) => /[0-9a-f]/.test(character));
  }

  #character(): string {
    const code = parseInt(this.#digits, 16);
    return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? String.fromCodePoint(code) : "";
  }

  #commit(): void {
    this.#uses.program.type(this.#character());
    this.#digits = "";
  }
}
