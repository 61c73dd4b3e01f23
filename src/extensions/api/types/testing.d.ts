// What `dxvt ext test` hands to the default export of a test file.

/** Adds a test. It fails if it throws, or if the extension throws or is stopped meanwhile. */
export interface Test {
  /** With a terminal of 80 columns and 24 rows, an empty home and an empty store. */
  (name: string, body: (term: TestTerminal) => void | Promise<void>): void;
  /** With more set up. */
  (name: string, setup: TestSetup, body: (term: TestTerminal) => void | Promise<void>): void;
}

/** What a test's terminal starts with. */
export interface TestSetup {
  /** Such as `{ "geometry": "20x5", "%.label": "x" }`. None may be one that runs a command. */
  readonly resources?: Readonly<Record<string, string>>;
  /** The texts of files in the home folder, by their paths from there. None may be hidden. */
  readonly files?: Readonly<Record<string, string>>;
  /** The values in the extension's store. */
  readonly store?: Readonly<Record<string, unknown>>;
}

/**
 * A real terminal that runs one extension, with the test as its program and its user. A promise
 * resolves when the listeners have run and the frame is painted.
 */
export interface TestTerminal {
  /** Prints, as a program would. A newline also returns the carriage. */
  write(output: string): Promise<void>;
  /** Presses keys of a US keyboard in turn, spelt as in a `keysym` resource: `C-M-h`, `Return`. */
  press(...keys: string[]): Promise<void>;
  /** Presses the key of each character. */
  type(text: string): Promise<void>;
  /** Pastes text, as from the clipboard. */
  paste(text: string): Promise<void>;
  /** Clicks on a cell: by default once, with `1`. A button may have modifiers, as in `C-3`. */
  click(row: number, col: number, button?: string, count?: number): Promise<void>;
  /** Closes the terminal, and opens another with the same home and store. */
  reopen(): Promise<void>;
  /** Waits until `check` neither throws nor gives false, for what timers and promises do. */
  until(check: () => unknown): Promise<void>;
  /** The rows in view, without the blanks at their ends and the empty rows at the bottom. */
  lines(): string[];
  /** How a cell in view looks. */
  style(row: number, col: number): CellStyle;
  /** The text of each overlay on show, with a newline between its rows. */
  overlays(): string[];
  /** What has reached the program since this was last called. */
  input(): string;
  /** The selection, or the clipboard. */
  selection(clipboard?: boolean): string;
  /** A value in the extension's store. */
  stored(key: string): unknown;
  /** What the extension has printed, message by message. */
  printed(): string[];
}

/** Colours are numbered as for `SET_COLOR`. */
export interface CellStyle {
  readonly foreground: number;
  readonly background: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly reverse: boolean;
}
