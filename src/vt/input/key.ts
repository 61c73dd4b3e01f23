// A key event, as the encoders take it.

/** Modifier bits, in the order in which xterm's and kitty's sequences number them. */
export const Modifier = {
  Shift: 1,
  /** Alt, or whichever key the user has made Meta. */
  Alt: 2,
  Control: 4,
  Super: 8,
  Hyper: 16,
  CapsLock: 64,
  NumLock: 128,
} as const;

/** The modifiers that are held, as against locked. */
export const HELD_MODIFIERS = 0x3f;

/** A key press or release. Only the kitty protocol reads the optional fields. */
export interface Key {
  /** The X keysym with Shift and the locks applied; 0 for text that an input method commits. */
  readonly keysym: number;
  /** What `XLookupString` or the input method gives; empty when there is none. */
  readonly text: string;
  /** The {@link Modifier} bits in force just before the event, as X reports them. */
  readonly modifiers: number;
  /** A press, when absent. */
  readonly action?: "press" | "repeat" | "release";
  /** The keysym that the same key has without Shift, in the current layout and with AltGr. */
  readonly unshiftedKeysym?: number;
  /** The {@link Modifier} bits that outlast a release: a lock just set, or a twin key's. */
  readonly stillHeld?: number;
  /** The X keycode, which tells the key's place on the keyboard. */
  readonly keycode?: number;
}
