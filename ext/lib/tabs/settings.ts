// The resources of the tab extensions, which configurations give under either one's name.

import type { Package, Terminal } from "dxvt";
import { firstSet } from "../resource_names.ts";

/** What differs between `tabbed` and `tabbedex` when nothing is set. */
export interface TabDefaults {
  /** Each default key's action. */
  keys: Record<string, string>;
  autohide: boolean;
  newButton: boolean;
  timeouts: string;
}

/** The mark of a hidden tab whose last output is at least so old. */
export type Timeout = [seconds: number, mark: string];

/** Resources of third-party tab extensions that have no effect here, and what to do about each. */
const UNSUPPORTED = {
  "tab-arguments": "each tab runs the window's command, in the folder of the current tab",
  "perl-ext-blacklist": "each tab loads the window's extensions",
  "tabcmds.1": "each tab runs the window's command",
  "session": "a window starts with one tab",
  "active-fg": "use tabbar-timeouts to tell recent output from old",
  "actives-fg": "use tabbar-timeouts to tell recent output from old",
  "actived-fg": "use tabbar-timeouts to tell recent output from old",
};

/** A rendition numbers the palette from 2, after the default foreground and background. */
export const FIRST_PALETTE_COLOR = 2;

/** Reads `SECONDS:MARK:SECONDS:MARK…`, or the same with blanks. The youngest comes first. */
export function parseTimeouts(text: string): Timeout[] | undefined {
  const entry = /(\d*\.?\d+)(?::|\s+)(\S)(?::|\s+|$)/gu;
  if (text.replace(entry, "") !== "") return undefined;
  return [...text.matchAll(entry)].map(([, seconds, mark]): Timeout => [Number(seconds), mark])
    .sort((a, b) => a[0] - b[0]);
}

/** Reads the resources. A bad value warns, and counts as unset. */
export class TabSettings {
  readonly #term: Terminal;
  readonly #dxvt: Package;
  readonly defaults: TabDefaults;

  constructor(term: Terminal, dxvt: Package, defaults: TabDefaults) {
    this.#term = term;
    this.#dxvt = dxvt;
    this.defaults = defaults;
    for (const [name, advice] of Object.entries(UNSUPPORTED)) {
      if (this.text(name)) dxvt.warn(`${this.#fullName(name)} is not supported: ${advice}`);
    }
  }

  text(name: string): string | undefined {
    return this.#term.xResource(this.#fullName(name));
  }

  flag(name: string): boolean | undefined {
    // `URxvt*title: Terminal` reaches `tabbed.title` too, but is meant for the window.
    if (name === "title" && this.text(name) === this.#term.xResource(name)) return undefined;
    return this.#term.xResourceBoolean(this.#fullName(name));
  }

  /** A colour, numbered as in a rendition. */
  color(name: string): number | undefined {
    return this.#parse(name, "a colour index from -2 to 255", (text) => {
      const color = Number(text) + FIRST_PALETTE_COLOR;
      return Number.isInteger(color) && color >= 0 && Number(text) <= 255 ? color : undefined;
    });
  }

  seconds(name: string): number | undefined {
    return this.#parse(name, "a number of seconds", (text) => +text >= 0 ? +text : undefined);
  }

  timeouts(): Timeout[] {
    return this.#parse("tabbar-timeouts", "a list such as 16:.:4:+", parseTimeouts) ??
      parseTimeouts(this.defaults.timeouts)!;
  }

  /** The default keys that the user has left on. */
  keys(): [key: string, action: string][] {
    if (this.flag("no-tabbedex-keys")) return [];
    const newTab = this.flag("disable-shift-down") ? "C-S-N" : "S-Down";
    return Object.entries(this.defaults.keys)
      .map(([key, action]) => [key === "S-Down" ? newTab : key, action]);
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
