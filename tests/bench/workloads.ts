// What the terminals are given to show. All but the recordings come from a seeded generator.

import { PROGRAM_NAMES, type ProgramName, record } from "./recordings.ts";

export const COLUMNS = 160;
export const ROWS = 50;

/** Output in pieces of about 64 KB, each of which ends between two sequences. */
export type Workload = Uint8Array<ArrayBuffer>[];

const CHUNK_LENGTH = 64 * 1024;
const CHUNKS = 48;

/** Gives an integer from 0 up to `limit`. */
type Random = (limit: number) => number;

/** Marsaglia's xorshift32. */
function seeded(state: number): Random {
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

function repeat(count: number, piece: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => piece(index)).join("");
}

function word(random: Random, first = 0x61, letters = 26): string {
  return repeat(1 + random(9), () => String.fromCodePoint(first + random(letters)));
}

function sentence(random: Random, length: number): string {
  let text = word(random);
  while (text.length < length) text += ` ${word(random)}`;
  return text;
}

function glyph(random: Random): string {
  return String.fromCharCode(0x21 + random(94));
}

function moveAnywhere(random: Random, room: number): string {
  return `\x1b[${1 + random(ROWS)};${1 + random(COLUMNS - room)}H`;
}

/** Joins pieces into chunks. */
function generate(piece: (random: Random) => string, prelude = ""): Workload {
  const random = seeded(0x2545f491);
  return Array.from({ length: CHUNKS }, (_, index) => {
    let text = index === 0 ? prelude : "";
    while (text.length < CHUNK_LENGTH) text += piece(random);
    return new TextEncoder().encode(text);
  });
}

function cutBeforeEscapes(recording: Uint8Array<ArrayBuffer>): Workload {
  const chunks = [];
  for (let start = 0; start < recording.length;) {
    const escape = recording.indexOf(0x1b, start + CHUNK_LENGTH);
    const end = escape < 0 ? recording.length : escape;
    chunks.push(recording.subarray(start, end));
    start = end;
  }
  return chunks;
}

/** Where a script starts and how many letters follow: Latin, Greek, symbols, kana, Han, Hangul, emoji. */
const SCRIPTS = [[0xc0, 400], [0x391, 16], [0x2190, 368], [0x3041, 86], [0x4e00, 20_000], [
  0xac00,
  11_000,
], [0x1f600, 80]];

const RECIPES = {
  "prose": () => generate((random) => `${sentence(random, 20 + random(120))}\r\n`),
  "short lines": () => generate((random) => `${random(1000)}\r\n`),
  "256 colours": () =>
    generate((random) =>
      repeat(COLUMNS - 10, () => `\x1b[38;5;${random(256)};48;5;${random(256)}m${glyph(random)}`) +
      "\x1b[m\r\n"
    ),
  "true colour": () =>
    generate((random) => {
      const colour = () => `2;${random(256)};${random(256)};${random(256)}`;
      const cell = () => `\x1b[38;${colour()};48;${colour()}m${glyph(random)}`;
      return repeat(ROWS, (row) => `\x1b[${row + 1}H${repeat(COLUMNS, cell)}`);
    }).slice(0, 12),
  "CJK and Cyrillic": () =>
    generate((random) =>
      repeat(4 + random(5), () => `${word(random, 0x4e00, 3000)} ${word(random, 0x430, 32)} `) +
      "\r\n"
    ),
  "cursor addressing": () => generate((random) => moveAnywhere(random, 10) + word(random)),
  "scroll region": () =>
    generate(
      (random) => `${sentence(random, 20 + random(120))}\r\n`,
      `\x1b[5;${ROWS - 5}r\x1b[${ROWS - 5}H`,
    ),
  "a move a cell": () => generate((random) => moveAnywhere(random, 0) + glyph(random)),
  "many characters": () =>
    generate((random) =>
      repeat(12, () => {
        const [first, count] = SCRIPTS[random(SCRIPTS.length)];
        return `${word(random, first, count)} `;
      }) + "\r\n"
    ),
};

export type WorkloadName = keyof typeof RECIPES | ProgramName;

export const WORKLOAD_NAMES = [...Object.keys(RECIPES), ...PROGRAM_NAMES] as WorkloadName[];

const made = new Map<WorkloadName, Workload>();

/** A workload, made on first use. */
export function workload(name: WorkloadName): Workload {
  if (!made.has(name)) {
    made.set(name, RECIPES[name]?.() ?? cutBeforeEscapes(record(name, COLUMNS, ROWS)));
  }
  return made.get(name)!;
}

const cooked = new Map<WorkloadName, Buffer>();

/** The start of a workload that is played over and over, with the CRs left to a cooked tty. */
export function cookedBytes(name: WorkloadName, length: number): Uint8Array {
  if (!cooked.has(name)) {
    const text = Buffer.concat(workload(name)).toString("latin1").replaceAll("\r\n", "\n");
    cooked.set(name, Buffer.from(text, "latin1"));
  }
  return Buffer.alloc(length, cooked.get(name));
}

/** Gives chunks to `consume`, over and over, until `seconds` have passed. Returns the bytes given. */
export function playFor(
  seconds: number,
  chunks: Workload,
  consume: (chunk: Workload[number]) => void,
): number {
  const end = performance.now() + seconds * 1000;
  let bytes = 0;
  for (let i = 0; performance.now() < end; i = (i + 1) % chunks.length) {
    consume(chunks[i]);
    bytes += chunks[i].length;
  }
  return bytes;
}

/** The first `count` lines of a workload that is played over and over. */
export function firstLines(name: WorkloadName, count: number): Workload {
  const chunks = workload(name);
  const result = [];
  for (let i = 0; count > 0; i = (i + 1) % chunks.length) {
    let end = 0;
    for (; count > 0 && end < chunks[i].length; count--) end = chunks[i].indexOf(0x0a, end) + 1;
    result.push(chunks[i].subarray(0, end));
  }
  return result;
}
