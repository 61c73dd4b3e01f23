// Packs what commands print straight from their bytes into scrollback records: text, tabs, SGR, an
// EL with nothing to erase, and CR LF. It stops before a row that has anything else.

import type { Emulator } from "../emulator.ts";
import { EXTRA_MASK, SPACE } from "../grid/cell.ts";
import {
  addRun,
  closePlainRecord,
  closeRecord,
  maxRecordWords,
  recordCapacity,
  TEXT_START,
} from "../grid/record.ts";
import { ROW_PADDED, ROW_STYLED, ROW_UNICODE, ROW_WRAPPED } from "../grid/row.ts";
import { selectGraphicRendition } from "../handlers/rendition.ts";
import { MAX_COLUMNS } from "../limits.ts";
import type { Parameters } from "../parser/parameters.ts";
import { AFTER_ASCII, GRAPHEME_START } from "../unicode/mod.ts";
import { decodeRun, run } from "./utf8_runs.ts";

// All terminals share these, as no hook runs while they are in use. V8 then knows their addresses.
/** The rows of the last `packLines`. */
export const records: Int32Array = new Int32Array(2 * maxRecordWords(MAX_COLUMNS));
/** Where each of them starts. */
export const starts: Int32Array = new Int32Array(4096);
const recordBytes = new DataView(records.buffer);
const runs = new Int32Array(maxRecordWords(MAX_COLUMNS));
const trial = new Int32Array(1);

const HT = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const CR_LF = CR << 8 | LF;
const ESC = 0x1b;
const DEL = 0x7f;
const SGR = 0x6d;
const EL = 0x4b;

const REFUSED = -1;

/** Packs rows, and moves the pen on past them. Gives their count, and the first byte not taken. */
export function packLines(
  vt: Emulator,
  parameters: Parameters,
  bytes: Uint8Array,
  start: number,
  end: number,
): { count: number; next: number } {
  const { pen, cols } = vt;
  const lastFour = end - 4 | 0;
  const input = new DataView(bytes.buffer, bytes.byteOffset, end);
  const room = records.length - maxRecordWords(cols);
  let next = start | 0;
  let count = 0;
  for (let at = 0; at < room && count < starts.length; count++) {
    const { fg, attrs } = pen;
    if ((fg | attrs) === 0) {
      // Equals `packRow` for plain ASCII and CR LF, at half the cost for a short line.
      const length = copyAscii(input, next, Math.min(next + cols, lastFour), 4 * (at + 1)) - next;
      if (length <= cols && next + length <= lastFour && input.getUint16(next + length) === CR_LF) {
        if (length > 0) vt.lastPrinted = bytes[next + length - 1];
        vt.grapheme = GRAPHEME_START;
        next += length + 2;
        starts[count] = at;
        at = closePlainRecord(records, at, length);
        continue;
      }
    }
    const { grapheme, lastPrinted } = vt;
    const after = packRow(vt, parameters, bytes, input, next, end, at, count);
    if (after === REFUSED) {
      pen.fg = fg;
      pen.bg = 0;
      pen.attrs = attrs;
      vt.grapheme = grapheme;
      vt.lastPrinted = lastPrinted;
      break;
    }
    next = after | 0;
    at = starts[count] + recordCapacity(records, starts[count]);
  }
  return { count, next };
}

/**
 * Copies printable ASCII to the byte `to` of the records, four at a time. Returns the index of the
 * first other byte, or one from `stop` on.
 */
function copyAscii(input: DataView, i: number, stop: number, to: number): number {
  for (; i < stop; i += 4, to += 4) {
    const four = input.getInt32(i, true);
    recordBytes.setInt32(to, four, true);
    // The lowest of these bits is in the first byte that is not printable ASCII.
    const others = (four - 0x20202020 | four + 0x01010101) & 0x80808080;
    if (others !== 0) return i + (31 - Math.clz32(others & ~(others - 1)) >> 3);
  }
  return i;
}

/** Gives each of the first `length` bytes at the word `text` a word of its own. */
function widen(text: number, length: number): void {
  while (--length >= 0) records[text + length] = recordBytes.getUint8(4 * text + length);
}

