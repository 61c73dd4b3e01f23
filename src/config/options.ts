// deno-fmt-ignore-file -- one option takes one to three lines this way, and up to eight otherwise.
// The option table. Flags, resources, `config.values`, the help, the manual and the shells'
// completion all follow from it: to add an option, add a row, and read it where it applies.

import { DXVT_COLORS, DXVT_FOREGROUND } from "../vt/palette.ts";
import { DEFAULT_GEOMETRY } from "./geometry.ts";
import {
  color,
  harmless,
  type Option,
  optional,
  optionalColor,
  toggle,
  valued,
} from "./option.ts";
import { choice, choiceList, GEOMETRY, integer, name, POINTS, text } from "./value_types.ts";

const INT_MAX = 0x7fff_ffff;
const WINDOW_ID = integer(1, INT_MAX, "windowid");

const PROGRAM = {
  defaults: valued(choice(["dxvt", "urxvt"]), "dxvt",
    "Whose defaults hold for all that is not set: key codes, colours, font, keys and extensions.",
    { own: true }),
  termName: valued(name("terminal"), "xterm-256color",
    "The value of TERM. A name that starts with rxvt also selects rxvt's key codes.",
    { flags: ["tn"], internal: "term_name", access: "input" }),
  chdir: optional(name("directory"), "The folder in which the command starts.",
    { flags: ["cd"], aliases: ["working-directory"], unset: "the current one" }),
  loginShell: toggle(false, "Start the shell as a login shell.", { flags: ["ls"] }),
  hold: toggle(false, "Keep the window open after the command has ended.", harmless("hold")),
  "pty-fd": optional(integer(-1, INT_MAX, "descriptor"),
    "Run no command, and talk to this open descriptor instead; -1 means to nothing.",
    { flags: ["pty-fd"], internal: "pty_fd", commandLineOnly: true }),
  "print-pipe": optional(name("command"),
    "A shell command that is given the screen's text on the Print key or a print sequence.",
    { internal: "print_pipe", unset: "nothing is printed" }),
  "url-launcher": optional(name("command"), "The program that opens a link, given its URL.",
    { unset: "urlLauncher, or else the usual browser" }),
  answerbackString: optional(text(), "The reply to the ENQ character.",
    { internal: "answerbackstring", access: "input" }),
  insecure: toggle(false,
    "Let programs read back titles, fonts and the screen, and move or resize the window.",
    { flags: ["insecure"] }),
  clipboardRead: toggle(false, "Let programs read the clipboard with OSC 52.", { own: true }),
  clipboardWrite: toggle(true, "Let programs set the clipboard with OSC 52.", { own: true }),
};

const WINDOW = {
  display: optional(name("display"), "The X server to use.",
    { flags: ["display", "d"], internal: "display_name", commandLineOnly: true,
      unset: "$DISPLAY" }),
  name: valued(name("string"), "dxvt",
    "The instance name, under which resources are looked up and which WM_CLASS shows.",
    { flags: ["name"], commandLineOnly: true, unset: "the program's name" }),
  class: optional(name("string"), "The class that WM_CLASS shows, for a window manager's rules.",
    { own: true, unset: "Dxvt, or URxvt if the program is started as urxvt" }),
  title: valued(text(), "dxvt", "The window's title.",
    { ...harmless("title", "T"), unset: "the command's name, or the instance name" }),
  iconName: valued(text(), "dxvt", "The title of the iconified window.",
    { ...harmless("n"), unset: "the title" }),
  iconFile: optional(name("file"), "An image to use as the window's icon.",
    { flags: ["icon"], internal: "iconfile" }),
  geometry: valued(GEOMETRY, DEFAULT_GEOMETRY,
    "The size in cells and the position in pixels, as in 100x30+0-0.", harmless("geometry", "g")),
  internalBorder: valued(integer(0, 100), 2, "Pixels between the text and the window's edge.",
    { ...harmless("b"), internal: "int_bwidth" }),
  externalBorder: valued(integer(0, 100), 0, "Pixels of border around the window.",
    { ...harmless("w", "bw", "borderwidth"), internal: "ext_bwidth" }),
  borderLess: toggle(false, "Ask the window manager for no decorations.", harmless("bl")),
  iconic: toggle(false, "Start iconified.",
    { ...harmless("iconic", "ic"), commandLineOnly: true }),
  dockapp: toggle(false, "Start withdrawn, which some window managers take for a dock applet.",
    { flags: ["dockapp"], commandLineOnly: true }),
  "override-redirect": toggle(false, "Keep the window manager's hands off the window.",
    { flags: ["override-redirect"], internal: "override_redirect" }),
  "transient-for": optional(WINDOW_ID, "Mark the window as belonging to this one, like a dialog.",
    { internal: "transient_for" }),
  embed: optional(WINDOW_ID, "Live inside this existing window.",
    { flags: ["embed"], commandLineOnly: true }),
  depth: optional(integer(1, 32), "Bits for each pixel. With 32, colours can be translucent.",
    { ...harmless("depth"), unset: "the screen's" }),
  visual: optional(integer(1, INT_MAX, "id"), "The X visual to use, as xdpyinfo lists them.",
    { ...harmless("visual"), unset: "the screen's" }),
  buffered: toggle(true, "Paint through a back buffer, so that nothing flickers.", harmless()),
};

