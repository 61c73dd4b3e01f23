// The packed form of a scrollback row, whose size follows its text.
//
//   header   the length in cells, and the row's flags above it
//   extent   only if ROW_STYLED: the number of style runs, and the record's capacity above it
//   text     a word a cell if ROW_UNICODE, else a byte a cell
//   runs     only if ROW_STYLED: three words each; the run's length is in the top of the first

import { ATTRS, BG, CELL_WORDS, COLOR_MASK, CONTENT, FG, unitOf } from "./cell.ts";
import { ROW_STYLED, ROW_TOUCHED, ROW_UNICODE, ROW_UNIFORM, type RowView } from "./row.ts";

const FLAGS_SHIFT = 13;
const LENGTH_MASK = (1 << FLAGS_SHIFT) - 1;
const CAPACITY_SHIFT = 16;
const RUNS_MASK = (1 << CAPACITY_SHIFT) - 1;
const RUN_WORDS = 3;
const RUN_LENGTH_SHIFT = 25;
const MAX_RUN = 127;

/** The most words that a record of so many cells can take. */
export function maxRecordWords(length: number): number {
  return 2 + length * CELL_WORDS;
}

/** A record's length in cells. */
export function recordLength(words: Int32Array, at: number): number {
  return words[at] & LENGTH_MASK;
}

/** A record's `ROW_` flags. */
export function recordFlags(words: Int32Array, at: number): number {
  return words[at] >> FLAGS_SHIFT;
}

/** Replaces the flags in `mask`, which must not be those that decide the layout. */
export function setRecordFlags(words: Int32Array, at: number, mask: number, flags: number): void {
  words[at] = words[at] & ~(mask << FLAGS_SHIFT) | flags << FLAGS_SHIFT;
}

function textWords(length: number, flags: number): number {
  return flags & ROW_UNICODE ? length : (length + 3) >> 2;
}

/** The words that a record owns. */
export function recordCapacity(words: Int32Array, at: number): number {
  const flags = recordFlags(words, at);
  if (flags & ROW_STYLED) return words[at + 1] >> CAPACITY_SHIFT;
  return 1 + textWords(recordLength(words, at), flags);
}

/** Lets a styled record own more words than it uses. */
export function setRecordCapacity(words: Int32Array, at: number, capacity: number): void {
  words[at + 1] = words[at + 1] & RUNS_MASK | capacity << CAPACITY_SHIFT;
}

/** Packs a row's cells into `words` at `start`. Returns the index after the record. */
export function packRecord(
  words: Int32Array,
  start: number,
  cells: Int32Array,
  offset: number,
  length: number,
  flags: number,
): number {
  const end = offset + length * CELL_WORDS;
  words[start] = length | (flags & ~(ROW_TOUCHED | ROW_UNIFORM)) << FLAGS_SHIFT;
  if (flags & ROW_UNIFORM) return packUniform(words, start, cells, offset);
  let to = start + (flags & ROW_STYLED ? 2 : 1);
  if (flags & ROW_UNICODE) {
    for (let at = offset; at < end; at += CELL_WORDS) words[to++] = cells[at];
  } else {
    for (let at = offset; at < end; at += 4 * CELL_WORDS) {
      words[to++] = cells[at] | cells[at + CELL_WORDS] << 8 | cells[at + 2 * CELL_WORDS] << 16 |
        cells[at + 3 * CELL_WORDS] << 24;
    }
  }
  if (!(flags & ROW_STYLED)) return to;
  let runs = 0;
  for (let at = offset; at < end; runs++) {
    const fg = cells[at + FG];
    const bg = cells[at + BG];
    const attrs = cells[at + ATTRS];
    let count = 0;
    do {
      count++;
      at += CELL_WORDS;
    } while (
      at < end && cells[at + FG] === fg && cells[at + BG] === bg && cells[at + ATTRS] === attrs &&
      count < MAX_RUN
    );
    words[to++] = fg | count << RUN_LENGTH_SHIFT;
    words[to++] = bg;
    words[to++] = attrs;
  }
  words[start + 1] = runs | (to - start) << CAPACITY_SHIFT;
  return to;
}

/** The rest of `packRecord`, for a row of which only the first cell is stored. */
function packUniform(words: Int32Array, start: number, cells: Int32Array, offset: number): number {
  const length = recordLength(words, start);
  const flags = recordFlags(words, start);
  let to = start + (flags & ROW_STYLED ? 2 : 1);
  const word = flags & ROW_UNICODE ? cells[offset] : Math.imul(cells[offset], 0x01010101);
  const end = to + textWords(length, flags);
  // Four at a time: the loop's own tests cost more than the stores.
  for (; to + 4 <= end; to += 4) {
    words[to] =
      words[to + 1] =
      words[to + 2] =
      words[to + 3] =
        word;
  }
  while (to < end) words[to++] = word;
  if (!(flags & ROW_UNICODE)) trimText(words, to, length);
  if (!(flags & ROW_STYLED)) return to;
  const last = addRun(
    words,
    to,
    length,
    cells[offset + FG],
    cells[offset + BG],
    cells[offset + ATTRS],
  );
  words[start + 1] = (last - to) / RUN_WORDS | (last - start) << CAPACITY_SHIFT;
  return last;
}

/** A record that is written piece by piece has its text this many words on, whatever its flags. */
export const TEXT_START = 2;

