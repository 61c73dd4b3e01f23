// The tab bar: the first row of a terminal that runs no program.

import type { Package, Rendition, Terminal } from "dxvt";
import { type Button, layOutTabs, type TabLabel, targetAt } from "./layout.ts";

/** The terminal's own settings that `URxvt.tabbed.NAME` changes for the bar alone. */
const LOOKS = [
  ...["font", "boldFont", "letterSpace", "lineSpace", "background", "foreground"],
  ...Array.from({ length: 16 }, (_, index) => `color${index}`),
];

/** A rendition numbers the palette from 2, after the default foreground and background. */
const FIRST_PALETTE_COLOR = 2;

/** The resource's full name under the first of the extension's names that has it. */
export function tabResource(term: Terminal, name: string): string {
  const names = [`%.${name}`, `tabbed.${name}`, ...(/^tab(bar)?-/.test(name) ? [name] : [])];
  return names.find((full) => term.xResource(full) !== undefined) ?? names[0];
}

/** Draws the bar, and knows what lies under a click. Make it before the window is made. */
export class Bar {
  readonly #term: Terminal;
  readonly #plain: Rendition;
  readonly #selected: Rendition;
  readonly #newButton: boolean;
  readonly #titles: boolean;
  #buttons: Button[] = [];

  constructor(term: Terminal, dxvt: Package) {
    const color = (name: string, fallback: number): number => {
      const value = term.xResource(tabResource(term, name));
      const index = Number(value ?? fallback);
      const valid = Number.isInteger(index) && index >= -FIRST_PALETTE_COLOR && index <= 255;
      if (!valid) dxvt.warn(`${dxvt.name}.${name}: "${value}" is not a colour index from 0 to 255`);
      return (valid ? index : fallback) + FIRST_PALETTE_COLOR;
    };
    this.#term = term;
    this.#plain = dxvt.SET_COLOR(dxvt.DEFAULT_RSTYLE, color("tabbar-fg", 3), color("tabbar-bg", 0));
    this.#selected = dxvt.SET_COLOR(dxvt.DEFAULT_RSTYLE, color("tab-fg", 0), color("tab-bg", 1));
    this.#newButton = term.xResourceBoolean(tabResource(term, "new-button")) ?? true;
    this.#titles = term.xResourceBoolean(tabResource(term, "title")) ?? true;

    // The few pixels to the right of the last column belong to the bar too.
    const background = dxvt.GET_BASEBG(this.#plain) - FIRST_PALETTE_COLOR;
    if (background >= 0) term.setResource("background", String(background));
    for (const name of LOOKS) {
      const value = term.xResource(tabResource(term, name));
      if (value) term.setResource(name, value);
    }
    term.setResource("internalBorder", "0");
    term.setResource("saveLines", "0");
    term.setResource("fading", undefined);
    term.setOption("scrollBar", false);
    term.on("start", () => term.cmdParse("\x1b[?25l"));
  }

  /** A name that the user gave, unlike a title, is always shown. */
  draw(tabs: readonly (TabLabel & { name?: string })[], current: number): void {
    const term = this.#term;
    const labels = tabs.map(({ name, title, mark }) => ({
      title: term.specialEncode(name ?? (this.#titles ? title : "")),
      mark,
    }));
    const columns = term.ncol;
    this.#buttons = layOutTabs(labels, current, columns, this.#newButton);
    const renditions = this.#buttons.flatMap(({ text, target }) =>
      Array(text.length).fill(target === current || target === "new" ? this.#selected : this.#plain)
    );
    term.setRowText(0, this.#buttons.map(({ text }) => text).join("").padEnd(columns));
    term.setRowRend(0, Array.from({ length: columns }, (_, i) => renditions[i] ?? this.#plain));
  }

  /** What a click in a column means. */
  targetAt(column: number): Button["target"] {
    return targetAt(this.#buttons, column);
  }
}
