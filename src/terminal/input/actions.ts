// What the terminal itself can do on a key: the actions `dxvt:NAME`, and the keys they start with.

import { Modifier, XK } from "../../vt/input/mod.ts";
import { findOutput, findPrompt, printRows } from "../../vt/mod.ts";
import type { Terminal } from "../terminal.ts";

/** The prefix that binds a key to one of {@link ACTIONS}, as in `keysym.M-y: dxvt:paste`. */
export const ACTION_PREFIX = "dxvt";

/** Each gets the server time of the key press. */
export const ACTIONS = {
  "copy": (term, time) => term.clipboard.copy(time),
  "paste": (term, time) => term.clipboard.paste("CLIPBOARD", time),
  "paste-primary": (term, time) => term.clipboard.paste("PRIMARY", time),
  "page-up": (term) => term.scrollBy(-term.pageRows),
  "page-down": (term) => term.scrollBy(term.pageRows),
  "previous-prompt": (term) => jumpToPrompt(term, -1),
  "next-prompt": (term) => jumpToPrompt(term, 1),
  "select-output": selectOutput,
  "new-window": openWindow,
  "print-screen": (term) => print(term, 0),
  "print-all": (term) => print(term, term.emulator.topRow),
} satisfies Record<string, (term: Terminal, time: number) => void>;

/** The name of a built-in action. */
export type ActionName = keyof typeof ACTIONS;

const { Shift, Control, Alt } = Modifier;

const CONTROL_SHIFT_LETTERS: Readonly<Record<string, ActionName>> = {
  c: "copy",
  v: "paste",
  z: "previous-prompt",
  x: "next-prompt",
  g: "select-output",
  n: "new-window",
};

const SHIFT_KEYS: Readonly<Record<number, ActionName>> = {
  [XK.Prior]: "page-up",
  [XK.Next]: "page-down",
  [XK.Insert]: "paste-primary",
  [XK.KP_Insert]: "paste-primary",
};

/** The action of a key that no binding claims. `letter` is the key's Latin lower-case letter. */
export function defaultAction(
  term: Terminal,
  keysym: number,
  letter: string,
  modifiers: number,
): ActionName | undefined {
  const held = modifiers & (Shift | Control | Alt);
  if (keysym === XK.Print && term.config.values["print-pipe"] !== undefined) {
    return held & (Shift | Control) ? "print-all" : "print-screen";
  }
  if (held === Shift && term.emulator.modes.shiftKeys) return SHIFT_KEYS[keysym];
  if (held === (Control | Shift)) return CONTROL_SHIFT_LETTERS[letter];
  if (held === (Control | Alt) && (letter === "c" || letter === "v")) {
    return CONTROL_SHIFT_LETTERS[letter];
  }
}

function jumpToPrompt({ emulator }: Terminal, direction: -1 | 1): void {
  const row = findPrompt(emulator, emulator.viewStart, direction);
  if (row !== undefined || direction > 0) emulator.scrollTo(row ?? 0);
}

/** Selects the latest command's output or, in the scrollback, that of the prompt at the top. */
function selectOutput({ emulator, clipboard }: Terminal, time: number): void {
  const { viewStart } = emulator;
  const next = viewStart < 0 ? findPrompt(emulator, viewStart, 1) : undefined;
  const span = findOutput(emulator, next === undefined ? undefined : next - 1);
  if (span === undefined) return;
  emulator.selection.set(span.begin, span.end);
  clipboard.make(time);
}

/** Options that belong to one window alone, each with a value. `-e` takes all that follows. */
const NOT_INHERITED = /^--?(embed|pty-fd|cd|chdir)$/;

/** Opens a shell in the user's current folder, with this window's options. */
function openWindow(term: Terminal): void {
  const { argv, config } = term;
  const { length } = config.commandLine.command;
  const options = length === 0 ? argv : argv.slice(0, -length - 1);
  const kept = options.filter((word, i) =>
    !NOT_INHERITED.test(word) && !NOT_INHERITED.test(options[i - 1] ?? "")
  );
  term.openAnother({ argv: [...kept, "-cd", term.program.folder()] })
    .catch((error: Error) => term.warn(`cannot open a new window: ${error.message}`));
}

function print(term: Terminal, firstRow: number): void {
  if (term.config.values["print-pipe"] === undefined) {
    term.warn("cannot print: set the print-pipe resource");
  } else printRows(term.emulator, firstRow, term.emulator.rows - 1);
}
