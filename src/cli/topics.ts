// The parts of the manual page and the options page that follow the options themselves.

import { ACTIONS } from "../terminal/input/actions.ts";

/** A heading, with a list of terms between two paragraphs. `Backquotes` mark literal text. */
export interface Topic {
  readonly title: string;
  readonly introduction?: string;
  readonly rows: readonly (readonly [term: string, text: string])[];
  readonly closing?: string;
}

/** Marks literal text. */
export function code(text: string): string {
  return `\`${text}\``;
}

/** The topics, in the order in which they are shown. */
export const TOPICS: readonly Topic[] = [
  {
    title: "Resources",
    introduction:
      "Resources are read from these places. A later line replaces an earlier one of the same " +
      "name, and an option on the command line beats them all.",
    rows: [
      ["$XAPPLRESDIR/URxvt", "Then `$XAPPLRESDIR/Dxvt`."],
      ["~/.Xdefaults", "Of the preprocessor's lines only `#include` counts, as in Xlib."],
      ["RESOURCE_MANAGER", "What `xrdb` has loaded into the server, as it is when a window opens."],
      [
        "~/.Xresources",
        "Only if the server holds no RESOURCE_MANAGER; and if `~/.Xdefaults` has settings for " +
        "urxvt, only its `Dxvt` lines. `#define`, `#include`, `#if` and C comments of both " +
        "kinds work, and need no cpp.",
      ],
      ["SCREEN_RESOURCES", "What `xrdb` has loaded for this screen."],
      ["$XENVIRONMENT", "If that is unset, `~/.Xdefaults-HOSTNAME`."],
      ["-xrm", "In the order given."],
    ],
    closing:
      "A resource is looked up under the instance name, then under `Dxvt`, `urxvt`, `URxvt` and " +
      "`Rxvt`; any of those beats a bare wildcard such as `*font`. A switch is true, yes, on or " +
      "1; anything else is false. A number ends at its last digit. In a value, `\\n` is a newline, `\\\\` a backslash and `\\033` " +
      "a byte in octal. Blanks at the end of a line are dropped; write `\\040` to keep one. A " +
      "bad value is reported and left out. `dxvt doctor` shows each setting with its source.",
  },
  {
    title: "Colour values",
    rows: [
      ["SlateGray", "A name that the X server knows."],
      ["#1d2b3a", "Red, green and blue in hex; also `rgb:1d/2b/3a`."],
      ["4", "The colour at that index of the palette."],
      ["[80]black", "Any of those, 80% opaque. It takes `-depth 32` and a compositor."],
      ["rgba:2800/2800/2800/eeff", "Red, green, blue and opacity, of four digits each."],
    ],
    closing: "If only one of `foreground` and `background` is set, the other is light or dark as " +
      "needed to read the text. With `reverseVideo` and neither, text is white on black. " +
      "On a light background the palette's defaults are urxvt's.",
  },
  {
    title: "Key bindings",
    introduction:
      "`URxvt.keysym.MODIFIERS-KEY: ACTION` binds a key. KEY is a name as `xev` shows it, or a " +
      "keysym in hex. The modifiers, in any order, are `Shift` (`S`), `Control` (`C`, `Ctrl`), " +
      "`Meta` (`M`, `A`, `Alt`), `Lock` (`L`), `NumLock` (`N`), `ISOLevel3` (`I`), `AppKeypad` " +
      "(`K`), `Mod1` to `Mod5` (`1` to `5`) and `Super` for `Mod4`. A binding also holds while " +
      "further modifiers are down, unless one that names more of them does.",
    rows: [
      ["string:TEXT", "Sends TEXT to the program. So does text with no prefix."],
      ["command:TEXT", "Treats TEXT as if the program had printed it."],
      ["builtin:", "Does what the key would do without any binding."],
      ["builtin-string:", "Sends the key's own code, even if the terminal has a use for the key."],
      ["dxvt:ACTION", `A built-in action: ${Object.keys(ACTIONS).map(code).join(", ")}.`],
      ["NAME:ACTION", "Runs an action of the extension NAME, and loads it if need be."],
      ["perl:NAME:ACTION", "The older way to write that."],
      ["eval:CALL", "A call such as `paste_clipboard`, `selection_to_clipboard` or `scroll_up 1`."],
    ],
  },
  {
    title: "Default keys",
    rows: [
      ["Ctrl-Shift-C, Ctrl-Meta-C", "Copies the selection to the clipboard."],
      ["Ctrl-Shift-V, Ctrl-Meta-V", "Pastes the clipboard."],
      ["Shift-Insert", "Pastes the primary selection, as the middle button does."],
      ["Shift-PageUp, Shift-PageDown", "Scrolls by a page."],
      [
        "Ctrl-Shift-Z, Ctrl-Shift-X",
        "Jumps to the previous or next prompt, if the shell marks it.",
      ],
      ["Ctrl-Shift-G", "Selects a command's output, likewise."],
      ["Ctrl-Shift-N", "Opens a window in the same folder."],
      ["Ctrl-plus, Ctrl-minus, Ctrl-0", "Changes or restores the font's size."],
      ["Meta-S", "Searches the scrollback."],
    ],
  },
  {
    title: "Environment",
    rows: [
      ["DISPLAY", "The X server, unless `-display` names one."],
      ["SHELL", "The program to run without `-e`; by default `/bin/sh`."],
      ["RXVT_SOCKET", "The daemon's socket; by default `~/.urxvt/dxvtd-HOSTNAME`."],
      ["DXVT_EXT_LIB", "Folders to search for extensions; `URXVT_PERL_LIB` comes after it."],
      ["URXVT_PERL_VERBOSITY", "3 logs extensions as they load, 10 their hooks, 11 the results."],
      ["TERM, COLORTERM, COLORFGBG, WINDOWID", "Set for the program in the terminal."],
    ],
  },
];
