// Logical lines, made of the row calls.

import type { Line, Terminal } from "./types/mod.d.ts";

/** The line of `l` cells on the rows `beg` to `end`, which are `ncol` wide. */
export function createLine(term: Terminal, [beg, end, l, ncol]: readonly number[]): Line {
  const forEachRow = (length: number, visit: (row: number, offset: number) => void): void => {
    for (let row = beg, offset = 0; row <= end && offset < length; row++, offset += ncol) {
      visit(row, offset);
    }
  };
  return {
    beg,
    end,
    l,
    t(...given: unknown[]) {
      if (given.length > 0) throw new TypeError("t only reads; call setT");
      let text = "";
      forEachRow(l, (row) => text += term.rowText(row));
      return text.slice(0, l);
    },
    setT(text) {
      forEachRow(text.length, (row, at) => term.setRowText(row, text.slice(at, at + ncol)));
    },
    r(...given: unknown[]) {
      if (given.length > 0) throw new TypeError("r only reads; call setR");
      const rows: number[][] = [];
      forEachRow(l, (row) => rows.push(term.rowRend(row)));
      return (rows.length === 1 ? rows[0] : rows.flat()).slice(0, l);
    },
    setR(renditions) {
      const { length } = renditions;
      forEachRow(length, (row, at) => term.setRowRend(row, renditions.slice(at, at + ncol)));
    },
    offsetOf: (row, col) => (row - beg) * ncol + col,
    coordOf(offset) {
      const rows = Math.floor(offset / ncol);
      return [beg + rows, offset - rows * ncol];
    },
  };
}
