// Marks that stay in the cells, and that can be taken back when their text is edited.

import type { Rendition, Terminal } from "dxvt";
import { applyMarks, type Mark } from "../cells.ts";

/** A custom rendition bit for each extension, so that none takes back another's marks. */
export const OWN_BIT = { matcher: 16, urlSelect: 8, markUrls: 4 };

/** Output in ever new colours must not fill the memory. Marks in the oldest then stay for good. */
const MAX_REMEMBERED = 4096;

/** Sets a flag in each cell that it changes, and remembers what such a cell looked like before. */
export class Restyler {
  readonly #term: Terminal;
  readonly #flag: number;
  /** Cells move as lines scroll and rewrap, so this goes by look; of two alike, the later counts. */
  readonly #originals = new Map<Rendition, Rendition>();

  constructor(term: Terminal, flag: number) {
    this.#term = term;
    this.#flag = flag;
  }

  /** Makes `marks` the only ones in the rows `first` to `last`. */
  replace(marks: readonly Mark[], first: number, last: number): void {
    for (let row = first; row <= last && this.#originals.size > 0; row++) this.#restore(row);
    const flagged = marks.map(([span, restyle]): Mark => [span, (was) => this.#mark(was, restyle)]);
    applyMarks(this.#term, flagged, first, last);
  }

  #original(rendition: Rendition): Rendition {
    return this.#originals.get(rendition) ?? rendition;
  }

  #restore(row: number): void {
    const renditions = this.#term.rowRend(row);
    if (!renditions.some((rendition) => rendition & this.#flag)) return;
    this.#term.setRowRend(row, renditions.map((rendition) => this.#original(rendition)));
  }

  #mark(rendition: Rendition, restyle: Mark[1]): Rendition {
    const restyled = restyle(rendition);
    if (restyled === rendition) return rendition;
    const originals = this.#originals;
    originals.set(restyled | this.#flag, this.#original(rendition));
    if (originals.size > MAX_REMEMBERED) originals.delete(originals.keys().next().value!);
    return restyled | this.#flag;
  }
}
