// Finds what programs marked in the text: prompts, commands' output, and links.

import { ATTRS, CELL_WORDS, type Extra } from "./grid/cell.ts";
import { type Position, ROW_MARKS, ROW_OUTPUT, ROW_OUTPUT_END, ROW_PROMPT } from "./grid/row.ts";
import type { Rows } from "./rows.ts";

/** The cells from `begin` up to, but without, `end`. */
export interface Span {
  begin: Position;
  end: Position;
}

function findMark(vt: Rows, from: number, step: number, marks: number): number | undefined {
  for (let row = from; row >= vt.topRow && row < vt.rows; row += step) {
    if (vt.rowFlags(row) & marks) return row;
  }
}

/** The row of the nearest prompt above (-1) or below (1) a row. */
export function findPrompt(vt: Rows, row: number, direction: -1 | 1): number | undefined {
  return findMark(vt, row + direction, direction, ROW_PROMPT);
}

/** The output that a row is part of, or else the nearest above it. By default, the latest. */
export function findOutput(vt: Rows, row: number = vt.cursor.row): Span | undefined {
  let first = findMark(vt, row, -1, ROW_OUTPUT);
  // A command that printed nothing ends on the row where its output would have started.
  while (first !== undefined && vt.rowFlags(first) & ROW_OUTPUT_END) {
    first = findMark(vt, first - 1, -1, ROW_OUTPUT);
  }
  if (first === undefined) return;
  const next = findMark(vt, first + 1, 1, ROW_MARKS);
  const last = next === undefined ? Math.max(first, vt.cursor.row) : next - 1;
  return {
    begin: { row: first, col: 0 },
    end: { row: last, col: vt.row(last).textLength(vt.cols) },
  };
}

/** The OSC 8 link at a cell, with the span of its neighbours that belong to it. */
export function findLink(vt: Rows, row: number, col: number): Span & Extra | undefined {
  const extraAt = (index: number): Extra => {
    const view = vt.row(Math.floor(index / vt.cols));
    const col = index - Math.floor(index / vt.cols) * vt.cols;
    return vt.extras.of(view.cells[view.offset + col * CELL_WORDS + ATTRS]);
  };
  if (col < 0 || col >= vt.cols) return;
  let first = row * vt.cols + col;
  let last = first;
  const extra = extraAt(first);
  if (extra.link === "") return;
  const same = (other: Extra) => other.link === extra.link && other.linkId === extra.linkId;
  const top = Math.min(row, vt.viewStart) * vt.cols;
  const bottom = Math.max(row + 1, vt.viewStart + vt.rows) * vt.cols - 1;
  while (first > top && same(extraAt(first - 1))) first--;
  while (last < bottom && same(extraAt(last + 1))) last++;
  const position = (index: number, past: number): Position => {
    const row = Math.floor(index / vt.cols);
    return { row, col: index - row * vt.cols + past };
  };
  return { ...extra, begin: position(first, 0), end: position(last, 1) };
}