const FONTS = {
  font: valued(name("fonts"), "xft:monospace:size=11",
    "Fonts to try in turn, separated by commas: xft:PATTERN or an X core font. " +
      "The first sets the cell size.", harmless("fn")),
  boldFont: optional(text("fonts"), "Fonts for bold text. Empty means the normal font.",
    { ...harmless("fb"), unset: "derived from font" }),
  italicFont: optional(text("fonts"), "Fonts for italic text. Empty means the normal font.",
    { ...harmless("fi"), unset: "derived from font" }),
  boldItalicFont: optional(text("fonts"),
    "Fonts for bold italic text. Empty means the normal font.",
    { ...harmless("fbi"), unset: "derived from font" }),
  "font-size": optional(POINTS, "The size of every Xft font in those four lists.",
    { ...harmless(), own: true, unset: "as each list has it" }),
  lineSpace: valued(integer(-100, 100), 0, "Pixels added to each row's height.", harmless("lsp")),
  letterSpace: valued(integer(-100, 100), 0, "Pixels added to each cell's width.",
    harmless("letsp")),
  skipBuiltinGlyphs: toggle(false,
    "Take box and block characters from the font instead of drawing them.", harmless("sbg")),
  ligatures: toggle(true, "Show the font's ligatures, such as an arrow for ->.",
    { ...harmless(), own: true }),
  bidi: toggle(true, "Show Arabic and Hebrew from right to left, and join Arabic letters.",
    { ...harmless(), own: true }),
};

const COLORS = {
  foreground: color(DXVT_FOREGROUND, "The text.", "fg"),
  background: color("#181a1f", "The background.", "bg"),
  reverseVideo: toggle(false, "Swap the foreground and the background.", harmless("rv")),
  color0: color(DXVT_COLORS[0], "Black."),
  color1: color(DXVT_COLORS[1], "Red."),
  color2: color(DXVT_COLORS[2], "Green."),
  color3: color(DXVT_COLORS[3], "Yellow."),
  color4: color(DXVT_COLORS[4], "Blue."),
  color5: color(DXVT_COLORS[5], "Magenta."),
  color6: color(DXVT_COLORS[6], "Cyan."),
  color7: color(DXVT_COLORS[7], "White."),
  color8: color(DXVT_COLORS[8], "Bright black."),
  color9: color(DXVT_COLORS[9], "Bright red."),
  color10: color(DXVT_COLORS[10], "Bright green."),
  color11: color(DXVT_COLORS[11], "Bright yellow."),
  color12: color(DXVT_COLORS[12], "Bright blue."),
  color13: color(DXVT_COLORS[13], "Bright magenta."),
  color14: color(DXVT_COLORS[14], "Bright cyan."),
  color15: color(DXVT_COLORS[15],
    "Bright white. The rest of the palette can be set too, as color16 to color255."),
  intensityStyles: toggle(true,
    "Bold text takes the bright colours, and blinking text the bright backgrounds.",
    harmless("is")),
  colorBD: optionalColor("Bold text that has no colour of its own.", "the foreground"),
  colorIT: optionalColor("Italic text that has no colour of its own.", "the foreground"),
  colorUL: optionalColor("Underlined text that has no colour of its own.", "the foreground"),
  colorRV: optionalColor("The background of reversed text.", "the colours are swapped"),
  underlineColor: optionalColor("The line under underlined text.", "the text's colour"),
  highlightColor: optionalColor("The selection's background.", "the colours are swapped", "hc"),
  highlightTextColor: optionalColor("Selected text, if highlightColor is set.", "unchanged"),
  borderColor: optionalColor("The border around the text.", "the background", "bd"),
  fading: valued(integer(0, 100, "percent"), 0,
    "How far colours fade while the window has no focus.",
    { ...harmless("fade"), internal: "fade" }),
  fadeColor: color("#000000", "What colours fade towards.", "fadecolor"),
};

