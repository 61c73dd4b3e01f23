// The cells that hold more than one code point. A cluster is a shorter one, or a lone character,
// with one code point added: so printing a mark makes no string.

import { MAX_CLUSTER_LENGTH, MAX_CLUSTERS } from "../limits.ts";
import { CLUSTER, CODE_MASK, CONTENT, WIDE } from "./cell.ts";
import { IdTable, KEY_A as PREFIX, KEY_B as LAST, SIZE as LENGTH } from "./id_table.ts";
import { type IdHolders, sweep } from "./sweep.ts";

function unitsOf(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

/** Gives equal clusters one id. */
export class Clusters {
  readonly #holders: IdHolders;
  readonly #table = new IdTable(MAX_CLUSTERS);
  /** By id, for those that were asked for. */
  readonly #texts = new Map<number, string>();

  constructor(holders: IdHolders) {
    this.#holders = holders;
  }

  /** The text of the id in a content word. An id may mean something else after more output. */
  text(id: number): string {
    let text = this.#texts.get(id);
    if (text !== undefined) return text;
    if (!this.#table.has(id)) return "\ufffd";
    const codePoints: number[] = [];
    let content = CLUSTER | id;
    for (; content & CLUSTER; content = this.#word(content, PREFIX)) {
      codePoints.push(this.#word(content, LAST));
    }
    text = String.fromCodePoint(content, ...codePoints.reverse());
    this.#texts.set(id, text);
    return text;
  }

  /** The content word, without `WIDE`, for one cell's text. Store it before asking for another. */
  content(text: string): number {
    let content = 0;
    for (const character of text.slice(0, MAX_CLUSTER_LENGTH + 1)) {
      const codePoint = character.codePointAt(0)!;
      content = content === 0 ? codePoint : this.extend(content, codePoint);
    }
    return content;
  }

  /** Whether `extend` may have to sweep the screens, which must then hold every cluster in use. */
  get full(): boolean {
    return this.#table.full;
  }

  /** A content word without `WIDE`, with a code point added if there is room. */
  extend(prefix: number, last: number): number {
    const length = (prefix & CLUSTER ? this.#word(prefix, LENGTH) : unitsOf(prefix)) +
      unitsOf(last);
    if (length > MAX_CLUSTER_LENGTH) return prefix;
    const id = this.#table.find(prefix, last);
    if (id !== 0) return CLUSTER | id;
    if (this.#table.full) this.#collect(prefix);
    return CLUSTER | this.#table.add(prefix, last, length, 0);
  }

  #word(content: number, word: number): number {
    return this.#table.get(content & CODE_MASK, word);
  }

  /** A cell whose cluster is dropped keeps its first character, and costs later sweeps little. */
  #collect(inUse: number): void {
    const kept = new Uint8Array(MAX_CLUSTERS);
    let room = MAX_CLUSTERS / 2;
    const keep = (content: number): number => {
      let part = content;
      if (room <= 0 && !kept[content & CODE_MASK]) {
        while (part & CLUSTER) part = this.#word(part, PREFIX);
        return part | content & WIDE;
      }
      for (; part & CLUSTER && !kept[part & CODE_MASK]; part = this.#word(part, PREFIX)) {
        kept[part & CODE_MASK] = 1;
        room--;
      }
      return content;
    };
    keep(inUse);
    sweep(this.#holders, CONTENT, CLUSTER, keep);
    this.#table.retain(kept);
    this.#texts.clear();
  }
}
