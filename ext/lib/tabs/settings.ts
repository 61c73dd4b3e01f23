// The resources of the tab extensions, which configurations give under either one's name.

import type { Package, Rendition, Terminal } from "dxvt";
import { firstSet } from "../resource_names.ts";

/** What differs between `tabbed` and `tabbedex` when nothing is set. */
export interface TabDefaults {
  /** Each default key's action. */
  keys: Record<string, string>;
  autohide: boolean;
  newButton: boolean;
  timeouts: string;
  /** Styles and colours, by their resources' names, where they are not those of `tabbed`. */
  looks?: Record<string, string>;
}

/** The mark of a hidden tab whose last output is at least so old: one character, or a pair. */
export type Timeout = [seconds: number, mark: string];

/** Resources of third-party tab extensions that have no effect here, and what to do about each. */
const UNSUPPORTED = {
  "tabcmds.1": "bind a key to tabbedex:new_tab:-e COMMAND",
  "session": "a window starts with one tab",
  "active-fg": "use tabbar-timeouts to tell recent output from old",
  "actives-fg": "use tabbar-timeouts to tell recent output from old",
  "actived-fg": "use tabbar-timeouts to tell recent output from old",
};

/** A rendition numbers the palette from 2, after the default foreground and background. */
export const FIRST_PALETTE_COLOR = 2;

const STYLES = {
  "bold": "RS_Bold",
  "italic": "RS_Italic",
  "blink": "RS_Blink",
  "reverse-video": "RS_RVid",
  "underline": "RS_Uline",
} as const;

/** Reads `SECONDS:MARK:SECONDS:MARK…`, or the same with blanks. The youngest comes first. */
export function parseTimeouts(text: string): Timeout[] | undefined {
  const entry = /(\d*\.?\d+)(?::|\s+)(\S\S??)(?::|\s+|$)/gu;
  if (text.replace(entry, "") !== "") return undefined;
  return [...text.matchAll(entry)].map(([, seconds, mark]): Timeout => [Number(seconds), mark])
    .sort((a, b) => a[0] - b[0]);
}

/** Reads the resources. A bad value warns, and counts as unset. */
export class TabSettings {
  readonly #term: Terminal;
  readonly #dxvt: Package;
  readonly defaults: TabDefaults;
  /** By the start of their resources' names. */
  readonly styles: Record<"tabbar" | "tab" | "title" | "bell" | "bell-tab", Rendition>;
  readonly timeouts: Timeout[];
  readonly bellSeconds: number;
  /** A colour given by name takes the next of these in the bar's palette: dim blues, seldom asked for. */
  #spareColor = 17;

  constructor(term: Terminal, dxvt: Package, defaults: TabDefaults) {
    this.#term = term;
    this.#dxvt = dxvt;
    this.defaults = defaults;
    for (const [name, advice] of Object.entries(UNSUPPORTED)) {
      if (this.text(name)) dxvt.warn(`${this.#fullName(name)} is not supported: ${advice}`);
    }
    const palette = (fg: number, bg: number): Rendition =>
      dxvt.SET_COLOR(dxvt.DEFAULT_RSTYLE, fg + FIRST_PALETTE_COLOR, bg + FIRST_PALETTE_COLOR);
    const [tabbar, tab] = [this.#look("tabbar", palette(3, 0)), this.#look("tab", palette(0, 1))];
    this.styles = {
      tabbar,
      tab,
      "title": this.#look("title", tab),
      "bell": this.#look("bell", tabbar),
      "bell-tab": this.#look("bell-tab", tab),
    };
    this.timeouts = this.#parse("tabbar-timeouts", "a list such as 16:.:4:+", parseTimeouts) ??
      parseTimeouts(defaults.timeouts)!;
    const seconds = (text: string) => parseFloat(text) >= 0 ? parseFloat(text) : undefined;
    this.bellSeconds = this.#parse("bell-timeout", "a number of seconds", seconds) ?? 1;
  }

  text(name: string): string | undefined {
    return this.#term.xResource(this.#fullName(name));
  }

  flag(name: string): boolean | undefined {
    // `URxvt*title: Terminal` reaches `tabbed.title` too, but is meant for the window.
    if (name === "title" && this.text(name) === this.#term.xResource(name)) return undefined;
    return this.#term.xResourceBoolean(this.#fullName(name));
  }

  /** `usual`, with the styles and colours of the resources PART-fg and PART-bg. */
  #look(part: string, usual: Rendition): Rendition {
    const dxvt = this.#dxvt;
    const read = (layer: "fg" | "bg", usual: Rendition): Rendition => {
      const parse = (text: string): Rendition | undefined => {
        const words: string[] = text.replace(/\s+!.*/s, "").match(/\S+/g) ?? [];
        let look = usual;
        while (Object.hasOwn(STYLES, words[0])) {
          look |= dxvt[STYLES[words.shift() as keyof typeof STYLES]];
        }
        if (words.length === 0) return look;
        const color = this.#color(words.join(" "));
        if (color === undefined) return undefined;
        return layer === "fg" ? dxvt.SET_FGCOLOR(look, color) : dxvt.SET_BGCOLOR(look, color);
      };
      const name = `${part}-${layer}`;
      return this.#parse(name, "a colour, or an index from -2 to 255", parse) ??
        parse(this.defaults.looks?.[name] ?? "") ?? usual;
    };
    return read("bg", read("fg", usual));
  }

  /** The default keys that the user has left on. */
  keys(): [key: string, action: string][] {
    if (this.flag("no-tabbedex-keys")) return [];
    const newTab = this.flag("disable-shift-down") ? "C-S-N" : "S-Down";
    return Object.entries(this.defaults.keys)
      .map(([key, action]) => [key === "S-Down" ? newTab : key, action]);
  }

  /** A colour, numbered as in a rendition. */
  #color(text: string): number | undefined {
    if (/^-?\d+$/.test(text)) {
      return +text >= -FIRST_PALETTE_COLOR && +text <= 255
        ? +text + FIRST_PALETTE_COLOR
        : undefined;
    }
    try {
      this.#term.setResource(`color${this.#spareColor}`, text);
      return this.#spareColor++ + FIRST_PALETTE_COLOR;
    } catch {
      return undefined;
    }
  }

  #parse<T>(name: string, kind: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(name);
    if (!text) return undefined;
    const value = parse(text);
    if (value === undefined) this.#dxvt.warn(`${this.#fullName(name)}: "${text}" is not ${kind}`);
    return value;
  }

  /** Under the first of the extension's names that has it. */
  #fullName(name: string): string {
    const names = [this.#dxvt.name, "tabbed", "tabbedex"].map((prefix) => `${prefix}.${name}`);
    if (/^tab(bar)?-[fb]g$/.test(name)) names.push(name);
    return firstSet(this.#term, ...names);
  }
}
