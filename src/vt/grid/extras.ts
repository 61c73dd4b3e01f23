// The links and underline colours of cells, which are too rare to be given room in every cell.

import { MAX_EXTRAS, MAX_LINK_TOTAL } from "../limits.ts";
import { ATTRS, DEFAULT_COLOR, type Extra, EXTRA_MASK, EXTRA_SHIFT } from "./cell.ts";
import { DATA as START, IdTable, KEY_A as COLOR, KEY_B as HASH, SIZE } from "./id_table.ts";
import { type IdHolders, sweep } from "./sweep.ts";

const NO_EXTRA: Extra = { underlineColor: DEFAULT_COLOR, link: "", linkId: "" };
/** A record's text is the link's id, this, and its target; so it is never empty. */
const SEPARATOR = "\n";

/** Gives equal extras one id. */
export class Extras {
  readonly #holders: IdHolders;
  readonly #table = new IdTable(MAX_EXTRAS);
  /** The records' texts, one after another. It starts with the text of no link. */
  #units = Uint16Array.of(SEPARATOR.charCodeAt(0));
  #used = 1;
  /** Where the next sweep copies the texts to. */
  #spare = new Uint16Array(0);
  /** By id, for those that were asked for. */
  readonly #extras = new Map<number, Extra>();

  constructor(holders: IdHolders) {
    this.#holders = holders;
  }

  /** What an attribute word refers to; all defaults if it refers to nothing. */
  of(attrs: number): Extra {
    const id = attrs >>> EXTRA_SHIFT;
    if (id === 0 || !this.#table.has(id)) return NO_EXTRA;
    let extra = this.#extras.get(id);
    if (extra) return extra;
    const start = this.#table.get(id, START);
    const units = this.#units.subarray(start, start + this.#table.get(id, SIZE));
    const [linkId, link] = (Reflect.apply(String.fromCharCode, null, units) as string).split(
      SEPARATOR,
    );
    extra = { underlineColor: this.#table.get(id, COLOR), link, linkId };
    this.#extras.set(id, extra);
    return extra;
  }

  /** The underline colour of `of(attrs)`, without making that. */
  underlineColor(attrs: number): number {
    return this.#table.get(attrs >>> EXTRA_SHIFT, COLOR);
  }

  /** An attribute word, changed to refer to these. A link and its id hold no control character. */
  attach(attrs: number, color: number, link: string, linkId: string): number {
    this.#makeRoom();
    if (link === "") return this.#intern(attrs, color, 0, 0, 1);
    const text = linkId + SEPARATOR + link;
    const start = this.#used;
    if (start + text.length > this.#units.length) {
      const old = this.#units;
      this.#units = new Uint16Array(2 * (start + text.length));
      this.#units.set(old);
    }
    let hash = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = this.#units[start + i] = text.charCodeAt(i);
      hash = Math.imul(hash ^ unit, 0x01000193) + 1 | 0;
    }
    return this.#intern(attrs, color, hash, start, text.length);
  }

  /** The pen's attribute word with another underline colour. */
  withUnderlineColor(color: number): number {
    this.#makeRoom();
    const { attrs } = this.#holders.pen;
    const id = attrs >>> EXTRA_SHIFT;
    const table = this.#table;
    const size = id === 0 ? 1 : table.get(id, SIZE);
    return this.#intern(attrs, color, table.get(id, HASH), table.get(id, START), size);
  }

  #intern(attrs: number, color: number, hash: number, start: number, size: number): number {
    if (color === DEFAULT_COLOR && size === 1) return attrs & ~EXTRA_MASK;
    const table = this.#table;
    let id = table.find(color, hash);
    while (id !== 0 && !this.#hasText(id, start, size)) id = table.find(color, hash, id);
    if (id === 0) {
      id = table.add(color, hash, size, start);
      this.#used = Math.max(this.#used, start + size);
    }
    return attrs & ~EXTRA_MASK | id << EXTRA_SHIFT;
  }

  #hasText(id: number, start: number, size: number): boolean {
    const own = this.#table.get(id, START);
    if (this.#table.get(id, SIZE) !== size) return false;
    for (let i = 0; i < size && own !== start; i++) {
      if (this.#units[own + i] !== this.#units[start + i]) return false;
    }
    return true;
  }

  #makeRoom(): void {
    if (this.#table.full || this.#used > MAX_LINK_TOTAL) this.#collect();
  }

  #collect(): void {
    const table = this.#table;
    const from = this.#units;
    // Records may share a text, and each gets its own copy.
    const size = Math.max(from.length, MAX_LINK_TOTAL);
    const to = this.#spare.length >= size ? this.#spare : new Uint16Array(size);
    const kept = new Uint8Array(MAX_EXTRAS);
    let room = MAX_EXTRAS / 2;
    let used = 1;
    to[0] = from[0];
    const keep = (attrs: number): number => {
      const id = attrs >>> EXTRA_SHIFT;
      if (id === 0 || kept[id]) return attrs;
      if (room === 0 || used > MAX_LINK_TOTAL / 2 || !table.has(id)) return attrs & ~EXTRA_MASK;
      let at = table.get(id, START);
      table.setData(id, used);
      for (const end = at + table.get(id, SIZE); at < end;) to[used++] = from[at++];
      kept[id] = 1;
      room--;
      return attrs;
    };
    const { pen, penStack, primary, alternate } = this.#holders;
    for (const held of [pen, primary.saved.pen, alternate?.saved.pen, ...penStack]) {
      if (held) held.attrs = keep(held.attrs);
    }
    sweep(this.#holders, ATTRS, EXTRA_MASK, keep);
    table.retain(kept);
    this.#extras.clear();
    this.#units = to;
    this.#spare = from;
    this.#used = used;
  }
}
