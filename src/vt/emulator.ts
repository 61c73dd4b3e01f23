// The terminal without a window: its state, and the surface that the rest of dxvt uses.

import { Charsets } from "./charsets.ts";
import { Damage } from "./damage.ts";
import { printText } from "./edit/print.ts";
import { type KnownRows, meetRedraw } from "./edit/redraw.ts";
import { resize } from "./edit/resize.ts";
import { switchScreen } from "./edit/screens.ts";
import { storeRow } from "./edit/store_row.ts";
import type { Graphics } from "./graphics/mod.ts";
import { CLUSTER, CODE_MASK, Pen, SPACE, WIDE_TAIL } from "./grid/cell.ts";
import { Clusters } from "./grid/clusters.ts";
import { Extras } from "./grid/extras.ts";
import { History } from "./grid/history.ts";
import type { ImageStrip } from "./grid/image.ts";
import { RowView } from "./grid/row.ts";
import { Screen } from "./grid/screen.ts";
import type { EmulatorHost, HookFlags } from "./host.ts";
import { Modes, withUserModes } from "./modes.ts";
import { Palette } from "./palette.ts";
import { Parser } from "./parser/parser.ts";
import type { Rows } from "./rows.ts";
import { Selection } from "./selection.ts";
import type { EmulatorSettings } from "./settings.ts";
import { TabStops } from "./tab_stops.ts";
import { GRAPHEME_START } from "./unicode/mod.ts";

/** Where the next character goes. */
export class Cursor {
  row = 0;
  col = 0;
  /** The last column was just written: the next character starts a new row. */
  pendingWrap = false;
}

/** The scroll region. All four are inclusive. */
export class Margins {
  top = 0;
  bottom = 0;
  left = 0;
  right = 0;
}

/**
 * Bytes in, screen out. Rows are numbered 0 to `rows - 1` on the screen, and -1 down to `topRow`
 * in the scrollback. The handlers change the public fields; others only read them, unless a
 * field says otherwise.
 */
export class Emulator implements Rows {
  readonly settings: EmulatorSettings;
  readonly host: EmulatorHost;
  /** The host sets these. */
  readonly hooks: HookFlags = { addLines: false, scrollBack: false, osc: false, slow: false };

  /** At least 2, even in a window of one cell. */
  cols = 0;
  rows = 0;
  primary: Screen = new Screen(0, 0);
  /** Made on first use. */
  alternate: Screen | undefined = undefined;
  screen: Screen = this.primary;
  history: History = new History(0);
  /** A row's number plus this is its line number, which stays the same as the text scrolls. */
  lineOffset = 0;
  /** Goes up when line numbers lose their meaning: on a resize. */
  layoutVersion = 0;
  /** From a resize until the program's next output. */
  knownRows: KnownRows | undefined = undefined;

  readonly cursor: Cursor = new Cursor();
  /** The host may change it. */
  readonly pen: Pen = new Pen();
  /** What XTPUSHSGR saved. */
  readonly penStack: Pen[] = [];
  readonly margins: Margins = new Margins();
  /** A full reset replaces it. */
  modes: Modes;
  /** What XTSAVE saved. */
  readonly savedModes: Map<number, boolean> = new Map();
  readonly charsets: Charsets = new Charsets();
  readonly tabStops: TabStops = new TabStops();
  readonly palette: Palette = new Palette();
  readonly damage: Damage = new Damage(this);
  readonly selection: Selection = new Selection(this);
  readonly clusters: Clusters = new Clusters(this);
  readonly extras: Extras = new Extras(this);
  /** Made when a program first sends an image. */
  graphics: Graphics | undefined = undefined;

  /** The host sets the first title and icon name. */
  title = "";
  iconName = "";
  readonly titleStack: { title?: string; iconName?: string }[] = [];
  /** The folder that the shell last reported, by OSC 7. `host` may name another machine. */
  directory: { host: string; path: string } | undefined = undefined;
  /** The window properties that OSC 3 has named. */
  readonly propertyNames: Set<string> = new Set();

  /** The state of grapheme segmentation after the last character. */
  grapheme: number = GRAPHEME_START;
  /** The character that REP repeats, or 0. */
  lastPrinted = 0;

  #viewStart = 0;
  /** `lineOffset` when `#viewStart` was set. */
  #viewOffset = 0;
  #muted = false;
  readonly #parser = new Parser(this);
  readonly #view = new RowView();

  constructor(settings: EmulatorSettings, host: EmulatorHost, cols = 80, rows = 24) {
    this.settings = settings;
    this.host = host;
    this.modes = withUserModes(new Modes(), settings);
    this.resize(cols, rows);
  }

  /**
   * Takes the program's output, as UTF-8. It may be split anywhere. Gives how many bytes it has left
   * for another call, which are none unless it `mayStop` after a slow hook.
   */
  write(bytes: Uint8Array, length: number = bytes.length, mayStop = false): number {
    this.hooks.slow = false;
    if (this.settings.scrollTtyOutput) this.scrollTo(0);
    this.selection.watch();
    if (this.knownRows) meetRedraw(this, this.knownRows, bytes.subarray(0, length));
    const end = this.#parser.parse(bytes, length, mayStop);
    this.#settle();
    return length - end;
  }