const CURSOR = {
  cursorColor: optionalColor("The cursor.", "the text's colour", "cr"),
  cursorColor2: optionalColor("The text under the cursor.", "the background"),
  cursorBlink: toggle(false, "Blink the cursor.", harmless("bc")),
  cursorUnderline: toggle(false, "Draw the cursor as an underline.", harmless("uc")),
  cursorShape: optional(choice(["block", "underline", "bar"], { beam: "bar", ibeam: "bar" }),
    "The cursor's shape, until a program chooses another.",
    { ...harmless(), own: true, unset: "block, or underline with cursorUnderline" }),
  pointerColor: optionalColor("The mouse pointer.", "the foreground", "pr"),
  pointerColor2: optionalColor("The mouse pointer's outline.", "the background", "pr2"),
  pointerShape: valued(name("shape"), "xterm",
    "The mouse pointer's shape, by its name in X's cursor font, such as left_ptr.", harmless()),
  pointerBlank: toggle(false, "Hide the mouse pointer while you type or it rests.", harmless("pb")),
  pointerBlankDelay: valued(integer(0, INT_MAX, "seconds"), 2,
    "How long the pointer rests before it is hidden.", harmless()),
};

const SCROLLING = {
  saveLines: valued(integer(0, 10_000_000), 10_000, "Lines of scrollback.", harmless("sl")),
  scrollBar: toggle(true, "Show the scrollbar.", harmless("sb")),
  scrollBar_right: toggle(false, "Put the scrollbar on the right.", harmless("sr")),
  scrollBar_floating: toggle(false, "Draw the rxvt scrollbar without a trough.", harmless("st")),
  scrollBar_align: valued(choice(["top", "centre", "bottom"], { center: "centre" }), "centre",
    "The part of the thumb that follows the pointer in a middle-button drag.", harmless()),
  scrollstyle: valued(choice(["plain", "rxvt", "next", "xterm"]), "plain",
    "The scrollbar's look.",
    { ...harmless(), unset: "plain, or rxvt if an option for that style is set" }),
  thickness: optional(integer(1, 100), "The scrollbar's width in pixels, but for the next style.",
    { ...harmless("sbt"), internal: "scrollBar_thickness", unset: "the style's own" }),
  scrollColor: color("#767c88", "The scrollbar's thumb."),
  troughColor: color("#33373f", "The rxvt scrollbar's trough."),
  scrollTtyOutput: toggle(false, "Output brings the view back to the bottom; +si turns this on.",
    { ...harmless("si"), invertedFlags: true }),
  scrollTtyKeypress: toggle(true, "Typing brings the view back to the bottom.", harmless("sk")),
  scrollWithBuffer: toggle(true,
    "Without scrollTtyOutput, the view stays on its lines as new ones arrive.", harmless("sw")),
  mouseWheelScrollPage: toggle(false, "The wheel scrolls by pages.", harmless()),
  jumpScroll: toggle(true, "Under fast output, paint many new lines at once.", harmless("j")),
  skipScroll: toggle(true, "Under fast output, let whole screens go by unpainted.", harmless("ss")),
  secondaryScreen: toggle(true, "Give full-screen programs a screen of their own.",
    harmless("ssc")),
  secondaryScroll: toggle(false, "Lines that scroll off that screen enter the scrollback.",
    harmless("ssr")),
  secondaryWheel: toggle(true,
    "On that screen the wheel sends Up and Down, so that it scrolls less and man.",
    { flags: ["ssw"], aliases: ["alternateScroll"], access: "input", own: true }),
  rewrapMode: valued(choice(["always", "auto", "never"]), "always",
    "When a resize rewraps long lines; auto means once there is scrollback.", harmless("rm")),
};

const SELECTION = {
  cutchars: optional(text(), "Characters that, like blanks, end a double-clicked word.",
    { ...harmless(), unset: "quotes, brackets and most shell punctuation" }),
  multiClickTime: valued(integer(0, INT_MAX, "milliseconds"), 500,
    "The longest pause within a double or triple click.", harmless("mc")),
  tripleclickwords: toggle(false, "A triple click selects from the word to the end of the line.",
    harmless("tcw")),
  pastableTabs: toggle(true, "A tab is copied as a tab, not as spaces.", harmless("ptab")),
  disablePasteBrackets: toggle(false, "Never mark a paste as one, even if the program asks.",
    { flags: ["dpb"], access: "input" }),
};

