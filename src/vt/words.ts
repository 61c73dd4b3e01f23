// Finds the word that a double click selects.

import { WIDE_TAIL } from "./grid/cell.ts";
import { type Position, ROW_WRAPPED, RowView } from "./grid/row.ts";
import type { Span } from "./landmarks.ts";
import type { Rows } from "./rows.ts";

/** urxvt's delimiters, for a user who names none. */
const DEFAULT_CUTCHARS = "\\`\"'&()*,;<=>?@[]^{|}";

/** The run of word characters, of blanks, or of delimiters at a cell. It follows wrapped rows. */
export function wordAt(vt: Rows, row: number, col: number): Span {
  const cutchars = vt.settings.cutchars ?? DEFAULT_CUTCHARS;
  const view = vt.row(row, new RowView());
  const kindAt = (col: number): string => {
    const text = vt.textOf(view.content(view.content(col) === WIDE_TAIL ? col - 1 : col));
    return text.trim() === "" ? "blank" : cutchars.includes(text) ? "delimiter" : "word";
  };
  const width = () => view.flags & ROW_WRAPPED ? view.textLength(vt.cols) : vt.cols;
  const start = Math.min(col, width() - 1);
  const kind = kindAt(start);

  const end: Position = { row, col: start };
  for (;;) {
    const limit = width();
    while (end.col < limit && kindAt(end.col) === kind) end.col++;
    if (end.col < limit || !(view.flags & ROW_WRAPPED) || end.row === vt.rows - 1) break;
    vt.row(end.row + 1, view);
    if (kindAt(0) !== kind) break;
    end.row++;
    end.col = 0;
  }

  const begin: Position = { row, col: start };
  vt.row(row, view);
  for (;;) {
    while (begin.col > 0 && kindAt(begin.col - 1) === kind) begin.col--;
    if (begin.col > 0 || !(vt.row(begin.row - 1, view).flags & ROW_WRAPPED)) break;
    if (kindAt(width() - 1) !== kind) break;
    begin.row--;
    begin.col = width();
  }
  return { begin, end };
}