/** Adds `length` cells of one style to the runs that end at `to`. Returns their new end. */
export function addRun(
  runs: Int32Array,
  to: number,
  length: number,
  fg: number,
  bg: number,
  attrs: number,
): number {
  for (; length > 0; length -= MAX_RUN) {
    runs[to++] = fg | (length < MAX_RUN ? length : MAX_RUN) << RUN_LENGTH_SHIFT;
    runs[to++] = bg;
    runs[to++] = attrs;
  }
  return to;
}

/** Zeroes what lies past `length` bytes of text in their last word, which is the one before `end`. */
function trimText(words: Int32Array, end: number, length: number): void {
  if (length & 3) words[end - 1] &= -1 >>> 8 * (-length & 3);
}

/** Makes a record of the unstyled ASCII that follows the word `at`. Returns the index after it. */
export function closePlainRecord(words: Int32Array, at: number, length: number): number {
  const end = at + 1 + textWords(length, 0);
  trimText(words, end, length);
  words[at] = length;
  return end;
}

/** Makes a record of the text at `at + TEXT_START` and of its runs. Returns where that starts. */
export function closeRecord(
  words: Int32Array,
  at: number,
  length: number,
  flags: number,
  runs: Int32Array,
  runsEnd: number,
): number {
  let to = at + TEXT_START + textWords(length, flags);
  if (!(flags & ROW_UNICODE)) trimText(words, to, length);
  if (flags & ROW_STYLED) {
    for (let i = 0; i < runsEnd; i++) words[to++] = runs[i];
    words[at + 1] = runsEnd / RUN_WORDS | (to - at) << CAPACITY_SHIFT;
  } else at++;
  words[at] = length | flags << FLAGS_SHIFT;
  return at;
}

/** Unpacks a record into a blank view. */
export function unpackRecord(words: Int32Array, start: number, view: RowView): void {
  const { cells, offset } = view;
  const length = view.length = recordLength(words, start);
  const flags = view.flags = recordFlags(words, start);
  const end = offset + length * CELL_WORDS;
  let from = start + (flags & ROW_STYLED ? 2 : 1);
  if (flags & ROW_UNICODE) {
    for (let at = offset; at < end; at += CELL_WORDS) cells[at] = words[from++];
  } else {
    for (let at = offset; at < end; at += 4 * CELL_WORDS) {
      const four = words[from++];
      cells[at] = four & 0xff;
      cells[at + CELL_WORDS] = four >> 8 & 0xff;
      cells[at + 2 * CELL_WORDS] = four >> 16 & 0xff;
      cells[at + 3 * CELL_WORDS] = four >> 24;
    }
  }
  if (!(flags & ROW_STYLED)) return;
  for (let at = offset; at < end; from += RUN_WORDS) {
    const fg = words[from] & COLOR_MASK;
    const bg = words[from + 1];
    const attrs = words[from + 2];
    const runEnd = at + (words[from] >>> RUN_LENGTH_SHIFT) * CELL_WORDS;
    if ((fg | bg | attrs) === 0) at = runEnd;
    for (; at < runEnd; at += CELL_WORDS) {
      cells[at + FG] = fg;
      cells[at + BG] = bg;
      cells[at + ATTRS] = attrs;
    }
  }
}

/** The cells of a record as one unit each, as `cellText` gives them. Returns the index after them. */
export function recordUnits(
  words: Int32Array,
  start: number,
  units: Uint16Array,
  to: number,
  encode: (content: number) => number,
): number {
  const flags = recordFlags(words, start);
  const first = start + (flags & ROW_STYLED ? 2 : 1);
  let length = recordLength(words, start);
  if (flags & ROW_UNICODE) {
    while (length > 0 && words[first + length - 1] === 0) length--;
    for (let i = 0; i < length; i++) units[to + i] = unitOf(words[first + i], encode);
    return to + length;
  }
  while (length > 0 && (words[first + (length - 1 >> 2)] >> (length - 1) * 8 & 0xff) === 0) {
    length--;
  }
  for (let at = first, i = to; i < to + length; at++, i += 4) {
    let four = words[at];
    // Whichever of the four is below a space becomes one.
    const below = ~(four + 0x60606060) & 0x80808080;
    if (below !== 0) four = four & ~((below >>> 7) * 0xff) | below >>> 2;
    units[i] = four & 0xff;
    units[i + 1] = four >> 8 & 0xff;
    units[i + 2] = four >> 16 & 0xff;
    units[i + 3] = four >> 24;
  }
  return to + length;
}

/** Rewrites, last first, a record's attribute words, or its content words unless they are ASCII. */
export function mapRecordWords(
  words: Int32Array,
  start: number,
  word: typeof CONTENT | typeof ATTRS,
  mask: number,
  map: (value: number) => number,
): void {
  const flags = recordFlags(words, start);
  const text = start + (flags & ROW_STYLED ? 2 : 1);
  const runs = text + textWords(recordLength(words, start), flags);
  if (word === CONTENT && flags & ROW_UNICODE) {
    for (let at = runs - 1; at >= text; at--) if (words[at] & mask) words[at] = map(words[at]);
  } else if (word === ATTRS && flags & ROW_STYLED) {
    const end = runs + (words[start + 1] & RUNS_MASK) * RUN_WORDS;
    for (let at = end - 1; at >= runs; at -= RUN_WORDS) {
      if (words[at] & mask) words[at] = map(words[at]);
    }
  }
}
