// What is too rare and too large for a cell: clusters, links and underline colours.
// Cells hold ids. A table that is full drops what no cell uses, then what only old rows use.

import type { Emulator } from "../emulator.ts";
import { MAX_CLUSTER_LENGTH, MAX_CLUSTERS, MAX_EXTRAS, MAX_LINK_TOTAL } from "../limits.ts";
import {
  ATTRS,
  CLUSTER,
  CODE_MASK,
  CONTENT,
  DEFAULT_COLOR,
  type Extra,
  EXTRA_MASK,
  EXTRA_SHIFT,
  WIDE,
} from "./cell.ts";

/** Gives equal values one id, from 1 up. */
abstract class SideTable<Value> {
  /** Goes up when ids are freed, and so may come to mean something else. */
  generation = 0;

  protected readonly vt: Emulator;
  protected readonly values: (Value | undefined)[] = [undefined];
  readonly #ids = new Map<string, number>();
  readonly #free: number[] = [];
  readonly #maxCount: number;
  readonly #maxSize: number;
  #size = 0;

  constructor(vt: Emulator, maxCount: number, maxSize: number) {
    this.vt = vt;
    this.#maxCount = maxCount;
    this.#maxSize = maxSize;
  }

  /** Asks `keep` about every id in use, newest first, and removes those that it refuses. */
  protected abstract sweep(keep: (id: number) => boolean): void;

  protected intern(key: string, value: Value): number {
    let id = this.#ids.get(key);
    if (id !== undefined) return id;
    if (this.#ids.size >= this.#maxCount || this.#size + key.length > this.#maxSize) {
      this.#collect();
    }
    id = this.#free.pop() ?? this.values.length;
    this.values[id] = value;
    this.#ids.set(key, id);
    this.#size += key.length;
    return id;
  }

  /** Rewrites one word of every cell, newest first. */
  protected mapCells(word: typeof CONTENT | typeof ATTRS, map: (value: number) => number): void {
    const { screen, primary, alternate, history, damage } = this.vt;
    screen.mapWords(word, map);
    (screen === primary ? alternate : primary)?.mapWords(word, map);
    history.mapWords(word, map);
    damage.all = true;
  }

  /** Frees at least half of the table, so that the cost of a sweep is spread over many ids. */
  #collect(): void {
    const sizes = new Int32Array(this.values.length);
    for (const [key, id] of this.#ids) sizes[id] = key.length;
    const kept = new Uint8Array(this.values.length);
    let count = 0;
    this.#size = 0;
    this.sweep((id) => {
      if (!kept[id] && count < this.#maxCount / 2 && this.#size < this.#maxSize / 2) {
        kept[id] = 1;
        count++;
        this.#size += sizes[id];
      }
      return kept[id] === 1;
    });
    for (const [key, id] of this.#ids) {
      if (kept[id]) continue;
      this.#ids.delete(key);
      this.values[id] = undefined;
      this.#free.push(id);
    }
    this.generation++;
  }
}

/** The texts of cells with more than one code point. */
export class Clusters extends SideTable<string> {
  constructor(vt: Emulator) {
    super(vt, MAX_CLUSTERS, MAX_CLUSTERS * MAX_CLUSTER_LENGTH);
  }

  /** The text of the id in a content word. */
  text(id: number): string {
    return this.values[id] ?? "\ufffd";
  }

  /** The content word, without `WIDE`, for one cell's text. Store it before asking for another. */
  content(text: string): number {
    const first = text.codePointAt(0) ?? 0;
    if (text.length <= (first > 0xffff ? 2 : 1)) return first;
    const held = text.slice(0, MAX_CLUSTER_LENGTH);
    return CLUSTER | this.intern(held, held);
  }

  protected sweep(keep: (id: number) => boolean): void {
    this.mapCells(CONTENT, (content) => {
      if (!(content & CLUSTER) || keep(content & CODE_MASK)) return content;
      return content & WIDE | this.text(content & CODE_MASK).codePointAt(0)!;
    });
  }
}

const NO_EXTRA: Extra = { underlineColor: DEFAULT_COLOR, link: "", linkId: "" };

/** The links and underline colours of cells. */
export class Extras extends SideTable<Extra> {
  constructor(vt: Emulator) {
    super(vt, MAX_EXTRAS, MAX_LINK_TOTAL);
  }

  /** What an attribute word refers to; all defaults if it refers to nothing. */
  of(attrs: number): Extra {
    return this.values[attrs >>> EXTRA_SHIFT] ?? NO_EXTRA;
  }

  /** An attribute word, changed to refer to this link and underline colour. */
  attach(attrs: number, underlineColor: number, link: string, linkId: string): number {
    if (underlineColor === DEFAULT_COLOR && link === "") return attrs & ~EXTRA_MASK;
    const id = this.intern(`${underlineColor};${linkId};${link}`, { underlineColor, link, linkId });
    return attrs & ~EXTRA_MASK | id << EXTRA_SHIFT;
  }

  protected sweep(keep: (id: number) => boolean): void {
    const map = (attrs: number) =>
      attrs & EXTRA_MASK && !keep(attrs >>> EXTRA_SHIFT) ? attrs & ~EXTRA_MASK : attrs;
    const { pen, penStack, primary, alternate } = this.vt;
    for (const held of [pen, primary.saved.pen, alternate?.saved.pen, ...penStack]) {
      if (held) held.attrs = map(held.attrs);
    }
    this.mapCells(ATTRS, map);
  }
}
