// The first argument of an extension: one terminal.

import type { HookListeners, HookName } from "./hooks.d.ts";
import type { TerminalImages } from "./image.d.ts";
import type { TerminalInput } from "./input.d.ts";
import type { Octets, TerminalScreen } from "./screen.d.ts";
import type { TerminalSelection } from "./selection.d.ts";
import type { TerminalWidgets } from "./widgets.d.ts";
import type { TerminalWindows } from "./windows.d.ts";

/** One terminal. A call that lacks its scope throws an error named `NotCapable`. */
export interface Terminal
  extends
    TerminalHooks,
    TerminalSettings,
    TerminalState,
    TerminalProcesses,
    TerminalPerl,
    TerminalScreen,
    TerminalInput,
    TerminalSelection,
    TerminalWidgets,
    TerminalImages,
    TerminalWindows {}

/** Listening to hooks. Each hook has a scope of its own. */
export interface TerminalHooks {
  /**
   * Adds a listener until the result is disposed of: `guard[Symbol.dispose]()`, or `using`.
   * @scope none
   */
  on<Name extends HookName>(hook: Name, listener: HookListeners[Name]): Disposable;
  /** Adds several listeners, with one guard for all. @scope none */
  on(listeners: Partial<HookListeners>): Disposable;
  /** Sets a listener, in place of the one that `enable` last set for that hook. @scope none */
  enable<Name extends HookName>(hook: Name, listener: HookListeners[Name]): void;
  /** Sets several listeners at once. @scope none */
  enable(listeners: Partial<HookListeners>): void;
  /** Removes the listeners that `enable` set for these hooks. @scope none */
  disable(...hooks: HookName[]): void;
}

/** Resources and options. */
export interface TerminalSettings {
  /**
   * The text of an X resource or long option, such as "boldFont". A leading `%` stands for the
   * extension's name, as in "%.launcher". @scope none
   */
  xResource(pattern: string): string | undefined;
  /** Like `xResource`, read as a boolean. @scope none */
  xResourceBoolean(pattern: string): boolean | undefined;
  /**
   * A built-in setting's present value. It takes resource names ("font", "color5") and urxvt's
   * inner ones ("int_bwidth", "color+7", "perl_ext_2"). A boolean is "true" or "false": test it
   * with `option`. @scope none
   */
  resource(name: string): string | undefined;
  /**
   * Changes a built-in setting. Fonts, colours and options change at once; the rest count only
   * when set before `start`. Any setting that is not about looks needs `terminals` instead.
   * Setting "pty_fd" to "-1" in `init` gives a terminal with no child. @scope screen-write
   */
  setResource(name: string, value: string | number | boolean | undefined): void;
  /** Whether a boolean option, such as "cursorBlink", is on. @scope none */
  option(name: string): boolean;
  /**
   * Turns an option on or off. Those that guard the user, such as "insecure", need `terminals`
   * instead. @scope screen-write
   */
  setOption(name: string, on: boolean): void;
  /** Reads the X resources again, and applies what can change while running. @scope screen-write */
  reloadResources(): void;
  /**
   * Adds a resource for this terminal alone, as `-xrm` does: "URxvt.matcher.button" and "1", say.
   * @scope terminals
   */
  putOptionDb(specifier: string, value: string): void;
}

/** Sizes and state. Before `start` the sizes are not final. */
export interface TerminalState {
  /** The width of the text area in pixels. @scope none */
  readonly width: number;
  /** The height of the text area in pixels. @scope none */
  readonly height: number;
  /** The width of a cell in pixels. @scope none */
  readonly fwidth: number;
  /** The height of a cell in pixels. @scope none */
  readonly fheight: number;
  /** The distance from a cell's top to the baseline, in pixels. @scope none */
  readonly fbase: number;
  /** The number of rows on the screen. @scope none */
  readonly nrow: number;
  /** The number of columns. @scope none */
  readonly ncol: number;
  /** Whether the window has the keyboard focus. @scope none */
  readonly focus: boolean;
  /** Whether the window is mapped. @scope none */
  readonly mapped: boolean;
  /** The most rows that the scrollback keeps. @scope none */
  readonly saveLines: number;
  /** `nrow + saveLines`. @scope none */
  readonly totalRows: number;
  /** The number of the oldest row in the scrollback: 0 or less. @scope none */
  readonly topRow: number;
  /** 0 on the primary screen, 1 on the alternate one. @scope none */
  readonly currentScreen: number;
  /** Whether the program has hidden the cursor. @scope none */
  readonly hiddenCursor: boolean;
  /** The private modes that are set, as `dxvt.PrivMode_…` bits. @scope none */
  readonly privModes: number;
  /** The modifier bit of AltGr, or 0. @scope none */
  readonly ModLevel3Mask: number;
  /** The modifier bit of Meta, usually the Alt key. @scope none */
  readonly ModMetaMask: number;
  /** The modifier bit of Num Lock, or 0. @scope none */
  readonly ModNumLockMask: number;
  /** The character set in use, by its designator: "B" is ASCII, "0" line drawing. @scope none */
  readonly curCharset: string;
  /** The child's process id, from `childStart` on. @scope none */
  readonly childPid: number | undefined;
  /** The X display's name, such as ":0". @scope none */
  readonly displayId: string;
  /** The name of the locale that sets the encoding. @scope none */
  readonly locale: string;
  /** The terminal's command line, with the program's name first. @scope none */
  readonly argv: readonly string[];
  /** The variables of the terminal's environment that an `env` scope covers. @scope none */
  readonly env: Record<string, string>;
  /** `env` as "NAME=value" strings. @scope none */
  readonly envv: readonly string[];
}

/** How a program that `execCapture` ran has ended. */
export interface ExecResult {
  /** Its exit code, or 128 plus the number of the signal that ended it. */
  readonly code: number;
  /** What it printed, as text. */
  readonly stdout: string;
  /** What it printed as errors, as text. */
  readonly stderr: string;
}

/** Programs and other terminals. */
export interface TerminalProcesses {
  /**
   * Starts a program in the background, through no shell, with the terminal's environment. Gives
   * its pid, or warns and gives undefined. @scope run
   */
  execAsync(command: string, ...args: string[]): number | undefined;
  /**
   * Like `execAsync`, but feeds the program `input` and collects its output until it exits.
   * Rejects if it cannot start. @scope run
   */
  execCapture(argv: readonly string[], input?: Octets): Promise<ExecResult>;
  /**
   * Opens a terminal in this process, as the command line `name ...args` would; with no `env` it
   * gets this one's. It resolves after `start`: use `dxvt.TERM_INIT` to act sooner. Your scopes
   * hold on it as they do here, and your extension is not loaded there again.
   * @scope terminals
   */
  "new"(
    env: Record<string, string> | undefined,
    name: string,
    ...args: string[]
  ): Promise<Terminal>;
  /** Closes the terminal, once the running hook has returned. @scope terminals */
  destroy(): void;
  /** The folder that the child works in, as far as is known. @scope terminals */
  readonly cwd: string;
}

/** Perl that the user has written in a setting. It runs with your scopes, and takes all of `run`. */
export interface TerminalPerl {
  /** Starts Perl, unless it is running. Rejects if it cannot, as when there is none. @scope run */
  startPerl(): Promise<void>;
  /**
   * Runs code as an `eval:` binding does, with `text` in `$_`, and gives `$_` as it is afterwards.
   * Throws if the code dies, or `startPerl` has not resolved. @scope run
   */
  runPerl(code: string, text?: string): string;
}
