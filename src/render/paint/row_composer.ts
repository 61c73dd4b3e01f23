// Works out how one row of the view should look: text, selection, link, cursor and overlays.

import * as vt from "../../vt/mod.ts";
import type { Bidi } from "../bidi.ts";
import {
  MARK_CURSOR_BOTTOM,
  MARK_CURSOR_LEFT,
  MARK_CURSOR_RIGHT,
  MARK_CURSOR_TOP,
} from "../builtin/marks.ts";
import * as glyph from "../glyph_cache.ts";
import type { Frame, Overlay } from "../settings.ts";
import { CellStyler, HOVERED, SELECTED, UNDER_CURSOR } from "./cell_styler.ts";
import { isPatch } from "./contrast.ts";
import type { ColorScheme } from "./color_scheme.ts";
import type { Strips } from "./image_painter.ts";
import {
  COVERED,
  GLYPH,
  INK,
  isCovered,
  LINE,
  MARKS_SHIFT,
  OVERLAID,
  PAPER,
  SHAPE,
  WORDS,
} from "./painted_cell.ts";
import { RowShaper, SHAPED } from "./row_shaper.ts";

/** An overlay's border, by row (top, middle, bottom) and column (left, middle, right). */
const BORDER = "┌─┐│ │└─┘";

/** Fills {@link RowComposer.cells} with one row of painted cells at a time. */
export class RowComposer {
  cells: Int32Array = new Int32Array(0);
  /** From this column on, the row is blank and no ink reaches it. */
  length = 0;
  /** The row has blinking text. */
  blinks = false;
  /** The row's order depends on other rows, and theirs on it. */
  linked = false;
  /** The images of the row. */
  images: Strips;
  readonly styler: CellStyler;

  readonly #scheme: ColorScheme;
  readonly #shaper: RowShaper;
  readonly #view = new vt.RowView();
  readonly #borderCell = new Int32Array(vt.CELL_WORDS);
  #emulator!: vt.Emulator;
  #frame!: Frame;
  #glyphs!: glyph.GlyphCache;
  /** The variant bits of the row's size. */
  #size = 0;
  /** The overlay that is being composed. */
  #overlay: Overlay | undefined = undefined;

  constructor(scheme: ColorScheme, bidi: Bidi) {
    this.#shaper = new RowShaper(bidi);
    this.#scheme = scheme;
    this.styler = new CellStyler(scheme);
  }

  /** Call before each frame. */
  begin(emulator: vt.Emulator, frame: Frame, glyphs: glyph.GlyphCache): void {
    this.#emulator = emulator;
    this.#frame = frame;
    this.#glyphs = glyphs;
    this.#shaper.begin(emulator, glyphs);
    this.styler.blinkOn = frame.blinkOn;
    if (this.cells.length !== emulator.cols * WORDS) {
      this.cells = new Int32Array(emulator.cols * WORDS);
    }
  }

  /** The background of a blank cell in this frame. */
  get blankPaper(): number {
    this.styler.apply(vt.DEFAULT_COLOR, vt.DEFAULT_COLOR, 0, 0, this.#emulator);
    return this.styler.paper;
  }

  /** Whether the `y`th row of the view shows something that the emulator's damage leaves out. */
  isDecorated(y: number): boolean {
    return this.#emulator.viewStart + y === this.#cursor.row || this.#isMarkedUp(y);
  }

  /** The background of the `y`th row, if that has been erased as a whole and shows nothing else. */
  erasedPaper(y: number): number | undefined {
    const emulator = this.#emulator;
    const row = emulator.viewStart + y;
    const bg = row >= 0 ? emulator.screen.erasedTo(row) : undefined;
    if (bg === undefined) return undefined;
    this.styler.apply(vt.DEFAULT_COLOR, bg, 0, 0, emulator);
    return this.styler.paper;
  }

  get #cursor(): vt.Position {
    return this.#frame.cursorInHistory ?? this.#emulator.cursor;
  }

