// Steps a terminal's fonts up and down, for font-size and resize-font.

import type { Package, Terminal } from "dxvt";
import { resizeFonts } from "./font_names.ts";
import { Notice } from "./notice.ts";

/** Font lists by resource name. A style that is derived from `font` has no entry. */
export type Fonts = Record<string, string>;

/** `font` comes last, since it decides the size of the cells and so of the window. */
const RESOURCES = ["boldFont", "italicFont", "boldItalicFont", "font"];

const SHOW_SECONDS = 4;

/** One terminal's font size. Until a key is pressed it only remembers the fonts at the start. */
export class FontSize {
  readonly #term: Terminal;
  readonly #dxvt: Package;
  #initial: Fonts = {};
  /** Bitmap sizes are uneven, so a step back undoes the last step rather than taking a new one. */
  #steps: { direction: number; from: Fonts; to: Fonts }[] = [];
  readonly #notice: Notice;
  readonly #usualStep: number;

  /** One step is `usualStep` points or pixels, unless the extension's `step` says otherwise. */
  constructor(term: Terminal, dxvt: Package, usualStep = 1) {
    this.#term = term;
    this.#dxvt = dxvt;
    this.#notice = new Notice(term, dxvt);
    this.#usualStep = usualStep;
    // A bad one is told now, and not at the first key.
    this.#stepSize();
    term.on("attach", () => void (this.#initial = this.fonts()));
  }

  /** The fonts in force. */
  fonts(): Fonts {
    const entries = RESOURCES.map((name) => [name, this.#term.resource(name)]);
    return Object.fromEntries(entries.filter(([, value]) => value));
  }

  /** Makes the fonts one step larger (1) or smaller (-1). */
  step(direction: number): void {
    const from = this.fonts();
    if (this.#steps.at(-1)?.to.font !== from.font) this.#steps = [];
    if (this.#steps.at(-1)?.direction === -direction) return this.#apply(this.#steps.pop()!.from);
    const step = direction * this.#stepSize();
    const source = {
      list: (pattern: string) => this.#term.XListFonts(pattern),
      fullName: (name: string) => this.#term.XGetFontName(name),
    };
    const to = Object.fromEntries(
      Object.entries(from).map(([name, list]) => [name, resizeFonts(list, step, source)]),
    );
    if (to.font === from.font) {
      return this.#notice.show(`This font has no ${direction > 0 ? "larger" : "smaller"} size.`);
    }
    this.#steps.push({ direction, from, to });
    this.#apply(to);
  }

  /** Goes back to the fonts that the terminal started with. */
  reset(): void {
    this.#apply(this.#initial);
  }

  /** Shows the fonts' names for a moment. */
  show(): void {
    this.#notice.show(this.fonts().font, SHOW_SECONDS);
  }

  #stepSize(): number {
    const value = this.#term.xResource("%.step");
    const step = value ? parseFloat(value) : this.#usualStep;
    if (step > 0) return step;
    const { name } = this.#dxvt;
    this.#dxvt.warn(`${name}.step: "${value}" is not a number above 0; using ${this.#usualStep}`);
    return this.#usualStep;
  }

  #apply(fonts: Fonts): void {
    for (const [name, list] of Object.entries(fonts)) {
      if (this.#term.resource(name) !== list) this.#term.setResource(name, list);
    }
  }
}
