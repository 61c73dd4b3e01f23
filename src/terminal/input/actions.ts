// What the terminal itself can do on a key: the actions `dxvt:NAME`, and the keys they start with.

import { addressee, type ExtensionAction } from "../../config/key_bindings.ts";
import type { Config, KeyAction, KeyBinding } from "../../config/mod.ts";
import { Modifier, XK } from "../../vt/input/mod.ts";
import { type Emulator, findOutput, findPrompt, printRows } from "../../vt/mod.ts";
import type { Hooks } from "../hooks.ts";
import type { Messages } from "../messages.ts";
import type { Origin } from "../origin.ts";
import type { Program } from "../program/program.ts";
import type { Painter } from "../window/painter.ts";
import type { Clipboard } from "./clipboard.ts";

interface Uses {
  readonly origin: Origin;
  readonly messages: Messages;
  readonly config: Config;
  readonly hooks: Hooks;
  readonly emulator: Emulator;
  readonly painter: Painter;
  readonly program: Program;
  readonly clipboard: Clipboard;
  /** Opens a terminal like this one, with other arguments. */
  openAnother(argv: readonly string[]): Promise<unknown>;
}

/** The prefix that binds a key to one of {@link ACTIONS}, as in `keysym.M-y: dxvt:paste`. */
const ACTION_PREFIX = "dxvt";

/** Each gets the server time of the key press. */
export const ACTIONS = {
  "copy": (uses, time) => uses.clipboard.copy(time),
  "paste": (uses, time) => uses.clipboard.paste("CLIPBOARD", time),
  "paste-primary": (uses, time) => uses.clipboard.paste("PRIMARY", time),
  "page-up": ({ emulator }) => emulator.scrollBy(-emulator.pageRows),
  "page-down": ({ emulator }) => emulator.scrollBy(emulator.pageRows),
  "previous-prompt": (uses) => jumpToPrompt(uses, -1),
  "next-prompt": (uses) => jumpToPrompt(uses, 1),
  "select-output": selectOutput,
  "new-window": openWindow,
  "print-screen": (uses) => print(uses, 0),
  "print-all": (uses) => print(uses, uses.emulator.topRow),
} satisfies Record<string, (uses: Uses, time: number) => void>;

/** The name of a built-in action. */
export type ActionName = keyof typeof ACTIONS;

function isOurs(name: string): name is ActionName {
  return Object.hasOwn(ACTIONS, name);
}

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

/** Does what keys are bound to, in one terminal. */
export class Actions {
  readonly #uses: Uses;

  constructor(uses: Uses) {
    this.#uses = uses;
    for (const { key, action, source } of uses.config.bindings.all()) {
      if (action.kind !== "extension" || action.name !== ACTION_PREFIX || isOurs(action.text)) {
        continue;
      }
      const known = Object.keys(ACTIONS).join(", ");
      uses.messages.warn(`${source}: keysym.${key}: no action ${action.text}; there are ${known}`);
    }
  }

  /** Whether anything is there to run a binding. If not, it says so, and the key has its usual job. */
  readonly canRun = ({ action, text }: KeyBinding): boolean => {
    if (action.kind !== "extension" || this.#builtIn(action) || this.#isHeard(action)) return true;
    this.#uses.messages.warn(`${text}: no extension of that name is running and takes actions`);
    return false;
  };

  /** The action of a key that no binding claims. */
  defaultFor(keysym: number, modifiers: number): ActionName | undefined {
    const { config, emulator } = this.#uses;
    const held = modifiers & (Shift | Control | Alt);
    if (keysym === XK.Print && config.values["print-pipe"] !== undefined) {
      return held & (Shift | Control) ? "print-all" : "print-screen";
    }
    if (held === Shift && emulator.modes.shiftKeys) return SHIFT_KEYS[keysym];
    if (!(held & Control) || keysym > 0x7f) return undefined;
    const letter = String.fromCharCode(keysym).toLowerCase();
    if (held === (Control | Shift)) {
      return config.values.defaults === "urxvt" ? undefined : CONTROL_SHIFT_LETTERS[letter];
    }
    if (held === (Control | Alt) && (letter === "c" || letter === "v")) {
      return CONTROL_SHIFT_LETTERS[letter];
    }
  }

  perform(name: ActionName, time: number): void {
    ACTIONS[name](this.#uses, time);
  }

  /** Runs a binding that {@link canRun}. */
  run(action: Extract<KeyAction, { text: string }>, time: number): void {
    const uses = this.#uses;
    if (action.kind === "string") uses.program.type(action.text);
    else if (action.kind === "command") {
      uses.emulator.inject(new TextEncoder().encode(action.text), true);
      uses.painter.request();
    } else {
      const builtIn = this.#builtIn(action);
      if (builtIn) this.perform(builtIn, time);
      else if (action.name === "perl") uses.hooks.emitUserCommand(action.text);
      else uses.hooks.emitAction(action.name, action.text);
    }
  }

  /** `dxvt:NAME`, or any action of the extension `new-window`, whose job dxvt does itself. */
  #builtIn(action: ExtensionAction): ActionName | undefined {
    if (action.name === ACTION_PREFIX) return isOurs(action.text) ? action.text : undefined;
    return addressee(action) === "new-window" && !this.#isHeard(action) ? "new-window" : undefined;
  }

  #isHeard(action: ExtensionAction): boolean {
    const { hooks } = this.#uses;
    // Any extension may take a `perl:` command, whatever its name.
    const { userCommand, keyboardCommand } = hooks.listening;
    return action.name === "perl" && Boolean(userCommand || keyboardCommand) ||
      hooks.subscribers("action").some(({ owner }) => owner === addressee(action));
  }
}

function jumpToPrompt({ emulator }: Uses, direction: -1 | 1): void {
  const row = findPrompt(emulator, emulator.viewStart, direction);
  if (row !== undefined || direction > 0) emulator.scrollTo(row ?? 0);
}

/** Selects the latest command's output or, in the scrollback, that of the prompt at the top. */
function selectOutput({ emulator, clipboard }: Uses, time: number): void {
  const { viewStart } = emulator;
  const next = viewStart < 0 ? findPrompt(emulator, viewStart, 1) : undefined;
  const span = findOutput(emulator, next === undefined ? undefined : next - 1);
  if (span === undefined) return;
  emulator.selection.set(span.begin, span.end);
  clipboard.make(time);
}

/** Options that belong to one window alone, each with a value. `-e` takes all that follows. */
const NOT_INHERITED = /^--?(embed|pty-fd|cd|chdir|working-directory)$/;

/** Opens a shell in the user's current folder, with this window's options. */
function openWindow(uses: Uses): void {
  const { origin: { argv }, config } = uses;
  const { length } = config.commandLine.command;
  const options = length === 0 ? argv : argv.slice(0, -length - 1);
  const kept = options.filter((word, i) =>
    !NOT_INHERITED.test(word) && !NOT_INHERITED.test(options[i - 1] ?? "")
  );
  uses.openAnother([...kept, "-cd", uses.program.folder()])
    .catch((error: Error) => uses.messages.warn(`cannot open a new window: ${error.message}`));
}

function print(uses: Uses, firstRow: number): void {
  if (uses.config.values["print-pipe"] === undefined) {
    uses.messages.warn("cannot print: set the print-pipe resource");
  } else printRows(uses.emulator, firstRow, uses.emulator.rows - 1);
}