  /** Whether a selection, a hovered link or an overlay lies in the `y`th row. */
  #isMarkedUp(y: number): boolean {
    const { viewStart, selection, rows } = this.#emulator;
    const { hoveredLink: link, overlays } = this.#frame;
    const row = viewStart + y;
    if (selection.endColumn(row) > 0) return true;
    if (link && row >= link.begin.row && row <= link.end.row) return true;
    for (let index = 0; index < overlays.length; index++) {
      if (overlayLine(overlays[index], y, rows) >= 0) return true;
    }
    return false;
  }

  /** Composes the `y`th row of the view, up to its {@link length} or to `atLeast`. */
  compose(y: number, atLeast: number): void {
    const emulator = this.#emulator;
    const row = emulator.viewStart + y;
    const view = emulator.row(row, this.#view);
    this.images = emulator.imageStrips(view);
    this.blinks = false;
    this.#overlay = undefined;
    this.#size = sizeVariant(view.flags);
    const cols = this.#size === 0 ? emulator.cols : (emulator.cols + 1) >> 1;
    const { selection } = emulator;
    const cursor = this.#cursor;
    const shaper = this.#shaper;
    const firstSelected = shaper.firstSelected = this.#headOf(selection.firstColumn(row), cols);
    const endSelected = shaper.endSelected = Math.min(cols, selection.endColumn(row));
    const cursorCol = shaper.cursor = row === cursor.row && emulator.modes.cursorVisible
      ? this.#headOf(Math.min(cursor.col, cols - 1), cols)
      : -1;
    shaper.shape(row, view, cols, this.#size);
    this.linked = shaper.order?.wraps ?? false;
    // The cell after the text may hold its spilt ink, and the cursor may be wide.
    const used = Math.max(view.length + 1, row === cursor.row ? cursor.col + 2 : 0);
    const plain = this.#size === 0 && !this.images && !shaper.order && !this.#isMarkedUp(y);
    this.length = plain ? Math.min(cols, used) : emulator.cols;
    this.#put(shaper.cells, shaper.offset, 0, 0, Math.min(cols, Math.max(this.length, atLeast)), 0);

    this.#putAgain(firstSelected, endSelected, SELECTED);
    const link = this.#frame.hoveredLink;
    if (link && row >= link.begin.row && row <= link.end.row) {
      const end = row === link.end.row ? Math.min(cols, link.end.col) : cols;
      for (let col = row === link.begin.row ? link.begin.col : 0; col < end; col++) {
        const selected = col >= firstSelected && col < endSelected ? SELECTED : 0;
        this.#putAgain(col, col + 1, HOVERED | selected);
      }
    }
    if (cursorCol >= 0) {
      const selected = cursorCol >= firstSelected && cursorCol < endSelected;
      this.#putCursor(cursorCol, selected ? SELECTED : 0);
    }
    const { overlays } = this.#frame;
    for (let index = 0; index < overlays.length; index++) this.#putOverlay(overlays[index], y);
  }

  /** Composes the grid's columns from `first` up to `end` again, wherever they are shown. */
  #putAgain(first: number, end: number, state: number): void {
    const { cells, offset, order } = this.#shaper;
    if (!order) return this.#put(cells, offset, 0, first, end, state);
    for (let col = first; col < end; col++) {
      this.#put(cells, offset, 0, order.shown[col], order.shown[col] + 1, state);
    }
  }

  /** The first column of the character that covers `col`. */
  #headOf(col: number, cols: number): number {
    return col > 0 && col < cols && this.#view.content(col) === vt.WIDE_TAIL ? col - 1 : col;
  }

  /** Composes the source's cells from `first` up to `end`, with its column 0 at column `origin`. */
  #put(
    source: Int32Array,
    offset: number,
    origin: number,
    first: number,
    end: number,
    state: number,
  ): void {
    const { cells, styler } = this;
    const { ascii } = this.#glyphs;
    const step = this.#size === 0 ? WORDS : 2 * WORDS;
    const overlaid = this.#overlay ? OVERLAID : 0;
    let fg = -1, bg = 0, attrs = 0;
    let ink = 0, paper = 0, line = 0, extra = 0, asciiBase = -1;
    let from = offset + first * vt.CELL_WORDS;
    let to = origin * WORDS + first * step;
    for (let col = first; col < end; col++, from += vt.CELL_WORDS, to += step) {
      if (
        source[from + vt.FG] !== fg || source[from + vt.BG] !== bg ||
        source[from + vt.ATTRS] !== attrs
      ) {
        fg = source[from + vt.FG];
        bg = source[from + vt.BG];
        attrs = source[from + vt.ATTRS];
        styler.apply(fg, bg, attrs, state, this.#emulator);
        ink = styler.ink;
        paper = styler.paper;
        line = styler.line;
        extra = styler.marks | overlaid;
        asciiBase = this.#size === 0 && !styler.hidden ? styler.fontStyle << 7 : -1;
        if (attrs & vt.BLINK) this.blinks = true;
      }
      const content = source[from + vt.CONTENT];
      // The fast path equals `#putCharacter` for ASCII whose glyph is known.
      const known = content < 128 && asciiBase >= 0 ? ascii[asciiBase | content] : -1;
      if (known >= 0) {
        cells[to + SHAPE] = known | extra;
        cells[to + INK] = (known | extra) === 0 ? 0 : ink;
        cells[to + PAPER] = paper;
        cells[to + LINE] = line;
      } else if (content !== vt.WIDE_TAIL) {
        this.#putCharacter(source, from, to, extra, col + 1 < end);
      } else if (this.#overlay && (col === 0 || !(source[from - vt.CELL_WORDS] & vt.WIDE))) {
        this.#store(to, extra);
      }
    }
  }

  /** Composes one character in the styler's style, with all the cells that it covers. */
  #putCharacter(source: Int32Array, from: number, to: number, extra: number, more: boolean): void {
    const content = source[from + vt.CONTENT];
    const wide = (content & vt.WIDE) !== 0;
    const variant = this.styler.fontStyle | this.#size | (wide ? glyph.TWO_CELLS : 0);
    let shape = this.styler.hidden ? 0 : this.#glyph(content, variant);
    if (shape & glyph.SHRUNK && more && isBlankLike(source, from + vt.CELL_WORDS, from)) {
      shape = this.#glyph(content, variant | glyph.ROOMY);
    }
    this.#store(to, shape | extra);
    if (shape !== 0 && isPatch(content)) this.cells[to + INK] = this.styler.patchInk;
    const span = (wide ? 2 : 1) * (this.#size === 0 ? 1 : 2);
    const end = Math.min(this.cells.length, to + span * WORDS);
    for (let at = to + WORDS; at < end; at += WORDS) {
      this.#store(at, COVERED | shape & glyph.SPILLS_RIGHT | extra);
    }
  }

  #store(at: number, shape: number): void {
    const { cells, styler } = this;
    cells[at + SHAPE] = shape;
    cells[at + INK] = shape === 0 ? 0 : styler.ink;
    cells[at + PAPER] = styler.paper;
    cells[at + LINE] = styler.line;
  }

  #glyph(content: number, variant: number): number {
    const code = content & vt.CODE_MASK;
    if (content & SHAPED) return code;
    if (!(content & vt.CLUSTER)) {
      return code === vt.IMAGE_PLACEHOLDER ? 0 : this.#glyphs.character(code, variant);
    }
    const text = this.#overlay?.clusters?.[code] ?? this.#emulator.clusters.text(code);
    return text.codePointAt(0) === vt.IMAGE_PLACEHOLDER ? 0 : this.#glyphs.cluster(text, variant);
  }

  #putCursor(stored: number, state: number): void {
    const { focused, cursorOn } = this.#frame;
    if (focused && !cursorOn) return;
    const { cells: source, offset, order } = this.#shaper;
    const col = order ? order.shown[stored] : stored;
    const shape = this.#emulator.cursorShape;
    if (focused && shape === "block") {
      return this.#put(source, offset, 0, col, col + 1, state | UNDER_CURSOR);
    }
    const { cells, styler } = this;
    const at = offset + col * vt.CELL_WORDS;
    const attrs = source[at + vt.ATTRS];
    styler.apply(source[at + vt.FG], source[at + vt.BG], attrs, state, this.#emulator);
    const color = this.#scheme.slot(vt.Slot.cursorColor, styler.ink);
    const first = col * WORDS * (this.#size === 0 ? 1 : 2);
    let last = first;
    while (last + WORDS < cells.length && isCovered(cells[last + WORDS + SHAPE])) last += WORDS;
    for (let cell = first; cell <= last; cell += WORDS) {
      const left = cell === first ? MARK_CURSOR_LEFT : 0;
      const right = cell === last ? MARK_CURSOR_RIGHT : 0;
      const hollow = left | right | MARK_CURSOR_TOP | MARK_CURSOR_BOTTOM;
      const bar = order?.reversed[stored] ? right : left;
      const edges = !focused ? hollow : shape === "bar" ? bar : MARK_CURSOR_BOTTOM;
      if (edges === 0) continue;
      cells[cell + SHAPE] |= edges << MARKS_SHIFT;
      cells[cell + LINE] = color;
    }
  }

  #putOverlay(overlay: Overlay, y: number): void {
    const { cols, rows } = this.#emulator;
    const line = overlayLine(overlay, y, rows);
    if (line < 0) return;
    const { border } = overlay;
    const inset = border ? 1 : 0;
    const width = overlay.cols + 2 * inset;
    const left = overlayStart(overlay.col, width, cols);
    const right = Math.min(cols, left + width);
    this.#overlay = overlay;
    this.#size = 0;
    this.#separate(left);
    this.#separate(right);
    const band = line < inset ? 0 : line - inset < overlay.rows ? 1 : 2;
    if (band === 1) {
      const offset = (line - inset) * overlay.cols * vt.CELL_WORDS;
      const end = Math.min(overlay.cols, right - left - inset);
      this.#put(overlay.cells, offset, left + inset, 0, end, 0);
    }
    if (!border) return;
    const cell = this.#borderCell;
    cell[vt.FG] = border.fg;
    cell[vt.BG] = border.bg;
    cell[vt.ATTRS] = border.attrs;
    for (let col = left; col < right; col++) {
      const side = col === left ? 0 : col < left + width - 1 ? 1 : 2;
      cell[vt.CONTENT] = BORDER.charCodeAt(band * 3 + side);
      if (band !== 1 || side !== 1) this.#put(cell, 0, col, 0, 1, 0);
    }
  }

  /** Blanks any character that lies across the left edge of `col`. */
  #separate(col: number): void {
    const { cells } = this;
    let at = col * WORDS;
    if (at >= cells.length || !isCovered(cells[at + SHAPE])) return;
    while (at > 0 && isCovered(cells[at + SHAPE])) at -= WORDS;
    do {
      cells[at + SHAPE] &= ~GLYPH;
      at += WORDS;
    } while (at < cells.length && isCovered(cells[at + SHAPE]));
  }
}

