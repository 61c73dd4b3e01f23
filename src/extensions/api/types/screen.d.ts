// Reading and changing what is on the screen and in the scrollback.

/** Bytes. A string is converted to the terminal's locale first. */
export type Octets = string | Uint8Array;

/** A cell. Rows run from `topRow` (negative: the scrollback) to `nrow - 1`; columns from 0. */
export type Position = [row: number, col: number];

/**
 * Text with one string index for each cell, so that a match's offsets are columns. The second cell
 * of a wide character is `dxvt.NOCHAR`, and so are those after the first of a tab. What would not fit, such as an emoji or a letter with
 * combining marks, has a private-use character stand in for it. See `specialDecode`.
 */
export type CellText = string;

/**
 * A cell's style as an integer. Set and test `dxvt.RS_…` bits with `|` and `&`, and change colours
 * with `dxvt.SET_FGCOLOR` and its kin. All else about the style survives a read and write back.
 */
export type Rendition = number;

/** A logical line: rows joined by wrapping, as they were when `term.line` was called. */
export interface Line {
  /** The first row. */
  readonly beg: number;
  /** The last row. */
  readonly end: number;
  /** The length in cells. */
  readonly l: number;
  /** The text, `l` cells of it. @scope screen-read */
  t(): CellText;
  /** Overwrites the text from the start. @scope screen-write */
  setT(text: CellText): void;
  /** The renditions, `l` of them. @scope screen-read */
  r(): Rendition[];
  /** Overwrites the renditions from the start. @scope screen-write */
  setR(renditions: readonly Rendition[]): void;
  /** The offset of a cell in the text. It also works for cells outside the line. */
  offsetOf(row: number, col: number): number;
  /** The cell at an offset in the text. */
  coordOf(offset: number): Position;
}

/** Many rows as one string. */
export interface RowsText {
  /** The cells in use. Wrapped rows are joined, "\n" ends each logical line, and tabs are spaces. */
  readonly text: CellText;
  /** Where each row starts in `text`. */
  readonly offsets: Int32Array;
}

/** The screen. A row that does not exist reads as empty, and writing to it does nothing. */
export interface TerminalScreen {
  /** A row's text, padded with spaces to `ncol` cells. @scope screen-read */
  rowText(row: number): CellText;
  /** Overwrites a row's text from `startCol`, and keeps its renditions. @scope screen-write */
  setRowText(row: number, text: CellText, startCol?: number): void;
  /** A row's renditions, `ncol` of them. @scope screen-read */
  rowRend(row: number): Rendition[];
  /** Overwrites a row's renditions from `startCol`. @scope screen-write */
  setRowRend(row: number, renditions: readonly Rendition[], startCol?: number): void;
  /** The number of cells in use: `ncol` if the row wraps into the next. @scope screen-read */
  rowLength(row: number): number;
  /**
   * Sets the number of cells in use. Cells past it are erased. A row that wraps goes on wrapping,
   * as in urxvt, and so keeps the length `ncol`: see `setIsLonger`. @scope screen-write
   */
  setRowLength(row: number, length: number): void;
  /** Whether the row wraps into the next. @scope screen-read */
  isLonger(row: number): boolean;
  /** Joins a row to the next, or parts them. @scope screen-write */
  setIsLonger(row: number, longer: boolean): void;
  /** The logical line that a row is part of. @scope screen-read */
  line(row: number): Line;
  /** The rows `first` to `last` in one call, which is the fast way to search. @scope screen-read */
  rowsText(first: number, last: number): RowsText;
  /** The target of the OSC 8 link in a cell. @scope screen-read */
  linkAt(row: number, col: number): string | undefined;
  /**
   * In a `hover` listener, shows the cells around the pointer as a link, until it leaves them. The
   * end is the cell after the last. @scope screen-write
   */
  markHovered(begRow: number, begCol: number, endRow: number, endCol: number): void;
  /** Where the cursor is. @scope screen-read */
  screenCur(): Position;
  /**
   * Moves the cursor, which the running program will not expect. In the scrollback it stays until
   * the program prints, which goes on where the cursor last was on the screen. @scope screen-write
   */
  setScreenCur(row: number, col: number): void;
  /** The rendition that new text gets. @scope screen-read */
  rstyle(): Rendition;
  /** Sets the rendition that new text gets. @scope screen-write */
  setRstyle(rendition: Rendition): void;
  /** The top row in view: 0, or negative while scrolled back. @scope none */
  viewStart(): number;
  /** Scrolls the view. The row is clamped to what exists. @scope screen-write */
  setViewStart(row: number): void;
  /**
   * Puts text on the screen as if the child had printed it. Of the control characters only CR, LF
   * and tab count. It does not call the `addLines` hook. @scope screen-write
   */
  scrAddLines(text: string): void;
  /**
   * Like `scrAddLines`, with escape sequences. Replies reach the child only with `input`, and the
   * clipboard is reached only with `selection`. @scope screen-write
   */
  cmdParse(octets: Octets): void;
  /**
   * Flips style bits (by default `RS_RVid`) from the first cell up to, but not including, the
   * second. If you listen to `refreshBegin`, this and `scrXorRect` ask for no repaint by themselves.
   * @scope screen-write
   */
  scrXorSpan(begRow: number, begCol: number, endRow: number, endCol: number, bits?: number): void;
  /**
   * Like `scrXorSpan` for a rectangle, whose last row is `endRow`. Cells past a row's text are also
   * flipped by `trailingBits` (by default `RS_RVid | RS_Uline`). @scope screen-write
   */
  scrXorRect(
    begRow: number,
    begCol: number,
    endRow: number,
    endCol: number,
    bits?: number,
    trailingBits?: number,
  ): void;
  /** Rings the bell. @scope screen-write */
  scrBell(): void;
  /** Switches to the primary (0) or alternate (1) screen. @scope screen-write */
  scrChangeScreen(screen: number): void;
  /** Asks for a repaint, and so for the refresh hooks. Changes ask by themselves. @scope none */
  wantRefresh(): void;
  /** The same as `wantRefresh`. @scope none */
  refreshCheck(): void;
  /** The same again: new colours apply by themselves. @scope none */
  scrRecolor(): void;
  /** The number of cells that a string takes. @scope none */
  strwidth(text: string): number;
  /** Converts a string to one index a cell. @scope none */
  specialEncode(text: string): CellText;
  /** Converts cell text to an ordinary string. @scope none */
  specialDecode(text: CellText): string;
  /** Converts a string to the locale's encoding. @scope none */
  localeEncode(text: string): Uint8Array;
  /** Undefined stays so. @scope none */
  localeEncode(text: string | undefined): Uint8Array | undefined;
  /** Converts from the locale's encoding. @scope none */
  localeDecode(octets: Octets): string;
  /** Undefined stays so. @scope none */
  localeDecode(octets: Octets | undefined): string | undefined;
}
