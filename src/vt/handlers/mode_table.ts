// Every mode that SM, RM, DECSET and DECRST know: how to read it and how to change it.

import { setBidi } from "../edit/bidi.ts";
import { moveHome, resetMargins, restoreCursor, saveCursor } from "../edit/cursor.ts";
import { clearScreen } from "../edit/erase.ts";
import { requestSize } from "../edit/reset.ts";
import { switchScreen } from "../edit/screens.ts";
import type { Emulator } from "../emulator.ts";
import { ROW_AUTO_DIRECTION, ROW_EXPLICIT, ROW_MIRRORS_BOXES, ROW_SIZE } from "../grid/row.ts";
import type { Modes } from "../modes.ts";
import type { SwitchableSetting } from "../settings.ts";
import { reportSize } from "./notices.ts";
import { Clustering } from "../unicode/mod.ts";

/** One mode. */
export interface Mode {
  readonly summary: string;
  /** The lowest DECSCL level that has it. */
  readonly level?: number;
  get(vt: Emulator): boolean;
  /** Absent if the mode is permanent. */
  set?(vt: Emulator, on: boolean): void;
}

type Flag = { [Name in keyof Modes]: Modes[Name] extends boolean ? Name : never }[keyof Modes];

/** A field of `Modes`. `then` runs after each change. */
function flag(name: Flag, summary: string, then?: (vt: Emulator, on: boolean) => void): Mode {
  return {
    summary,
    get: (vt) => vt.modes[name],
    set(vt, on) {
      vt.modes[name] = on;
      then?.(vt, on);
    },
  };
}

/** A mode that is the opposite of another, always or in some terminals. */
function inverse(mode: Mode, applies: (vt: Emulator) => boolean = () => true): Mode {
  return {
    summary: mode.summary,
    get: (vt) => mode.get(vt) !== applies(vt),
    set: (vt, on) => mode.set!(vt, on !== applies(vt)),
  };
}

function setting(name: SwitchableSetting, summary: string): Mode {
  return {
    summary,
    get: (vt) => vt.settings[name],
    set: (vt, on) => vt.host.setOption?.(name, on),
  };
}

/** One of several modes that exclude each other. */
function choice(name: "mouseTracking" | "mouseEncoding", value: number, summary: string): Mode {
  return {
    summary,
    get: (vt) => vt.modes[name] === value,
    set({ modes }, on) {
      // As in xterm, resetting any tracking mode ends tracking, but an encoding only resets itself.
      if (on || name === "mouseTracking" || modes[name] === value) modes[name] = on ? value : 0;
    },
  };
}

/** A mode that each new paragraph keeps, as one of its rows' flags. */
function bidiMode(rowFlag: number, summary: string): Mode {
  return {
    summary,
    get: (vt) => (vt.screen.bidi & rowFlag) !== 0,
    set: (vt, on) => setBidi(vt, rowFlag, on ? rowFlag : 0),
  };
}

function permanent(on: boolean, summary: string): Mode {
  return { summary, get: () => on };
}

function screenMode(summary: string, set: (vt: Emulator, on: boolean) => void): Mode {
  return { summary, get: (vt) => vt.onAlternateScreen, set };
}

function clearAlternate(vt: Emulator): void {
  if (vt.onAlternateScreen) clearScreen(vt);
}

function setColumns(vt: Emulator, on: boolean): void {
  if (!vt.modes.allowColumns132) return;
  vt.modes.columns132 = on;
  if (!vt.modes.keepScreenOnColumnChange) clearScreen(vt);
  resetMargins(vt);
  moveHome(vt);
  requestSize(vt, on ? 132 : 80, vt.rows);
}

function sideMarginsChanged(vt: Emulator, on: boolean): void {
  if (on) { for (let row = 0; row < vt.rows; row++) vt.screen.setFlags(row, ROW_SIZE, 0); }
  else {
    vt.margins.left = 0;
    vt.margins.right = vt.cols - 1;
  }
}

/** The modes of SM and RM, by number. */
export function ansiModes(): Record<number, Mode> {
  const modes: Record<number, Mode> = {
    2: flag("keyboardLocked", "KAM: lock the keyboard"),
    4: flag("insert", "IRM: insert"),
    8: inverse(bidiMode(ROW_EXPLICIT, "BDSM: dxvt, not the program, orders bidirectional text")),
    12: inverse(flag("localEcho", "SRM: no local echo")),
    20: flag("newLine", "LNM: LF also returns, and Return also sends LF"),
  };
  const unused = permanent(false, "For block terminals");
  for (const number of [1, 3, 5, 7, 10, 11, 13, 14, 15, 16, 17, 18, 19]) modes[number] = unused;
  return modes;
}

