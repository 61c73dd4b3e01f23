// The modes that a program can set, each at its power-on value.

import { Clustering } from "./unicode/mod.ts";

import type { EmulatorSettings } from "./settings.ts";

/** Fits the encoders' `KeyModes`, `MouseModes` and `PasteModes`. */
export class Modes {
  /** KAM: the keyboard sends nothing. */
  keyboardLocked = false;
  /** IRM. */
  insert = false;
  /** SRM, reset: what is typed is also shown. */
  localEcho = false;
  /** LNM. */
  newLine = false;

  /** DECCKM. */
  applicationCursor = false;
  /** DECKPAM and DECNKM. */
  applicationKeypad = false;
  /** DECANM, reset. */
  vt52 = false;
  /** DECCOLM. */
  columns132 = false;
  /** Mode 40. */
  allowColumns132 = false;
  /** DECNCSM. */
  keepScreenOnColumnChange = false;
  /** DECSCLM: paint as often as possible, rather than skip frames. */
  smoothScroll = false;
  /** DECSCNM: the default foreground and background change places. */
  reverseVideo = false;
  /** DECOM. */
  origin = false;
  /** DECAWM. */
  autoWrap = true;
  /** Mode 45: moving left from the margin goes to the row above. */
  reverseWrap = false;
  /** Mode 41: a tab after the last column wraps first. */
  tabWraps = false;
  /** DECLRMM. */
  leftRightMargins = false;
  /** DECNRCM. */
  nationalCharsets = false;
  /** DECPFF. */
  printFormFeed = false;
  /** DECPEX: print the whole screen, not just the scroll region. */
  printFullScreen = true;
  /** DECBKM. */
  backarrowSendsBackspace = false;
  /** Mode 1243: Left and Right change places in a paragraph that starts at the right. */
  swapsArrows = true;
  /** Mode 35: Shift with Prior, Next and Insert belongs to the terminal. */
  shiftKeys = true;

  /** DECTCEM. */
  cursorVisible = true;
  /** Mode 12. See `Emulator.cursorBlinks`. */
  cursorBlink = false;
  /** DECSCUSR; 0 is the user's choice. See `Emulator.cursorShape`. */
  cursorStyle = 0;

  /** 0, 9, 1000, 1002 or 1003. */
  mouseTracking = 0;
  /** 0, 1005, 1006, 1015 or 1016. */
  mouseEncoding = 0;
  /** Mode 1004. */
  focusEvents = false;
  /** Mode 1007: on the alternate screen the wheel sends arrow keys. */
  alternateScroll = false;
  /** Mode 1034. */
  eightBitMeta = false;
  /** Mode 1036, which overrides 1034. */
  metaSendsEscape = false;
  /** Mode 2004. */
  bracketedPaste = false;
  /** Mode 2026: do not paint. The host resets it when its time-out ends. */
  synchronizedOutput = false;
  /** Mode 2031. The host sends the reports, as it does for the next. */
  colorSchemeReports = false;
  /** Mode 2048. */
  sizeReports = false;
  /** Mode 2027: all when it is set, none when it is reset, and emoji until a program does either. */
  clustering: Clustering = Clustering.emoji;

  /** XTMODKEYS 4: 0, 1 or 2. */
  modifyOtherKeys = 0;
  /** The flags of the kitty keyboard protocol on the current screen. */
  kittyKeyboardFlags = 0;

  /** DECSDM. */
  sixelDisplay = false;
  /** Mode 1070. */
  sixelPrivateColors = true;
  /** Mode 8452. */
  sixelCursorRight = false;

  /** DECSCL: 1 for a VT100, to 5. */
  level = 4;
  /** S8C1T: replies start with C1 controls, and the C1 controls in the output act. */
  eightBitReplies = false;
  /** DECSACE: DECCARA and DECRARA change a rectangle, not a stream of text. */
  rectangularExtent = false;
  /** SPA was used last, not DECSCA: every erase spares protected cells. */
  isoProtection = false;
  /** XTSMTITLE: bit 0, titles are set in hexadecimal; bit 1, they are reported so. */
  titleEncoding = 0;
}

/** Sets the few modes that the user chooses, and gives `modes` back. */
export function withUserModes(modes: Modes, settings: EmulatorSettings): Modes {
  modes.eightBitMeta = settings.meta8;
  // Programs set mode 1034 because terminfo offers it, and leave it set for the shell.
  modes.metaSendsEscape = !settings.meta8;
  modes.alternateScroll = settings.secondaryWheel;
  return modes;
}
