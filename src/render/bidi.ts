// Lays rows out by the Unicode bidirectional algorithm, as the terminal working group recommends:
// a paragraph is a line with all the rows that it wraps to, and only what is shown is reordered.

import * as fb from "../../ffi/fribidi.ts";
import { MissingLibrary } from "../../ffi/library.ts";
import * as vt from "../vt/mod.ts";
import { FIRST_COMPLEX, isRightToLeft } from "../vt/unicode/mod.ts";

/** How many rows beyond the view count towards a paragraph, which may be megabytes long. */
const CONTEXT_ROWS = 64;

/** The box lines that are each other's mirror image, in pairs. */
const MIRRORED_BOXES =
  "┌┐┍┑┎┒┏┓└┘┕┙┖┚┗┛├┤┝┥┞┦┟┧┠┨┡┩┢┪┣┫┭┮┱┲┵┶┹┺┽┾╃╄╅╆╉╊╒╕╓╖╔╗╘╛╙╜╚╝╞╡╟╢╠╣╭╮╯╰╱╲╴╶╸╺╼╾";

/** Where the cells of one row are shown. The two of a wide character stay in their order. */
export interface RowOrder {
  /** The column in which each of the grid's columns is shown, and the inverse of that. */
  readonly shown: Int32Array;
  readonly stored: Int32Array;
  /** By the grid's column: 1 where the text runs from right to left. */
  readonly reversed: Uint8Array;
  /** The paragraph starts at the right. */
  readonly rightToLeft: boolean;
  readonly mirrorsBoxes: boolean;
  /** The paragraph has other rows, on which this one's order depends. */
  readonly wraps: boolean;
  /** The code points just before and after the row, in its paragraph; 0 if there is none. */
  readonly before: number;
  readonly after: number;
}

/** One row's characters within those of its paragraph. */
interface Line {
  readonly start: number;
  /** The column of each character, and lastly the column after the text. */
  readonly columns: number[];
  readonly cols: number;
}

/** The first code point of a cell that is not the tail of a wide one. */
export function baseOf(emulator: vt.Emulator, content: number): number {
  const code = content & vt.CODE_MASK;
  return content & vt.CLUSTER ? emulator.clusters.text(code).codePointAt(0)! : code;
}

/** A cell's content as it is shown within right-to-left text: `(` becomes `)`. */
export function mirrored(content: number, boxes: boolean): number {
  const code = content & ~vt.WIDE;
  if (code <= vt.SPACE || code > 0xffff || isRightToLeft(code)) return content;
  const box = boxes ? MIRRORED_BOXES.indexOf(String.fromCharCode(code)) : -1;
  if (box >= 0) return MIRRORED_BOXES.charCodeAt(box ^ 1);
  const image = Uint32Array.of(code);
  fb.fribidi().fribidi_get_mirror_char(code, image);
  return image[0] | content & vt.WIDE;
}

/** The order of one terminal's rows. libfribidi is loaded at the first row that needs it. */
export class Bidi {
  readonly #settings: { readonly bidi: boolean };
  readonly #warn: (message: string) => void;
  readonly #view = new vt.RowView();
  #missing = false;
  /** The paragraph that was last asked about. It has no orders if it is shown as it is stored. */
  #first = 0;
  #end = 0;
  #orders: RowOrder[] | undefined = undefined;

  constructor(settings: { readonly bidi: boolean }, warn: (message: string) => void) {
    this.#settings = settings;
    this.#warn = warn;
  }

  /** Whether right-to-left text is shown in its direction. */
  get enabled(): boolean {
    return this.#settings.bidi && !this.#missing;
  }

  /** Call it before {@link orderOf} whenever the emulator may have changed. */
  forget(): void {
    this.#first = this.#end = 0;
  }

  /** Undefined if the row is shown as it is stored. */
  orderOf(emulator: vt.Emulator, row: number): RowOrder | undefined {
    const special = vt.ROW_UNICODE | vt.ROW_BIDI | vt.ROW_WRAPPED;
    const plain =
      !(emulator.rowFlags(row) & special || emulator.rowFlags(row - 1) & vt.ROW_WRAPPED);
    if (plain || !this.enabled) return undefined;
    if (row < this.#first || row >= this.#end) this.#findParagraph(emulator, row);
    return this.#orders?.[row - this.#first];
  }

  /** The grid's column that is shown in `col`. One outside the row stays outside it. */
  storedColumn(emulator: vt.Emulator, row: number, col: number): number {
    const order = this.#currentOrder(emulator, row);
    return order?.stored[col] ?? (order?.rightToLeft ? order.stored.length - 1 - col : col);
  }

  /** The column in which the grid's `col` is shown. */
  shownColumn(emulator: vt.Emulator, row: number, col: number): number {
    return this.#currentOrder(emulator, row)?.shown[col] ?? col;
  }

  /** Whether the row's paragraph runs from right to left. */
  startsAtRight(emulator: vt.Emulator, row: number): boolean {
    return this.#currentOrder(emulator, row)?.rightToLeft ?? false;
  }

  #currentOrder(emulator: vt.Emulator, row: number): RowOrder | undefined {
    this.forget();
    return this.orderOf(emulator, row);
  }

