// Spares a loop over many rows its round trips. What is read holds until the extension changes
// something or its code stops running, since until then the terminal waits or it cannot tell.

import type { Link, MemberShape, RenditionBlock, TextBlock } from "../../api/protocol.ts";

/** Up to this many rows are asked for one by one, as most listeners want no more. */
const SINGLE_READS = 2;
/** Each block is four times the last, up to this many rows. */
const MAX_BLOCK_ROWS = 1024;

interface Row {
  readonly text: string;
  readonly length: number;
  /** As the member `line` gives it. */
  readonly line: readonly [first: number, last: number, length: number, ncol: number];
}

const FROM_ROW = new Map<string, (known: Row, row: number) => unknown>([
  ["rowText", ({ text, line }) => text.padEnd(line[3])],
  ["rowLength", ({ length }) => length],
  ["isLonger", ({ line }, row) => row < line[1]],
  ["line", ({ line }) => line],
]);

/** Equals `Array.from`, which is slow for going through an iterator. */
function arrayOf(numbers: Int32Array): number[] {
  const array = new Array<number>(numbers.length);
  for (let i = 0; i < numbers.length; i++) array[i] = numbers[i];
  return array;
}

/** One kind of thing that is known of rows, and how the loop has gone so far. */
class Rows<Known> extends Map<number, Known> {
  #misses = 0;
  #lastMiss = 0;

  /** What is known of a row, after calling `read` if it is time for a block. */
  find(row: number, read: (first: number, last: number) => void): Known | undefined {
    if (this.has(row)) return this.get(row);
    const upwards = row < this.#lastMiss;
    const more = Math.min(4 ** (++this.#misses - SINGLE_READS), MAX_BLOCK_ROWS) - 1;
    this.#lastMiss = row;
    if (more > 0) read(upwards ? row - more : row, upwards ? row : row + more);
    return this.get(row);
  }
}

/** What has been read of one terminal. */
export class ReadAhead {
  readonly terminal: number;
  readonly #ask: Link;
  readonly #values = new Map<string, unknown>();
  readonly #rows = new Rows<Row>();
  #renditions = new Rows<Int32Array>();

  constructor(terminal: number, ask: Link) {
    this.terminal = terminal;
    this.#ask = ask;
  }

  /** Calls a member that keeps the rows' text, unless its answer is known. */
  call(member: string, { kind }: MemberShape, args: unknown[]): unknown {
    if (kind === "post") this.#renditions = new Rows();
    const known = kind === "value" ? this.#values.get(member) : this.#ofRow(member, args[0]);
    if (known !== undefined) return known;
    const result = this.#ask(this.terminal, member, args);
    if (kind === "value" && typeof result !== "object") this.#values.set(member, result);
    return result;
  }

  /** Remembers a block's rows. */
  keep([first, ncol, text, shapes]: TextBlock): void {
    const texts = text.split("\n");
    this.#values.set("ncol", ncol);
    for (let index = 0, at = 0; at < shapes.length; index++, at += 4) {
      const line = [shapes[at + 1], shapes[at + 2], shapes[at + 3], ncol] as const;
      this.#rows.set(first + index, { text: texts[index], length: shapes[at], line });
    }
  }

  #ofRow(member: string, row: unknown): unknown {
    if (typeof row !== "number" || !Number.isInteger(row)) return undefined;
    if (member === "rowRend") {
      const cells = this.#renditions.find(row, (...range) => {
        const block = this.#ask(this.terminal, "rows.renditions", range) as RenditionBlock;
        const [first, ncol, all] = block;
        for (let at = 0; at < all.length; at += ncol) {
          this.#renditions.set(first + at / ncol, all.subarray(at, at + ncol));
        }
      });
      return cells && arrayOf(cells);
    }
    const answer = FROM_ROW.get(member);
    const known = answer && this.#rows.find(
      row,
      (...range) => this.keep(this.#ask(this.terminal, "rows.text", range) as TextBlock),
    );
    return known && answer(known, row);
  }
}