/** Whether a character that is not joined to the last one comes next. */
function startsCell(vt: Emulator, bytes: Uint8Array, i: number, end: number): boolean {
  const { grapheme, lastPrinted } = vt;
  const taken = decodeRun(vt, bytes, i, end, trial, 0, 0, 1, 1) > i || run.padded;
  vt.grapheme = grapheme;
  vt.lastPrinted = lastPrinted;
  return taken;
}

/** Packs the `index`th row at `at`. Returns the index of the byte after it. */
function packRow(
  vt: Emulator,
  parameters: Parameters,
  bytes: Uint8Array,
  input: DataView,
  i: number,
  end: number,
  at: number,
  index: number,
): number {
  const { pen, cols } = vt;
  const text = at + TEXT_START | 0;
  const lastFour = end - 4 | 0;
  let col = 0;
  let flags = 0;
  let runStart = 0;
  let runsEnd = 0;
  for (i |= 0;;) {
    if (i > lastFour) return REFUSED;
    let byte = bytes[i];
    if (byte >= SPACE && byte < DEL) {
      if (col === cols) {
        flags |= ROW_WRAPPED;
        break;
      }
      const room = cols - col;
      const stop = lastFour - i < room ? lastFour + 1 : i + room;
      const from = i;
      if (flags & ROW_UNICODE) {
        let to = text + col;
        do records[to++] = byte; while (++i < stop && (byte = bytes[i]) >= SPACE && byte < DEL);
      } else {
        i = Math.min(copyAscii(input, i, stop, 4 * text + col), stop);
      }
      col += i - from;
      vt.lastPrinted = bytes[i - 1];
      vt.grapheme = AFTER_ASCII;
    } else if (byte === ESC) {
      i = parameters.scan(bytes, i, end) + 1;
      if (i === 0) return REFUSED;
      vt.grapheme = GRAPHEME_START;
      const { fg, bg, attrs } = pen;
      if (parameters.key === SGR) {
        selectGraphicRendition(vt, parameters);
        if (pen.attrs & EXTRA_MASK) return REFUSED;
        if (col === runStart) continue;
        if ((fg | bg | attrs) !== 0) flags |= ROW_STYLED;
        runsEnd = addRun(runs, runsEnd, col - runStart, fg, bg, attrs);
        runStart = col;
      } else if (parameters.key !== EL || parameters.values[0] > 0 || bg !== 0 || col === cols) {
        return REFUSED;
      }
    } else if (byte === CR) {
      // A tty makes two of a recording's one.
      i += bytes[i + 1] === CR ? 2 : 1;
      if (bytes[i++] !== LF) return REFUSED;
      vt.grapheme = GRAPHEME_START;
      break;
    } else if (byte === HT) {
      const next = vt.tabStops.next(col, cols);
      if (next >= cols || next - col >= SPACE) return REFUSED;
      if ((pen.fg | pen.bg | pen.attrs) !== 0) {
        flags |= ROW_STYLED;
        runsEnd = addRun(runs, runsEnd, col - runStart, pen.fg, pen.bg, pen.attrs);
        runsEnd = addRun(runs, runsEnd, next - col, 0, 0, 0);
        runStart = next;
      }
      for (const marks = vt.settings.pastableTabs; col < next; col++) {
        const content = marks ? next - col : 0;
        if (flags & ROW_UNICODE) records[text + col] = content;
        else recordBytes.setUint8(4 * text + col, content);
      }
      vt.grapheme = GRAPHEME_START;
      i++;
    } else {
      if (!(flags & ROW_UNICODE)) widen(text, col);
      flags |= ROW_UNICODE;
      const from = i;
      i = decodeRun(vt, bytes, i, end, records, text, text + col, text + cols, 1) | 0;
      col = run.end - text;
      if (run.padded || col === cols && startsCell(vt, bytes, i, end)) {
        flags |= col < cols ? ROW_WRAPPED | ROW_PADDED : ROW_WRAPPED;
        break;
      }
      if (i === from) return REFUSED;
    }
  }
  // The next row would be filled with that colour.
  if (pen.bg !== 0) return REFUSED;
  if (col > runStart && (pen.fg | pen.attrs) !== 0) flags |= ROW_STYLED;
  if (flags & ROW_STYLED) runsEnd = addRun(runs, runsEnd, col - runStart, pen.fg, 0, pen.attrs);
  starts[index] = closeRecord(records, at, col, flags, runs, runsEnd);
  return i;
}