  #findParagraph(emulator: vt.Emulator, row: number): void {
    const { viewStart, rows } = emulator;
    const top = row >= 0 && emulator.onAlternateScreen ? 0 : viewStart - CONTEXT_ROWS;
    const bottom = Math.min(rows - 1, viewStart + rows + CONTEXT_ROWS);
    let first = row, last = row;
    while (first > top && emulator.rowFlags(first - 1) & vt.ROW_WRAPPED) first--;
    while (last < bottom && emulator.rowFlags(last) & vt.ROW_WRAPPED) last++;
    this.#first = first;
    this.#end = last + 1;
    this.#orders = undefined;
    const flags = emulator.rowFlags(first);
    let needed = (flags & vt.ROW_RIGHT_TO_LEFT) !== 0;
    for (let at = first; at <= last && !needed && !(flags & vt.ROW_EXPLICIT); at++) {
      needed = (emulator.rowFlags(at) & vt.ROW_UNICODE) !== 0 && this.#hasRightToLeft(emulator, at);
    }
    try {
      if (needed) this.#orders = this.#layOut(emulator, flags);
    } catch (error) {
      if (!(error instanceof MissingLibrary)) throw error;
      this.#missing = true;
      this.#warn(`${error.message}, for right-to-left text`);
    }
  }

  #hasRightToLeft(emulator: vt.Emulator, row: number): boolean {
    const { cells, offset, length } = emulator.row(row, this.#view);
    for (let at = offset; at < offset + length * vt.CELL_WORDS; at += vt.CELL_WORDS) {
      if (cells[at] >= FIRST_COMPLEX && isRightToLeft(baseOf(emulator, cells[at]))) return true;
    }
    return false;
  }

  #layOut(emulator: vt.Emulator, flags: number): RowOrder[] {
    const library = fb.fribidi();
    const text: number[] = [];
    const lines: Line[] = [];
    for (let row = this.#first; row < this.#end; row++) {
      const view = emulator.row(row, this.#view);
      const cols = view.flags & vt.ROW_DOUBLE_WIDTH ? emulator.cols + 1 >> 1 : emulator.cols;
      const length = Math.min(cols, view.textLength(emulator.cols));
      const line: Line = { start: text.length, columns: [], cols };
      for (let col = 0; col < length; col++) {
        if (view.content(col) === vt.WIDE_TAIL) continue;
        text.push(Math.max(vt.SPACE, baseOf(emulator, view.content(col))));
        line.columns.push(col);
      }
      line.columns.push(length);
      lines.push(line);
    }

    const { length } = text;
    const codes = Uint32Array.from(text);
    const types = new Uint32Array(length);
    const levels = new Int8Array(length);
    const explicit = (flags & vt.ROW_EXPLICIT) !== 0;
    const direction = Uint32Array.of(directionOf(flags));
    if (!explicit && length > 0) {
      const brackets = new Uint32Array(length);
      library.fribidi_get_bidi_types(codes, length, types);
      library.fribidi_get_bracket_types(codes, length, types, brackets);
      library.fribidi_get_par_embedding_levels_ex(types, brackets, length, direction, levels);
    }
    const rightToLeft = (direction[0] & 1) !== 0;

    return lines.map((line) => {
      const { start } = line;
      const count = line.columns.length - 1;
      const own = levels.subarray(start, start + count);
      const sequence = Int32Array.from(own.keys());
      if (explicit) {
        own.fill(1);
        sequence.reverse();
      } else if (count > 0) {
        const ownTypes = types.subarray(start);
        library.fribidi_reorder_line(0, ownTypes, count, 0, direction[0], own, null, sequence);
      }
      return {
        ...placeCells(line, sequence, own, rightToLeft),
        rightToLeft,
        mirrorsBoxes: (flags & vt.ROW_MIRRORS_BOXES) !== 0,
        wraps: lines.length > 1,
        before: text[start - 1] ?? 0,
        after: text[start + count] ?? 0,
      };
    });
  }
}

function directionOf(flags: number): number {
  const rightToLeft = flags & vt.ROW_RIGHT_TO_LEFT;
  if (flags & vt.ROW_AUTO_DIRECTION) return rightToLeft ? fb.FRIBIDI_PAR_WRTL : fb.FRIBIDI_PAR_WLTR;
  return rightToLeft ? fb.FRIBIDI_PAR_RTL : fb.FRIBIDI_PAR_LTR;
}

/**
 * Sets the characters of `sequence` side by side, and the empty cells at the paragraph's far end.
 */
function placeCells(
  { columns, cols }: Line,
  sequence: Int32Array,
  levels: Int8Array,
  rightToLeft: boolean,
): Pick<RowOrder, "shown" | "stored" | "reversed"> {
  const shown = new Int32Array(cols);
  const stored = new Int32Array(cols);
  const reversed = new Uint8Array(cols).fill(+rightToLeft);
  const length = columns[columns.length - 1];
  let place = rightToLeft ? cols - length : 0;
  for (const index of sequence) {
    for (let col = columns[index]; col < columns[index + 1]; col++) {
      shown[col] = place++;
      reversed[col] = levels[index] & 1;
    }
  }
  for (let col = length; col < cols; col++) shown[col] = rightToLeft ? cols - 1 - col : col;
  for (let col = 0; col < cols; col++) stored[shown[col]] = col;
  return { shown, stored, reversed };
}
