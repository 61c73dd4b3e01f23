// Cells and stretches of cells.

import type { Position, Rendition, Terminal } from "dxvt";

/** The cells from `beg` up to, but without, `end`, in reading order. */
export interface Span {
  beg: Position;
  end: Position;
}

/** Negative if `a` comes before `b` in reading order, 0 if they are the same cell. */
export function compare(a: Position, b: Position): number {
  return a[0] - b[0] || a[1] - b[1];
}

/** Whether `cell` lies in `span`. */
export function covers(span: Span, cell: Position): boolean {
  return compare(span.beg, cell) <= 0 && compare(cell, span.end) < 0;
}

/** Whether cell `at` of some cell text only continues the character before it. */
export function isPadding(cells: string, at: number): boolean {
  const code = cells.charCodeAt(at);
  return code === 0xffff || (code >= 0xdc00 && code <= 0xdfff);
}

/** The first and the last row in view. */
export function rowsInView(term: Terminal): [first: number, last: number] {
  const first = term.viewStart();
  return [first, first + term.nrow - 1];
}

/** Scrolls `row` to the middle of the view, unless it is in view already. */
export function reveal(term: Terminal, row: number): void {
  const [first, last] = rowsInView(term);
  if (row < first || row > last) term.setViewStart(row - (term.nrow >> 1));
}

/** Selects `span` as the mouse would. */
export function select(term: Terminal, span: Span, time?: number, rectangular = false): void {
  term.setSelectionBeg(...span.beg);
  term.setSelectionEnd(...span.end);
  term.selectionMake(time, rectangular);
}

/** Puts `text` in the clipboard, or else in PRIMARY. */
export function copy(term: Terminal, text: string, clipboard: boolean, time?: number): void {
  term.setSelection(text, clipboard);
  term.selectionGrab(time, clipboard);
}

/** A span, and how its look changes. */
export type Mark = [span: Span, restyle: (rendition: Rendition) => Rendition];

/** Restyles what `marks` cover of the rows `first` to `last`. Gives those rows as they were. */
export function applyMarks(
  term: Terminal,
  marks: Iterable<Mark>,
  first: number,
  last: number,
): Map<number, Rendition[]> {
  const before = new Map<number, Rendition[]>();
  const after = new Map<number, Rendition[]>();
  for (const [{ beg, end }, restyle] of marks) {
    for (let row = Math.max(beg[0], first); row <= Math.min(end[0], last); row++) {
      if (!before.has(row)) before.set(row, term.rowRend(row));
      const renditions = after.get(row) ?? [...before.get(row)!];
      after.set(row, renditions);
      const stop = Math.min(row === end[0] ? end[1] : Infinity, renditions.length);
      for (let col = row === beg[0] ? beg[1] : 0; col < stop; col++) {
        renditions[col] = restyle(renditions[col]);
      }
    }
  }
  for (const [row, renditions] of after) term.setRowRend(row, renditions);
  return before;
}
