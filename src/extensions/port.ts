// All that extensions need from a terminal. src/app/extensions/ implements it. Nothing here checks
// a scope or an argument: that has been done by the time it is called.

import type { Emulator, Pen } from "../vt/mod.ts";
import type { Hooks } from "../terminal/hooks.ts";
import type { BackgroundPort } from "./members/image.ts";
import type { KeyBinding } from "./api/types/input.d.ts";
import type { ExecResult } from "./api/types/terminal.d.ts";
import type { WindowProperty } from "./api/types/windows.d.ts";

/** Undoes what the call that gave it did. */
export type Release = () => void;

/** Calls `due` in `ms` milliseconds, unless it is released first. */
export type After = (ms: number, due: () => void) => Release;

/** One terminal. */
export interface Port {
  readonly hooks: Hooks;
  readonly emulator: Emulator;
  /** True from the `start` hook on. */
  readonly started: boolean;
  readonly focused: boolean;
  readonly mapped: boolean;
  readonly cell: { readonly width: number; readonly height: number; readonly ascent: number };
  readonly env: Readonly<Record<string, string>>;
  readonly argv: readonly string[];
  readonly locale: string;

  readonly settings: SettingsPort;
  readonly input: InputPort;
  readonly selection: SelectionPort;
  readonly windows: WindowsPort;
  readonly processes: ProcessesPort;
  readonly background: BackgroundPort;

  /** Writes to the terminal's stderr. */
  warn(lines: readonly string[]): void;
  /** Converts to the locale's encoding. */
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
  readonly after: After;
  requestPaint(): void;
  bell(): void;
  /** Draws `box` over the text, as it is at each paint, until it is released. */
  showOverlay(box: OverlayBox): Release;
  /** Shows a menu at a point of the screen. `closed` gets the entry chosen, if any was. */
  showMenu(menu: MenuRequest, closed: (chosen?: MenuEntry) => void): Release;
  /** Calls `closed` when the terminal closes, after the `destroy` hook. */
  onClose(closed: () => void): Release;
  /** Closes the terminal, when the code that is running has returned. */
  close(): void;
}

/** Resources and options. Names are any that urxvt's API takes; an unknown one throws. */
export interface SettingsPort {
  xResource(name: string): string | undefined;
  parseBoolean(text: string): boolean | undefined;
  /** An option's value. */
  get(name: string): unknown;
  set(name: string, value: string | boolean | undefined, source: string): void;
  /** Whether an option changes only how the terminal looks and scrolls. */
  isHarmless(name: string): boolean;
  reload(): void;
}

/** Keys and the pty. */
export interface InputPort {
  readonly masks: { readonly meta: number; readonly numLock: number; readonly level3: number };
  readonly ptyFd: number;
  /** How many bytes the child has yet to take. */
  readonly backlog: number;
  /** Whether the tty edits lines itself. */
  readonly canonical: boolean;
  /** A mask of `EV_READ` and `EV_WRITE`. */
  ptyEvents: number;
  /** Undefined for a key that does not exist. `chorded` is for Ctrl, Meta and Super. */
  parseKey(key: string): { keysym: number; chorded: boolean } | undefined;
  bind(key: string, action: string, overridesUser: boolean, source: string): Release;
  lookup(keysym: number, state: number): string | undefined;
  userBindings(): KeyBinding[];
  write(bytes: Uint8Array): void;
  writeAsUser(bytes: Uint8Array): void;
  /** Pastes without calling the hook. */
  paste(bytes: Uint8Array): void;
  /** Pastes by way of the hook, once the present event is over. */
  pasteAsUser(bytes: Uint8Array): void;
  fakeKey(down: boolean, state: number, keycode: number, time: number): void;
  fakeFocus(focused: boolean): void;
}

/** PRIMARY, or with `clipboard` CLIPBOARD. */
export interface SelectionPort {
  text(clipboard: boolean): string;
  setText(text: string, clipboard: boolean): void;
  grab(time: number, clipboard: boolean): boolean;
  clear(clipboard: boolean): void;
  /** Copies and grabs what the emulator has selected. */
  make(time: number): void;
  read(clipboard: boolean): Promise<string>;
  paste(time: number, clipboard: boolean): void;
}

/** X calls. Those on a window that does not exist do nothing. */
export interface WindowsPort {
  readonly displayName: string;
  readonly parent: number;
  readonly vt: number;
  readonly root: number;
  /** Whether a window is one of this terminal's. It never throws. */
  has(window: number): boolean;
  /** Whether a window is one that extensions may not touch, such as the grant request. */
  isReserved(window: number): boolean;
  setUrgency(urgent: boolean): void;
  sendWmMessage(type: number, data: readonly number[]): void;
  /** Has the events of `mask` reach the `xEvent` or `rootEvent` hook. */
  selectEvents(window: number, mask: number): Release;
  grab(time: number, sync: boolean): Release | undefined;
  grabButton(button: number, modifiers: number, window: number): Release;
  grabKey(keycode: number, modifiers: number): Release | undefined;
  allowEvents(mode: "async" | "sync" | "replay"): void;
  internAtom(name: string, onlyIfExists?: boolean): number;
  atomName(atom: number): string | undefined;
  listProperties(window: number): number[];
  getProperty(window: number, property: number): WindowProperty | undefined;
  setProperty(window: number, property: number, value: WindowProperty): void;
  deleteProperty(window: number, property: number): void;
  reparent(window: number, parent: number, x?: number, y?: number): void;
  map(window: number): void;
  unmap(window: number): void;
  raise(window: number): void;
  focus(window: number, time?: number): void;
  moveResize(window: number, x: number, y: number, width: number, height: number): void;
  resize(window: number, width: number, height: number): void;
  geometry(window: number): number[] | undefined;
  translate(source: number, destination: number, x: number, y: number): number[] | undefined;
  listFonts(pattern: string): string[];
  fontName(name: string): string | undefined;
  keysymOfName(name: string): number;
  nameOfKeysym(keysym: number): string | undefined;
  keycodeOfKeysym(keysym: number): number;
}

/** Programs and terminals. */
export interface ProcessesPort {
  readonly childFolder: string;
  /** Gives the pid, or throws a one-line error. `exited` gets the status of `waitpid`. */
  start(argv: readonly string[], exited: (status: number) => void): number;
  capture(argv: readonly string[], input: Uint8Array): Promise<ExecResult>;
  /** Opens a terminal for the extension `opener`. `prepare` gets it before its extensions load. */
  openTerminal(
    argv: readonly string[],
    env: Readonly<Record<string, string>> | undefined,
    opener: string,
    prepare: (port: Port) => void,
  ): Promise<void>;
  /** The terminals of this process that have extensions. */
  terminals(): Port[];
}

/** A block of cells in the emulator's format. Negative places count from the right and bottom. */
export interface OverlayBox {
  readonly col: number;
  readonly row: number;
  readonly cols: number;
  readonly rows: number;
  readonly cells: Int32Array;
  /** The style of a frame around it. */
  readonly border?: Pen;
}

/** One line of a menu. */
export interface MenuEntry {
  readonly kind: "title" | "separator" | "button" | "toggle";
  /** For a separator, the character that it is drawn with. */
  readonly text: string;
  readonly checked?: boolean;
}

/** A menu, and the press that asked for it. */
export interface MenuRequest {
  readonly entries: readonly MenuEntry[];
  readonly xRoot: number;
  readonly yRoot: number;
  readonly time: number;
}