/** The modes of DECSET and DECRST, by number. */
export const privateModes = (): Record<number, Mode> => ({
  1: flag("applicationCursor", "DECCKM: application cursor keys"),
  2: inverse(flag("vt52", "DECANM: reset, it enters VT52 mode", (vt) => vt.charsets.reset())),
  3: {
    summary: "DECCOLM: with mode 40, clear the screen; 132 or 80 columns (`-insecure`)",
    get: (vt) => vt.modes.columns132,
    set: setColumns,
  },
  4: flag("smoothScroll", "DECSCLM: smooth scrolling"),
  5: flag("reverseVideo", "DECSCNM: reverse video", (vt) => vt.damage.all = true),
  6: flag("origin", "DECOM: address cells from the margins", moveHome),
  7: flag("autoWrap", "DECAWM: wrap at the right margin"),
  8: permanent(true, "DECARM: keys repeat"),
  9: choice("mouseTracking", 9, "Report mouse presses"),
  12: flag("cursorBlink", "Blink the cursor"),
  18: flag("printFormFeed", "DECPFF: end a printed screen with a form feed"),
  19: flag("printFullScreen", "DECPEX: print the whole screen, not just the region"),
  25: flag("cursorVisible", "DECTCEM: show the cursor"),
  30: setting("scrollBar", "Show the scrollbar"),
  35: flag("shiftKeys", "Shift with Prior, Next and Insert scrolls and pastes"),
  40: flag("allowColumns132", "Allow mode 3"),
  41: flag("tabWraps", "A tab after the last column wraps"),
  42: flag("nationalCharsets", "DECNRCM: national character sets"),
  45: flag("reverseWrap", "Moving left from the margin goes to the row above"),
  47: screenMode("The alternate screen", switchScreen),
  60: permanent(false, "DECHCCM: pan to follow the cursor"),
  66: flag("applicationKeypad", "DECNKM: application keypad"),
  67: flag("backarrowSendsBackspace", "DECBKM: BackSpace sends BS"),
  69: {
    ...flag("leftRightMargins", "DECLRMM: allow left and right margins", sideMarginsChanged),
    level: 4,
  },
  80: flag("sixelDisplay", "DECSDM: sixel images go to the top left, and do not scroll"),
  95: { ...flag("keepScreenOnColumnChange", "DECNCSM: mode 3 keeps the screen"), level: 5 },
  1000: choice("mouseTracking", 1000, "Report mouse presses and releases"),
  1002: choice("mouseTracking", 1002, "Also report drags"),
  1003: choice("mouseTracking", 1003, "Also report all motion"),
  1004: flag("focusEvents", "Report the focus"),
  1005: choice("mouseEncoding", 1005, "Mouse reports in UTF-8"),
  1006: choice("mouseEncoding", 1006, "Mouse reports as SGR"),
  1007: flag("alternateScroll", "The wheel sends arrow keys on the alternate screen"),
  1010: inverse(
    setting(
      "scrollTtyOutput",
      "Output scrolls to the bottom; the opposite under an rxvt `termName`",
    ),
    (vt) => vt.settings.termName.startsWith("rxvt"),
  ),
  1011: setting("scrollTtyKeypress", "A key scrolls to the bottom"),
  1015: choice("mouseEncoding", 1015, "Mouse reports as urxvt's"),
  1016: choice("mouseEncoding", 1016, "Mouse reports as SGR, in pixels"),
  1021: setting("intensityStyles", "Bold and blinking text are brighter"),
  1034: flag("eightBitMeta", "Meta sets the eighth bit, while mode 1036 is reset"),
  1036: flag("metaSendsEscape", "Meta sends ESC first"),
  1039: flag("metaSendsEscape", "As 1036"),
  1045: flag("reverseWrap", "As 45"),
  1047: screenMode("The alternate screen, cleared on leaving", (vt, on) => {
    if (!on) clearAlternate(vt);
    switchScreen(vt, on);
  }),
  1048: {
    summary: "Save or restore the cursor",
    get: () => false,
    set: (vt, on) => on ? saveCursor(vt) : restoreCursor(vt),
  },
  1049: screenMode("Save the cursor and show a cleared alternate screen", (vt, on) => {
    if (on) saveCursor(vt);
    switchScreen(vt, on);
    if (on) clearAlternate(vt);
    else restoreCursor(vt);
  }),
  1070: flag("sixelPrivateColors", "Each sixel image has its own colours"),
  1243: flag("swapsArrows", "Swap Left and Right in a paragraph that starts at the right"),
  2004: flag("bracketedPaste", "Bracket pasted text"),
  2026: flag("synchronizedOutput", "Hold painting, until a time-out"),
  2027: {
    summary: "A grapheme cluster takes one cell or two; at first, only an emoji does",
    get: (vt) => vt.modes.clustering === Clustering.all,
    set: (vt, on) => vt.modes.clustering = on ? Clustering.all : Clustering.none,
  },
  2031: flag("colorSchemeReports", "Report as DECDSR 996 does when the default colours change"),
  2048: flag(
    "sizeReports",
    "Report the size, now and as it changes: `CSI 48 ; rows ; columns ; height ; width t`",
    (vt, on) => on && reportSize(vt),
  ),
  2500: bidiMode(ROW_MIRRORS_BOXES, "Mirror box lines in right-to-left text"),
  2501: bidiMode(ROW_AUTO_DIRECTION, "A paragraph's first letter gives its direction"),
  8452: flag("sixelCursorRight", "The cursor ends to the right of a sixel image"),
});
