// vi's cursor motions, over the logical lines of the screen and the scrollback.

import type { Position, Terminal } from "dxvt";
import { compare, isPadding, type Span } from "./cells.ts";
import type { Direction } from "./finder.ts";
import { lineAt } from "./passage.ts";

/** A character with its combining marks, and its cells. */
interface Character extends Span {
  text: string;
}

/** A word motion gives up after this many rows with no word, rather than read a million. */
const MAX_ROWS_WALKED = 2000;

/** The cells of the character at `cell`, which may be the second half of a wide one. */
export function characterAt(term: Terminal, [row, col]: Position): Span {
  const cells = term.rowText(row);
  let end = col + 1;
  while (col > 0 && isPadding(cells, col)) col--;
  while (isPadding(cells, end)) end++;
  return { beg: [row, col], end: [row, end] };
}

/** The characters of one row. A "\n" follows those of the row that ends a line. */
function charactersOfRow(term: Terminal, row: number): Character[] {
  const cells = term.rowsText(row, row).text;
  const characters: Character[] = [];
  for (let col = 0, end = 1; col < cells.length; col = end++) {
    while (isPadding(cells, end)) end++;
    const text = term.specialDecode(cells.slice(col, end));
    characters.push({ text, beg: [row, col], end: [row, end] });
  }
  return characters;
}

/** The characters beyond `from`, going one way. */
function* walk(term: Terminal, from: Position, direction: Direction): Generator<Character> {
  const top = Math.max(term.topRow, from[0] - MAX_ROWS_WALKED);
  const bottom = Math.min(term.nrow - 1, from[0] + MAX_ROWS_WALKED);
  for (let row = from[0]; row >= top && row <= bottom; row += direction) {
    const characters = charactersOfRow(term, row);
    if (direction < 0) characters.reverse();
    yield* characters.filter(({ beg }) => compare(beg, from) * direction > 0);
  }
}

/** Like `walk`, to the end of the logical line. */
function* walkLine(term: Terminal, from: Position, direction: Direction): Generator<Character> {
  const { beg, end } = term.line(from[0]);
  for (const character of walk(term, from, direction)) {
    if (character.beg[0] < beg || character.beg[0] > end) return;
    if (character.text !== "\n") yield character;
  }
}

/** `h` and `l`: the neighbouring character in the line. */
export function neighbour(term: Terminal, from: Position, direction: Direction): Position {
  return walkLine(term, from, direction).next().value?.beg ?? from;
}

/** `f` and `F`: the nearest `wanted` in the line. */
export function findInLine(
  term: Terminal,
  from: Position,
  direction: Direction,
  wanted: string,
): Position {
  const isWanted = ({ text }: Character) => text.normalize() === wanted.normalize();
  return walkLine(term, from, direction).find(isWanted)?.beg ?? from;
}

/** `0`, `^` and `$`: the line's first character, its first that is not blank, or its last. */
export function lineEdge(term: Terminal, row: number, edge: "0" | "^" | "$"): Position {
  const { beg, end } = term.line(row);
  if (edge === "0") return [beg, 0];
  const line = lineAt(term, edge === "$" ? end : beg);
  const start = Math.max(edge === "$" ? line.text.length - 1 : line.text.search(/\S/), 0);
  return line.span({ start, end: start }).beg;
}

/** 0 for a blank. Words are runs of one other class; `big` words know only one. */
function classOf(text: string, big: boolean): number {
  if (text.trim() === "") return 0;
  return big || /^[\p{L}\p{N}_]/u.test(text) ? 1 : 2;
}

/** `w` and `W`: the start of the next word. */
export function nextWord(term: Terminal, from: Position, big: boolean): Position {
  const here = charactersOfRow(term, from[0]).find(({ beg }) => beg[1] === from[1]);
  let previous = classOf(here?.text ?? "", big);
  for (const { text, beg } of walk(term, from, 1)) {
    const kind = classOf(text, big);
    if (kind !== 0 && kind !== previous) return beg;
    previous = kind;
  }
  return from;
}

/** `e`, `E`, `b` and `B`: the far end of the nearest word in that direction. */
export function wordEdge(
  term: Terminal,
  from: Position,
  direction: Direction,
  big: boolean,
): Position {
  let edge = from;
  let word = 0;
  for (const { text, beg } of walk(term, from, direction)) {
    const kind = classOf(text, big);
    if (word !== 0 && kind !== word) break;
    word = kind;
    if (kind !== 0) edge = beg;
  }
  return edge;
}