function sizeVariant(rowFlags: number): number {
  if (!(rowFlags & vt.ROW_SIZE)) return 0;
  return glyph.STRETCHED | (rowFlags & vt.ROW_DOUBLE_TOP ? glyph.TOP_HALF : 0) |
    (rowFlags & vt.ROW_DOUBLE_BOTTOM ? glyph.BOTTOM_HALF : 0);
}

/** Whether the cell at `at` is empty, on the same background as the cell at `other`. */
function isBlankLike(cells: Int32Array, at: number, other: number): boolean {
  const content = cells[at + vt.CONTENT];
  return (content <= 0x20 || content === 0xa0) &&
    cells[at + vt.BG] === cells[other + vt.BG] &&
    ((cells[at + vt.ATTRS] ^ cells[other + vt.ATTRS]) & vt.REVERSE) === 0;
}

/** Where an overlay of `size` starts along an axis of `room` cells. */
function overlayStart(wanted: number, size: number, room: number): number {
  return Math.max(0, Math.min(wanted < 0 ? room - size + wanted + 1 : wanted, room - size));
}

/** Which of an overlay's lines, border included, lies in row `y`; negative if none does. */
function overlayLine(overlay: Overlay, y: number, rows: number): number {
  const height = overlay.rows + (overlay.border ? 2 : 0);
  const line = y - overlayStart(overlay.row, height, rows);
  return line < height ? line : -1;
}
