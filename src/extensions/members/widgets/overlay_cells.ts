// The cells of an overlay.

import * as vt from "../../../vt/mod.ts";
import { CellCodec, textWidth } from "../../session/cell_codec.ts";
import { RS_RVid } from "../../api/rendition_bits.ts";
import { RenditionTable } from "../../session/rendition_table.ts";
import type { Overlay } from "../../../render/mod.ts";

/** What gives cell text and renditions their meaning. */
export interface Tables {
  readonly cells: CellCodec;
  readonly renditions: RenditionTable;
}

/** An overlay's place, and the size of its inside. */
export interface OverlayArea {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** No window is this many cells wide or high. */
const MAX_TEXT_SIZE = 500;

/** A box of cells, with or without a frame. */
export class OverlayCells implements Overlay {
  readonly col: number;
  readonly row: number;
  readonly cols: number;
  readonly rows: number;
  readonly cells: Int32Array;
  readonly border: vt.Pen | undefined;
  readonly #emulator: vt.Emulator;

  constructor(
    emulator: vt.Emulator,
    { renditions }: Tables,
    { x, y, width, height }: OverlayArea,
    rendition: number,
    framed: boolean,
  ) {
    this.#emulator = emulator;
    this.col = x;
    this.row = y;
    this.cols = width;
    this.rows = height;
    this.cells = new Int32Array(width * height * vt.CELL_WORDS);
    renditions.paint(emulator, Array(width * height).fill(rendition), this.cells, 0);
    this.border = framed ? new vt.Pen() : undefined;
    if (this.border) renditions.write(emulator, rendition, this.border);
  }

  /** Puts cell text in the box. What does not fit is left out. */
  set(tables: Tables, x: number, y: number, text: string, renditions: number[] = []): void {
    const skipped = Math.max(0, -x);
    const count = this.cols - x - skipped;
    if (y < 0 || y >= this.rows || count <= 0) return;
    const start = y * this.cols * vt.CELL_WORDS;
    const offset = start + (x + skipped) * vt.CELL_WORDS;
    const styles = renditions.slice(skipped, skipped + count);
    tables.cells.write(this.#emulator, text.slice(skipped), this.cells, offset, count);
    tables.renditions.paint(this.#emulator, styles, this.cells, offset);
    this.#blankHalves(start, start + this.cols * vt.CELL_WORDS);
  }

  /** Blanks what is left of wide characters that were partly overwritten. */
  #blankHalves(start: number, end: number): void {
    const { cells } = this;
    for (let at = start; at < end; at += vt.CELL_WORDS) {
      if (cells[at] & vt.WIDE && cells[at + vt.CELL_WORDS] === vt.WIDE_TAIL) at += vt.CELL_WORDS;
      else if (cells[at] & (vt.WIDE | vt.WIDE_TAIL)) cells[at] = 0;
    }
  }
}

/** A framed box that just holds an ordinary string of lines. */
export function textOverlay(emulator: vt.Emulator, x: number, y: number, text: string) {
  const tables = { cells: new CellCodec(), renditions: new RenditionTable() };
  const lines = text.replace(/\n$/, "").split("\n", MAX_TEXT_SIZE);
  const width = Math.min(Math.max(...lines.map(textWidth)), MAX_TEXT_SIZE);
  const area = { x, y, width, height: lines.length };
  const overlay = new OverlayCells(emulator, tables, area, RS_RVid, true);
  lines.forEach((line, row) => overlay.set(tables, 0, row, line));
  return overlay;
}