const KEYBOARD = {
  modifier: optional(
    choice(["alt", "meta", "hyper", "super", "mod1", "mod2", "mod3", "mod4", "mod5"]),
    "The modifier that acts as Meta.", { flags: ["mod"], access: "input", unset: "Meta or Alt" }),
  meta8: toggle(false, "Meta sets a key's eighth bit instead of sending ESC first.",
    { access: "input" }),
  backspacekey: optional(text(), "What Backspace sends. DEC leaves the choice to the program.",
    { internal: "backspace_key", access: "input", unset: "DEC" }),
  deletekey: optional(text(), "What Delete sends.",
    { internal: "delete_key", access: "input", unset: "ESC [ 3 ~" }),
  iso14755: toggle(false, "Enter a character by holding Ctrl and Shift and typing its hex code.",
    harmless()),
  iso14755_52: toggle(true,
    "With iso14755, a tap on Ctrl and Shift makes the next key enter its keycap symbol.",
    harmless()),
  inputMethod: optional(name("name"), "The input methods to try, separated by commas.",
    { flags: ["im"], unset: "$XMODIFIERS" }),
  preeditType: optional(choiceList(["OverTheSpot", "OffTheSpot", "Root", "OnTheSpot", "None"]),
    "Where the input method shows unfinished text; several may be listed, with commas.",
    { ...harmless("pt"), unset: "the best on offer" }),
  imLocale: optional(name("locale"), "The locale in which the input method is opened.",
    { flags: ["imlocale"], unset: "the terminal's" }),
  imFont: optional(name("fontset"), "The X font set in which the input method draws.",
    { ...harmless("imfont"), unset: "one near the font's size" }),
};

const BELL = {
  visualBell: toggle(false, "Flash the window instead of ringing.", harmless("vb")),
  urgentOnBell: toggle(false, "The bell marks the window as urgent.", harmless()),
  mapAlert: toggle(false, "The bell brings back an iconified window.", harmless()),
};

const EXTENSIONS = {
  "perl-ext-common": valued(text("extensions"), "default",
    "Extensions for every window, separated by commas: NAME, NAME<ARGUMENT>, default, " +
      "-NAME to drop one, /NAME to keep it from loading by itself.",
    { aliases: ["ext-common"], internal: "perl_ext_1" }),
  "perl-ext": valued(text("extensions"), "", "More extensions, in the same form.",
    { flags: ["pe"], aliases: ["ext"], internal: "perl_ext_2" }),
  "perl-lib": optional(name("directories"),
    "Folders to search first for extensions, separated by colons.",
    { aliases: ["ext-lib"], internal: "perl_lib" }),
  "perl-eval": optional(name("code"), "Perl or JavaScript to run once the extensions have loaded.",
    { aliases: ["ext-eval"], internal: "perl_eval" }),
};

const UNSUPPORTED = {
  utmpInhibit: toggle(true, "Write no login record.", {
    ...harmless("ut"),
    unsupported: "dxvt never writes login records, which takes a setuid or setgid program",
  }),
  console: toggle(false, "Show the system console's messages.", {
    flags: ["C"],
    commandLineOnly: true,
    unsupported: "only root may capture the console; run journalctl -kf or dmesg -w instead",
  }),
};

/** The table under the headings that the help and the manual give it. */
export const SECTIONS: Readonly<Record<string, Readonly<Record<string, Option>>>> = {
  "The program": PROGRAM,
  "The window": WINDOW,
  "Fonts": FONTS,
  "Colours": COLORS,
  "Cursor and pointer": CURSOR,
  "Scrolling": SCROLLING,
  "Selecting and pasting": SELECTION,
  "Keyboard": KEYBOARD,
  "The bell": BELL,
  "Extensions": EXTENSIONS,
  "Accepted, but without effect": UNSUPPORTED,
};

/** The options under those headings, by their resource names. */
export const LISTED_OPTIONS = {
  ...PROGRAM,
  ...WINDOW,
  ...FONTS,
  ...COLORS,
  ...CURSOR,
  ...SCROLLING,
  ...SELECTION,
  ...KEYBOARD,
  ...BELL,
  ...EXTENSIONS,
  ...UNSUPPORTED,
};

/** These are too many to list or to look for, so a terminal has values only for those that are set. */
const HIGH_COLOR = optionalColor("A colour of the cube or of the grey ramp.", "xterm's");

/** Every option, by its resource name. */
export const OPTIONS = { ...LISTED_OPTIONS };
for (let index = 16; index < 256; index++) {
  (OPTIONS as Record<string, Option>)[`color${index}`] = HIGH_COLOR;
}

/** An option's resource name. */
export type OptionName = keyof typeof OPTIONS;

/** The value of every option. */
export type Values = { [Name in OptionName]: (typeof OPTIONS)[Name]["default"] };
