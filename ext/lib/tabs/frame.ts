// The window around the tabs. To the window manager it passes for the tab that is on show.

import type { Terminal } from "dxvt";

const TITLES = ["WM_NAME", "_NET_WM_NAME", "WM_ICON_NAME", "_NET_WM_ICON_NAME"];

/** Indices into WM_NORMAL_HINTS. */
const HINT = { minWidth: 5, minHeight: 6, stepX: 9, stepY: 10, baseWidth: 15, baseHeight: 16 };

/** The urgency bit in the first number of WM_HINTS. */
const URGENT = 256;

/** Places tabs under the bar, and copies their title and size hints to the top-level window. */
export class Frame {
  readonly #term: Terminal;
  /** The bar's height in pixels; 0 while it is hidden. */
  barHeight = 0;
  #requested?: { size: number[]; before: string[] };

  constructor(term: Terminal) {
    this.#term = term;
  }

  /** Makes the window just large enough for the bar and `tab`, which still has its own hints. */
  wrap(tab: Terminal): void {
    const term = this.#term;
    const [, , hints] = tab.XGetWindowProperty(tab.parent, tab.XInternAtom("WM_NORMAL_HINTS"))!;
    const width = hints[HINT.baseWidth] + tab.width;
    const height = hints[HINT.baseHeight] + tab.height + this.barHeight;
    this.#requested = { size: [width, height], before: ["1,1", `${term.width},${term.height}`] };
    term.XResizeWindow(term.parent, width, height);
  }

  /** Asks for room for a tab of this size, which a window manager may refuse. */
  resize(width: number, height: number): void {
    this.#term.XResizeWindow(this.#term.parent, width, height + this.barHeight);
  }

  /** Until the window manager has answered `wrap`, that size, so that no program sees another. */
  #size(): number[] {
    const actual = this.#term.XGetGeometry(this.#term.parent)?.slice(2) ?? [1, 1];
    if (this.#requested?.before.includes(`${actual}`)) return this.#requested.size;
    this.#requested = undefined;
    return actual;
  }

  /** Makes `tab` fill the window below the bar. */
  fit(tab: Terminal): void {
    const [width, height] = this.#size();
    const wanted = [0, this.barHeight, width, Math.max(1, height - this.barHeight)] as const;
    if (`${tab.XGetGeometry(tab.parent)}` !== `${wanted}`) {
      tab.XMoveResizeWindow(tab.parent, ...wanted);
    }
  }

  /** Hands the window's focus on to `tab`. */
  focus(tab: Terminal): void {
    const term = this.#term;
    // The real focus lets the tab's input method work. With no window manager, though, the keys
    // follow the pointer, and nothing would ever take the focus away again.
    const managed = term.XGetWindowProperty(term.parent, term.XInternAtom("WM_STATE"));
    if (managed && term.mapped) term.XSetInputFocus(tab.parent);
    else tab.focusIn();
  }

  /** Tells `tab` that it may be somewhere else on the screen, which X does not. */
  announceMove(tab: Terminal): void {
    const [atom, type] = ["_DXVT_MOVED", "CARDINAL"].map((name) => tab.XInternAtom(name));
    tab.XChangeProperty(tab.parent, atom, type, 32, []);
  }

  /** Has the window manager resize the window by whole cells of `tab`, or else by pixels. */
  copyHints(tab: Terminal, byCells: boolean): void {
    const term = this.#term;
    const atom = term.XInternAtom("WM_NORMAL_HINTS");
    const own = term.XGetWindowProperty(term.parent, atom);
    const theirs = tab.XGetWindowProperty(tab.parent, atom);
    if (!own || !theirs) return;
    const hints = [...own[2]];
    for (const index of Object.values(HINT)) hints[index] = theirs[2][index];
    // A tab that has changed its font within the window has left its hints as they were.
    const stale = hints[HINT.stepX] !== tab.fwidth || hints[HINT.stepY] !== tab.fheight;
    if (!byCells || stale) hints[HINT.stepX] = hints[HINT.stepY] = 1;
    hints[HINT.minHeight] += this.barHeight;
    hints[HINT.baseHeight] += this.barHeight;
    if (`${hints}` !== `${own[2]}`) term.XChangeProperty(term.parent, atom, own[0], own[1], hints);
  }

  /** Gives the window the title of `tab`. */
  copyTitle(tab: Terminal): void {
    for (const atom of TITLES.map((name) => tab.XInternAtom(name))) {
      const value = tab.XGetWindowProperty(tab.parent, atom);
      if (value) this.#term.XChangeProperty(this.#term.parent, atom, ...value);
    }
  }
}

/** A terminal's title, on one line. */
export function titleOf(tab: Terminal): string {
  const value = tab.XGetWindowProperty(tab.parent, tab.XInternAtom("_NET_WM_NAME"));
  return new TextDecoder().decode(Uint8Array.from(value?.[2] ?? [])).replace(/\p{Cc}/gu, " ");
}

/** Whether a terminal asks for attention. */
export function isUrgent(tab: Terminal): boolean {
  const flags = tab.XGetWindowProperty(tab.parent, tab.XInternAtom("WM_HINTS"))?.[2][0] ?? 0;
  return (flags & URGENT) !== 0;
}
