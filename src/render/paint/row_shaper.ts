// Prepares a row's cells for showing: puts them in their visual order, and chooses the glyphs of
// those that depend on their neighbours. A row that needs neither is passed on as it is.

import * as vt from "../../vt/mod.ts";
import { FIRST_COMPLEX, isRightToLeft, shapedScript } from "../../vt/unicode/mod.ts";
import { baseOf, type Bidi, mirrored, type RowOrder } from "../bidi.ts";
import type { GlyphCache } from "../glyph_cache.ts";
import { fontStyleOf } from "./cell_styler.ts";

/** Content: the cell's glyph is chosen, and stands in place of its code point. */
export const SHAPED = 1 << 24;

/** How many characters on each side of a ligature may decide whether it is one. */
const CONTEXT = 3;

/** Leaves its result in the fields, so that nothing is allocated. */
export class RowShaper {
  /** The row as it is shown, in the emulator's format but for {@link SHAPED}. */
  cells: Int32Array = new Int32Array(0);
  offset = 0;
  order: RowOrder | undefined = undefined;

  /** Set for each row: the cursor's column or -1, and the selected columns. */
  cursor = -1;
  firstSelected = 0;
  endSelected = 0;

  readonly #bidi: Bidi;
  #copy: Int32Array = new Int32Array(0);
  #emulator!: vt.Emulator;
  #glyphs!: GlyphCache;
  #size = 0;

  constructor(bidi: Bidi) {
    this.#bidi = bidi;
  }

  /** Call before each frame. */
  begin(emulator: vt.Emulator, glyphs: GlyphCache): void {
    this.#emulator = emulator;
    this.#glyphs = glyphs;
    this.#bidi.forget();
  }

  /** Takes the row that `view` lends, of which `cols` cells show in the variant `size`. */
  shape(row: number, view: vt.RowView, cols: number, size: number): void {
    this.cells = view.cells;
    this.offset = view.offset;
    this.#size = size;
    const order = this.order = this.#bidi.orderOf(this.#emulator, row);
    if (order) this.#reorder(view, order);
    const length = order ? cols : Math.min(cols, view.length);
    if (view.flags & vt.ROW_UNICODE) this.#shapeWords(length);
    if (this.#glyphs.fonts.mayLigate) this.#shapeLigatures(length);
  }

  #reorder(view: vt.RowView, { shown, reversed, mirrorsBoxes }: RowOrder): void {
    const cells = this.#writable();
    for (let col = 0, from = view.offset; col < shown.length; col++, from += vt.CELL_WORDS) {
      const to = shown[col] * vt.CELL_WORDS;
      for (let word = 0; word < vt.CELL_WORDS; word++) cells[to + word] = view.cells[from + word];
      if (reversed[col]) cells[to] = mirrored(cells[to], mirrorsBoxes);
      // A wide character that a double-width row's edge cuts has no room once it is moved.
      if (col === shown.length - 1 && cells[to] & vt.WIDE) cells[to] = 0;
    }
  }

  /** Makes {@link cells} a copy, unless it is one. */
  #writable(): Int32Array {
    if (this.cells === this.#copy) return this.cells;
    const words = this.#emulator.cols * vt.CELL_WORDS;
    if (this.#copy.length !== words) this.#copy = new Int32Array(words);
    this.#copy.set(this.cells.subarray(this.offset, this.offset + words));
    this.offset = 0;
    return this.cells = this.#copy;
  }

  #word(col: number, word: number): number {
    return this.cells[this.offset + col * vt.CELL_WORDS + word];
  }

