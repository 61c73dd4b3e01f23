// The terminal state and the settings that decide how input is encoded.

/** The modes that a program sets and that change what keys send. */
export interface KeyModes {
  /** DECCKM. */
  readonly applicationCursor: boolean;
  /** DECKPAM and DECNKM. */
  readonly applicationKeypad: boolean;
  readonly vt52: boolean;
  /** LNM: Return sends CR LF. */
  readonly newLine: boolean;
  /** DECBKM: Backspace sends BS instead of DEL. */
  readonly backarrowSendsBackspace: boolean;
  /** xterm's level, 0 to 2. */
  readonly modifyOtherKeys: number;
  /** The kitty keyboard protocol's flags on the current screen. */
  readonly kittyKeyboardFlags: number;
  /** Meta sets the eighth bit instead of sending ESC first. */
  readonly eightBitMeta: boolean;
  /** Meta sends ESC first, whatever `eightBitMeta` says. */
  readonly metaSendsEscape: boolean;
}

/** The user's resources that change what keys send. */
export interface KeySettings {
  /** A name that starts with `rxvt` selects rxvt's codes. */
  readonly termName?: string;
  /** What Backspace sends; unset, empty or `DEC` leaves that to DECBKM. */
  readonly backspacekey?: string;
  /** What Delete sends; unset or empty for the usual code. */
  readonly deletekey?: string;
}

/** The modes that decide which mouse events are reported, and how. Each is a DECSET number. */
export interface MouseModes {
  /** 0 (off), 9, 1000, 1002 or 1003. */
  readonly mouseTracking: number;
  /** 0 (one byte a value), 1005, 1006, 1015 or 1016. */
  readonly mouseEncoding: number;
}

/** The mode that decides how a paste is sent. */
export interface PasteModes {
  readonly bracketedPaste: boolean;
}
