// The cells that hold more than one code point. A cluster is a shorter one, or a lone character,
// with one code point added: so printing a mark makes no string.

import type { Emulator } from "../emulator.ts";
import { MAX_CLUSTER_LENGTH, MAX_CLUSTERS } from "../limits.ts";
import { CLUSTER, CODE_MASK, CONTENT, WIDE } from "./cell.ts";
import { sweep } from "./sweep.ts";

// An entry's words.
const PREFIX = 0;
const LAST = 1;
/** In UTF-16 units. */
const LENGTH = 2;
/** The next id in the same bucket; or, in a free entry, the next that is free. 0 ends both. */
const NEXT = 3;
const ENTRY_WORDS = 4;

const FIRST_CAPACITY = 16;

function unitsOf(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

/** Gives equal clusters one id, from 1 up. */
export class Clusters {
  /** Goes up when ids are freed, and so may come to mean something else. */
  generation = 0;

  readonly #vt: Emulator;
  #entries = new Int32Array(0);
  /** As many as there are entries: a power of two. */
  #buckets = new Int32Array(1);
  #free = 0;
  /** By id, for those that were asked for. */
  readonly #texts = new Map<number, string>();

  constructor(vt: Emulator) {
    this.#vt = vt;
  }

  /** The text of the id in a content word. */
  text(id: number): string {
    let text = this.#texts.get(id);
    if (text !== undefined) return text;
    if (!this.#entries[id * ENTRY_WORDS + LENGTH]) return "\ufffd";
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

  /** A content word without `WIDE`, with a code point added if there is room. */
  extend(prefix: number, last: number): number {
    const length = (prefix & CLUSTER ? this.#word(prefix, LENGTH) : unitsOf(prefix)) + unitsOf(last);
    if (length > MAX_CLUSTER_LENGTH) return prefix;
    let entries = this.#entries;
    for (let id = this.#buckets[this.#bucket(prefix, last)]; id !== 0;) {
      const at = id * ENTRY_WORDS;
      if (entries[at + PREFIX] === prefix && entries[at + LAST] === last) return CLUSTER | id;
      id = entries[at + NEXT];
    }
    if (this.#free === 0) {
      if (this.#buckets.length < MAX_CLUSTERS) this.#grow();
      else this.#collect(prefix);
      this.#relink();
      entries = this.#entries;
    }
    const id = this.#free;
    const at = id * ENTRY_WORDS;
    this.#free = entries[at + NEXT];
    entries[at + PREFIX] = prefix;
    entries[at + LAST] = last;
    entries[at + LENGTH] = length;
    this.#link(id);
    return CLUSTER | id;
  }

  #word(content: number, word: number): number {
    return this.#entries[(content & CODE_MASK) * ENTRY_WORDS + word];
  }

  #bucket(prefix: number, last: number): number {
    const hash = Math.imul(Math.imul(prefix, 0x9e3779b1) + last, 0x85ebca6b);
    return hash >>> 12 & this.#buckets.length - 1;
  }

  #link(id: number): void {
    const bucket = this.#bucket(this.#word(id, PREFIX), this.#word(id, LAST));
    this.#entries[id * ENTRY_WORDS + NEXT] = this.#buckets[bucket];
    this.#buckets[bucket] = id;
  }

  /** Puts each entry that has a length into its bucket, and the others on the free list. */
  #relink(): void {
    this.#buckets.fill(0);
    for (let id = this.#buckets.length - 1; id > 0; id--) {
      if (this.#word(id, LENGTH) > 0) this.#link(id);
      else {
        this.#entries[id * ENTRY_WORDS + NEXT] = this.#free;
        this.#free = id;
      }
    }
  }

  #grow(): void {
    const old = this.#entries;
    this.#buckets = new Int32Array(Math.max(FIRST_CAPACITY, this.#buckets.length * 2));
    this.#entries = new Int32Array(this.#buckets.length * ENTRY_WORDS);
    this.#entries.set(old);
  }

  /** A cell whose cluster is dropped keeps the longest start of it that is kept. */
  #collect(inUse: number): void {
    const kept = new Uint8Array(MAX_CLUSTERS);
    let room = MAX_CLUSTERS / 2;
    const keep = (content: number): number => {
      let part = content;
      const keeping = room > 0;
      for (; part & CLUSTER && !kept[part & CODE_MASK]; part = this.#word(part, PREFIX)) {
        if (!keeping) continue;
        kept[part & CODE_MASK] = 1;
        room--;
      }
      return keeping ? content : part | content & WIDE;
    };
    keep(inUse);
    sweep(this.#vt, CONTENT, keep);
    for (let id = 1; id < MAX_CLUSTERS; id++) {
      if (!kept[id]) this.#entries[id * ENTRY_WORDS + LENGTH] = 0;
    }
    this.#texts.clear();
    this.generation++;
  }
}