  #setGlyph(col: number, glyph: number): void {
    const cells = this.#writable();
    cells[col * vt.CELL_WORDS] = SHAPED | glyph | cells[col * vt.CELL_WORDS] & vt.WIDE;
  }

  #sameStyle(a: number, b: number): boolean {
    return this.#word(a, vt.FG) === this.#word(b, vt.FG) &&
      this.#word(a, vt.BG) === this.#word(b, vt.BG) &&
      this.#word(a, vt.ATTRS) === this.#word(b, vt.ATTRS);
  }

  /**
   * Whether the cursor or an edge of the selection lies in the columns from `first` up to `end`.
   */
  #isCut(first: number, end: number): boolean {
    let selected = 0;
    for (let col = first; col < end; col++) {
      const stored = this.order ? this.order.stored[col] : col;
      if (stored === this.cursor) return true;
      if (stored >= this.firstSelected && stored < this.endSelected) selected++;
    }
    return selected > 0 && selected < end - first;
  }

  #shapeLigatures(length: number): void {
    const { fonts } = this.#glyphs;
    // The segments do not overlap, so it does no harm that `#setGlyph` writes to a copy.
    const { cells, offset } = this;
    let attrs = -1;
    let pairs: Uint8Array | undefined;
    for (let col = 1, at = offset + vt.CELL_WORDS; col < length; col++, at += vt.CELL_WORDS) {
      if (cells[at + vt.ATTRS] !== attrs) {
        pairs = fonts.ligaturePairs(fontStyleOf(attrs = cells[at + vt.ATTRS]));
      }
      const left = cells[at - vt.CELL_WORDS], right = cells[at];
      if (!pairs || (left | right) >= 128 || pairs[left << 7 | right] === 0) continue;
      col = this.#shapeSegment(col, length, pairs);
      at = offset + col * vt.CELL_WORDS;
    }
  }

  /**
   * Shapes what surrounds the pair that ends at `col`. Gives the last column that it has dealt
   * with.
   */
  #shapeSegment(col: number, length: number, pairs: Uint8Array): number {
    let first = col;
    while (first > 0 && col - first <= CONTEXT && this.#continues(first - 1, col)) first--;
    if (first === col || !this.#continues(col, col)) return col;
    let text = "";
    let end = first;
    for (
      let last = col;
      end < length && end <= last + CONTEXT && this.#continues(end, col);
      end++
    ) {
      const code = this.#word(end, vt.CONTENT);
      if (end > col && pairs[this.#word(end - 1, vt.CONTENT) << 7 | code] !== 0) last = end;
      text += String.fromCharCode(code);
    }
    const variant = fontStyleOf(this.#word(col, vt.ATTRS)) | this.#size;
    for (const { first: from, glyphs } of this.#glyphs.ligatures(text, variant)) {
      const start = first + from;
      if (this.#isCut(start, start + glyphs.length)) continue;
      for (let index = 0; index < glyphs.length; index++) {
        this.#setGlyph(start + index, glyphs[index]);
      }
    }
    return end - 1;
  }

  /** Whether `col` holds ASCII that may form a ligature with that in `other`. */
  #continues(col: number, other: number): boolean {
    const content = this.#word(col, vt.CONTENT);
    // Reversed, `<=` would look like an arrow.
    return content > vt.SPACE && content < 0x7f && this.#sameStyle(col, other) &&
      !this.order?.reversed[this.order.stored[col]];
  }

  #shapeWords(length: number): void {
    for (let col = 0; col < length;) {
      const script = this.#word(col, vt.CONTENT) < FIRST_COMPLEX ? 0 : this.#scriptAt(col);
      col = script === 0 ? col + 1 : this.#shapeScript(col, length, script);
    }
  }

  #scriptAt(col: number): number {
    return shapedScript(baseOf(this.#emulator, this.#word(col, vt.CONTENT)));
  }

  /** Shapes the letters of one script from `col` on, and gives the column after them. */
  #shapeScript(col: number, length: number, script: number): number {
    const columns: number[] = [];
    const texts: string[] = [];
    do {
      const content = this.#word(col, vt.CONTENT);
      columns.push(col);
      texts.push(this.#emulator.textOf(content));
      col += content & vt.WIDE ? 2 : 1;
    } while (col < length && this.#scriptAt(col) === script);
    const rightToLeft = isRightToLeft(script);
    if (rightToLeft && !this.#bidi.enabled) return col;

    // A font ends a word, but its letters still join those beyond.
    const styleAt = (index: number): number => fontStyleOf(this.#word(columns[index], vt.ATTRS));
    for (let first = 0, end = 1; first < columns.length; first = end++) {
      while (end < columns.length && styleAt(end) === styleAt(first)) end++;
      const own = columns.slice(first, end);
      const left = texts[first - 1] ?? this.#beyondRow(own[0], !rightToLeft);
      const right = texts[end] ?? this.#beyondRow(own[own.length - 1], rightToLeft);
      const word = {
        characters: texts.slice(first, end),
        widths: own.map((col) => this.#word(col, vt.CONTENT) & vt.WIDE ? 2 : 1),
        rightToLeft,
        before: rightToLeft ? right : left,
        after: rightToLeft ? left : right,
        exact: this.#isCut(own[0], Math.min(length, columns[end] ?? col)) ||
          own.some((col) => !this.#sameStyle(col, own[0])),
      };
      for (const slices of this.#glyphs.word(word, styleAt(first) | this.#size)) {
        slices.glyphs.forEach((glyph, index) => this.#setGlyph(own[slices.first + index], glyph));
      }
    }
    return col;
  }

  /** The character on the row before or after, if the one shown in `col` is next to it. */
  #beyondRow(col: number, before: boolean): string {
    const { order } = this;
    if (!order || order.stored[col] !== (before ? 0 : order.stored.length - 1)) return "";
    const code = before ? order.before : order.after;
    return code === 0 ? "" : String.fromCodePoint(code);
  }
}
