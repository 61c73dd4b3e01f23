// Key bindings, and input to the child.

import type { Octets } from "./screen.d.ts";

/** A key and what it is bound to. */
export interface KeyBinding {
  /** The key as a `keysym` resource spells it, such as "C-M-v". */
  readonly key: string;
  /** The action, such as "matcher:list". */
  readonly action: string;
}

/** Keys and input. */
export interface TerminalInput {
  /**
   * Binds a key as a `keysym` resource does; "%:name" is this extension's action `name`. Before
   * `start` it sets a default, which the user's bindings beat. Gives false for an unknown key.
   * A key that is not a function key and has no Ctrl, Meta or Super needs `keys`; any action but
   * your own needs `input`. @scope none
   */
  bindAction(key: string, action: string): boolean;
  /** The early name of `bindAction`. @scope none */
  parseKeysym(key: string, action: string): boolean;
  /** The action that a key is bound to, with these modifiers down. @scope none */
  lookupKeysym(keysym: number, state: number): string | undefined;
  /** The user's `keysym` resources. @scope none */
  keyBindings(): KeyBinding[];
  /** Sends bytes to the child. @scope input */
  ttWrite(octets: Octets): void;
  /** Like `ttWrite`, and does what typing does, such as scrolling to the bottom. @scope input */
  ttWriteUserInput(octets: Octets): void;
  /**
   * Sends text as a paste: newlines become CR, and it is bracketed if the program asked for that.
   * It does not call the `ttPaste` hook. @scope input
   */
  ttPaste(octets: Octets): void;
  /**
   * Pastes as the user would: soon after the call the `ttPaste` hook sees the text, and may consume
   * it. @scope input
   */
  ttPasteUserInput(octets: Octets): void;
  /** Acts as if a key went down. @scope input */
  keyPress(state: number, keycode: number, time?: number): void;
  /** Acts as if a key went up. @scope input */
  keyRelease(state: number, keycode: number, time?: number): void;
  /** Acts as if the window got the focus. @scope input */
  focusIn(): void;
  /** Acts as if the window lost the focus. @scope input */
  focusOut(): void;
  /** The pty's descriptor in the terminal's process, or -1. @scope none */
  readonly ptyFd: number;
  /** Whether the tty edits lines itself, as it does for `cat` but not for readline. @scope none */
  readonly ttyCanonical: boolean;
  /** Whether the pty is being read (`dxvt.EV_READ`) and written (`dxvt.EV_WRITE`). @scope none */
  ptyEvEvents(): number;
  /**
   * Pauses or resumes reading and writing the pty, and gives the former mask. Without
   * `dxvt.EV_READ` the screen stands still. @scope screen-write
   */
  setPtyEvEvents(events: number): number;
}
