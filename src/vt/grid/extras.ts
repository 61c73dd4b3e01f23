// The links and underline colours of cells, which are too rare to be given room in every cell.

import type { Emulator } from "../emulator.ts";
import { MAX_EXTRAS, MAX_LINK_TOTAL } from "../limits.ts";
import { ATTRS, DEFAULT_COLOR, type Extra, EXTRA_MASK, EXTRA_SHIFT } from "./cell.ts";
import { sweep } from "./sweep.ts";

const NO_EXTRA: Extra = { underlineColor: DEFAULT_COLOR, link: "", linkId: "" };

interface Entry extends Extra {
  readonly key: string | number;
}

function sizeOf({ link, linkId }: Extra): number {
  return link.length + linkId.length;
}

/** Gives equal extras one id, from 1 up. */
export class Extras {
  /** Goes up when ids are freed, and so may come to mean something else. */
  generation = 0;

  readonly #vt: Emulator;
  readonly #entries: (Entry | undefined)[] = [undefined];
  readonly #ids = new Map<string | number, number>();
  readonly #free: number[] = [];
  #size = 0;

  constructor(vt: Emulator) {
    this.#vt = vt;
  }

  /** What an attribute word refers to; all defaults if it refers to nothing. */
  of(attrs: number): Extra {
    return this.#entries[attrs >>> EXTRA_SHIFT] ?? NO_EXTRA;
  }

  /** An attribute word, changed to refer to these. A link and its id hold no control character. */
  attach(attrs: number, underlineColor: number, link: string, linkId: string): number {
    if (underlineColor === DEFAULT_COLOR && link === "") return attrs & ~EXTRA_MASK;
    const onlyLink = underlineColor === DEFAULT_COLOR && linkId === "";
    const key = link === "" ? underlineColor : onlyLink ? link : `${underlineColor}\n${linkId}\n${link}`;
    const id = this.#ids.get(key) ?? this.#add({ underlineColor, link, linkId, key });
    return attrs & ~EXTRA_MASK | id << EXTRA_SHIFT;
  }

  #add(entry: Entry): number {
    if (this.#ids.size >= MAX_EXTRAS || this.#size > MAX_LINK_TOTAL) this.#collect();
    const id = this.#free.pop() ?? this.#entries.length;
    this.#entries[id] = entry;
    this.#ids.set(entry.key, id);
    this.#size += sizeOf(entry);
    return id;
  }

  #collect(): void {
    const entries = this.#entries;
    const kept = new Uint8Array(entries.length);
    this.#ids.clear();
    this.#size = this.#free.length = 0;
    const keep = (attrs: number): number => {
      const id = attrs >>> EXTRA_SHIFT;
      if (id === 0 || kept[id]) return attrs;
      const entry = entries[id];
      const full = this.#ids.size >= MAX_EXTRAS / 2 || this.#size >= MAX_LINK_TOTAL / 2;
      if (full || !entry) return attrs & ~EXTRA_MASK;
      kept[id] = 1;
      this.#ids.set(entry.key, id);
      this.#size += sizeOf(entry);
      return attrs;
    };
    const { pen, penStack, primary, alternate } = this.#vt;
    for (const held of [pen, primary.saved.pen, alternate?.saved.pen, ...penStack]) {
      if (held) held.attrs = keep(held.attrs);
    }
    sweep(this.#vt, ATTRS, keep);
    for (let id = 1; id < entries.length; id++) {
      if (kept[id]) continue;
      entries[id] = undefined;
      this.#free.push(id);
    }
    this.generation++;
  }
}