  /**
   * Parses bytes as if the program had sent them, apart from its stream: this works inside a hook
   * and in the middle of a sequence. Without `replies`, nothing is sent to the program.
   */
  inject(bytes: Uint8Array, replies: boolean): void {
    const muted = this.#muted;
    this.#muted = muted || !replies;
    try {
      this.selection.watch();
      const parser = new Parser(this);
      parser.parse(bytes, bytes.length);
      parser.abandon();
      this.#settle();
    } finally {
      this.#muted = muted;
    }
  }

  /** Prints text, past the `addLines` hook. Of the controls, only CR, LF and tab act. */
  addLines(text: string): void {
    this.selection.watch();
    printText(this, text);
    this.#settle();
  }

  /** Whether replies are being withheld. */
  get muted(): boolean {
    return this.#muted;
  }

  /** Sends a reply to the program, unless replies are being withheld. */
  reply(data: string | Uint8Array): void {
    if (!this.#muted) this.host.reply(data);
  }

  /** Changes the size, and reflows the text. */
  resize(cols: number, rows: number): void {
    this.scrollTo(resize(this, cols, rows));
  }

  /** Whether the alternate screen is shown. */
  get onAlternateScreen(): boolean {
    return this.screen !== this.primary;
  }

  /** Shows the alternate screen or the primary one, as mode 47 does. */
  showAlternateScreen(on: boolean): void {
    switchScreen(this, on);
    this.#settle();
  }

  /** The oldest row of the scrollback; 0 when it is empty. */
  get topRow(): number {
    return 0 - this.history.count;
  }

  /** The row at the top of the window, from `topRow` to 0. */
  get viewStart(): number {
    const follows = this.#viewStart < 0 && this.settings.scrollWithBuffer;
    const scrolled = follows ? this.lineOffset - this.#viewOffset : 0;
    return Math.max(this.#viewStart - scrolled, this.topRow);
  }

  /** Moves the view, as far as there are rows. */
  scrollTo(viewStart: number): void {
    const clamped = Math.max(this.topRow, Math.min(0, viewStart)) | 0;
    this.#viewOffset = this.lineOffset;
    if (clamped === this.#viewStart) return;
    this.#viewStart = clamped;
    this.damage.all = true;
    this.host.viewChanged?.(clamped);
  }

  /** Moves the view down, or up if `rows` is negative. */
  scrollBy(rows: number): void {
    this.scrollTo(this.viewStart + rows);
  }

  /** How far a page scrolls: one row stays in view, to keep the reader's place. */
  get pageRows(): number {
    return Math.max(1, this.rows - 1);
  }

  /** The shape that the program or else the user chose. */
  get cursorShape(): "block" | "underline" | "bar" {
    const style = this.modes.cursorStyle;
    const { cursorShape, cursorUnderline } = this.settings;
    if (style === 0) return cursorShape ?? (cursorUnderline ? "underline" : "block");
    return style <= 2 ? "block" : style <= 4 ? "underline" : "bar";
  }

  /** Whether the program or else the user wants the cursor to blink. */
  get cursorBlinks(): boolean {
    const { cursorStyle, cursorBlink } = this.modes;
    return cursorBlink || (cursorStyle === 0 ? this.settings.cursorBlink : cursorStyle % 2 === 1);
  }

  /** Lends a row; one that does not exist is empty. Pass a view to hold it across other calls. */
  row(row: number, view: RowView = this.#view): RowView {
    if (row >= this.rows || row < this.topRow) view.blank(this.cols);
    else if (row >= 0) this.screen.lend(row, view);
    else this.history.read(row + this.history.count, this.cols, view);
    return view;
  }

  /** A row's `ROW_` flags, without the cost of unpacking it. */
  rowFlags(row: number): number {
    if (row >= this.rows || row < this.topRow) return 0;
    const { screen, history } = this;
    return row >= 0 ? screen.flags[screen.slot(row)] : history.flags(row + history.count);
  }

  /**
   * Changes any row: `edit` may write all `cols` cells of the view, and its `ROW_WRAPPED` flag.
   * Halves of wide characters that it leaves are blanked.
   */
  editRow(row: number, edit: (view: RowView) => void): void {
    if (row >= this.rows || row < this.topRow) return;
    const view = this.row(row);
    edit(view);
    storeRow(this, row, view);
  }

  /** The parts of images that a lent row shows, the lowest first. */
  imageStrips(view: RowView): readonly ImageStrip[] | undefined {
    return this.graphics?.stripsOf(view);
  }

  /** Replaces the images of a row. They move with it, and go when it is erased or dropped. */
  setRowImages(row: number, images: ImageStrip[] | undefined): void {
    if (row >= this.rows || row < this.topRow) return;
    if (row >= 0) return this.screen.setImages(row, images);
    this.history.setImages(row + this.history.count, images);
    if (this.#viewStart < 0) this.damage.all = true;
  }

  /** The text of a content word: a space for an empty cell, nothing for a wide one's tail. */
  textOf(content: number): string {
    if (content & CLUSTER) return this.clusters.text(content & CODE_MASK);
    return content === WIDE_TAIL ? "" : String.fromCodePoint(Math.max(content & CODE_MASK, SPACE));
  }

  /** Brings the view and the selection up to date, once for a whole batch of output. */
  #settle(): void {
    this.selection.dropIfOverwritten();
    if (this.#viewStart === 0) return;
    this.damage.all = true;
    this.scrollTo(this.viewStart);
  }
}
