// The tab bar: the first row of a terminal that runs no program.

import type { Package, Rendition, Terminal, Timer } from "dxvt";
import { type Activity, markOf } from "./activity.ts";
import { type Button, layOutTabs, targetAt } from "./layout.ts";
import { FIRST_PALETTE_COLOR, type TabSettings, type Timeout } from "./settings.ts";

/** The terminal's own settings that `URxvt.tabbed.NAME` changes for the bar alone. */
const LOOKS = [
  ...["font", "boldFont", "letterSpace", "lineSpace", "background", "foreground"],
  ...Array.from({ length: 16 }, (_, index) => `color${index}`),
];

/** What the bar knows of a tab. */
export interface BarTab {
  title: string;
  /** Given by the user. It takes the title's place, and shows even where titles do not. */
  name?: string;
  activity: Activity;
}

/** Draws the bar, and knows what lies under a click. Make it before the window is made. */
export class Bar {
  readonly #term: Terminal;
  readonly #dxvt: Package;
  readonly #styles: TabSettings["styles"];
  readonly #newButton: boolean;
  readonly #titles: boolean;
  readonly #numbers: boolean;
  readonly #timeouts: Timeout[];
  readonly #bellSeconds: number;
  readonly #timer: Timer;
  #buttons: Button[] = [];

  constructor(term: Terminal, dxvt: Package, settings: TabSettings) {
    this.#term = term;
    this.#dxvt = dxvt;
    this.#styles = settings.styles;
    this.#newButton = settings.flag("new-button") ?? settings.defaults.newButton;
    this.#titles = settings.flag("title") ?? true;
    this.#numbers = settings.flag("tab-numbers") ?? true;
    this.#timeouts = settings.timeouts;
    this.#bellSeconds = settings.bellSeconds;
    this.#timer = dxvt.timer().stop();

    // The few pixels to the right of the last column belong to the bar too.
    const background = dxvt.GET_BASEBG(settings.styles.tabbar) - FIRST_PALETTE_COLOR;
    if (background >= 0) term.setResource("background", String(background));
    for (const name of LOOKS) {
      const value = settings.text(name);
      if (value) term.setResource(name, value);
    }
    term.setResource("internalBorder", "0");
    term.setResource("saveLines", "0");
    term.setResource("fading", undefined);
    term.setOption("scrollBar", false);
    term.on("start", () => term.cmdParse("\x1b[?25l"));
  }

  /** Shows `tabs`, and goes on showing them as their marks age. */
  draw(tabs: readonly BarTab[], current: number): void {
    const term = this.#term;
    const now = this.#dxvt.NOW;
    const bellEnd = (tabs[current].activity.bellAt ?? -Infinity) + this.#bellSeconds;
    const ringing = now < bellEnd;
    const marks = tabs.map(({ activity }, index) =>
      index === current
        ? { mark: "", until: ringing ? bellEnd : Infinity }
        : markOf(activity, this.#timeouts, now)
    );
    const labels = tabs.map(({ name, title }, index) => ({
      title: term.specialEncode(name ?? (this.#titles ? title : "")),
      mark: term.specialEncode([...marks[index].mark][0] ?? ""),
      endMark: term.specialEncode([...marks[index].mark][1] ?? ""),
      numbered: this.#numbers,
    }));
    const columns = term.ncol;
    this.#buttons = layOutTabs(labels, current, columns, this.#newButton);
    const styles = this.#styles;
    const styleOf = ({ target, isTitle }: Button): Rendition => {
      if (typeof target !== "number") return target === "new" ? styles.tab : styles.tabbar;
      if (target === current) return styles[isTitle ? "title" : ringing ? "bell-tab" : "tab"];
      return tabs[target].activity.bellAt === undefined ? styles.tabbar : styles.bell;
    };
    const renditions = this.#buttons.flatMap((part) => Array(part.text.length).fill(styleOf(part)));
    term.setRowText(0, this.#buttons.map(({ text }) => text).join("").padEnd(columns));
    term.setRowRend(0, Array.from({ length: columns }, (_, i) => renditions[i] ?? styles.tabbar));

    const next = Math.min(...marks.map(({ until }) => until));
    if (next === Infinity) this.#timer.stop();
    else this.#timer.cb(() => this.draw(tabs, current)).start(next);
  }

  /** What a click in a column means. */
  targetAt(column: number): Button["target"] {
    return targetAt(this.#buttons, column);
  }
}
