// X events as listeners see them: plain data, with Xlib's field names in camelCase.

/** What every X event has. */
export interface XAnyEvent {
  /** The kind of event, such as `dxvt.KeyPress`. */
  readonly type: number;
  /** The window that the event was reported on. */
  readonly window: number;
  /** Whether another client sent the event. */
  readonly sendEvent: boolean;
}

/** What key, button and motion events share. A motion event has just this. */
export interface PointerEvent extends XAnyEvent {
  /** The server's time in milliseconds; pass it to `grab` and the selection calls. */
  readonly time: number;
  /** The modifiers and buttons that were down before the event, such as `dxvt.ControlMask`. */
  readonly state: number;
  /** The pointer's distance from the window's left edge, in pixels. */
  readonly x: number;
  /** The pointer's distance from the window's top edge, in pixels. */
  readonly y: number;
  /** The pointer's distance from the screen's left edge, in pixels. */
  readonly xRoot: number;
  /** The pointer's distance from the screen's top edge, in pixels. */
  readonly yRoot: number;
  /** The row under the pointer, as `rowText` numbers it: negative in the scrollback. */
  readonly row: number;
  /** The column under the pointer. */
  readonly col: number;
}

/** A key went down or up. */
export interface KeyEvent extends PointerEvent {
  /** The key's hardware code. */
  readonly keycode: number;
  /**
   * The key's symbol; compare it with `term.XStringToKeysym("Return")`. With Ctrl, Meta or Super it
   * is `latinKeysym` if there is one, unless the key is bound as it is.
   */
  readonly keysym: number;
  /** Under a layout that is not Latin, the character that the key has in one that is. */
  readonly latinKeysym?: number;
  /** The text that the key types, or "" (always "" on release). */
  readonly text: string;
}

/** A key went down. */
export interface KeyPressEvent extends KeyEvent {
  /** The key's classic code, bound or not: its text, or an escape sequence for Up. */
  readonly sequence: string;
}

/** A mouse button went down or up. */
export interface ButtonEvent extends PointerEvent {
  /** 1 to 3 from left to right; 4 and 5 are the wheel. */
  readonly button: number;
}

/** A window moved or changed its size. */
export interface ConfigureEvent extends XAnyEvent {
  /** The left edge, in pixels from the parent window's. */
  readonly x: number;
  /** The top edge, in pixels from the parent window's. */
  readonly y: number;
  /** The new width in pixels. */
  readonly width: number;
  /** The new height in pixels. */
  readonly height: number;
}

/** A window's property changed. */
export interface PropertyEvent extends XAnyEvent {
  /** The property. */
  readonly atom: number;
  /** The server's time in milliseconds. */
  readonly time: number;
  /** 0 for a new value, 1 when the property was deleted. */
  readonly state: number;
}

/** A message from another client, in format 32. */
export interface ClientMessageEvent extends XAnyEvent {
  /** The atom that says what the message is. */
  readonly messageType: number;
  /** Its five numbers. */
  readonly data: readonly number[];
}

/** Any X event. Its `type` says which of the optional fields it has. */
export type XEvent =
  & XAnyEvent
  & Partial<KeyEvent & ButtonEvent & ConfigureEvent & PropertyEvent & ClientMessageEvent>;
