// Opening and copying matches with the keyboard.

import type { KeyEvent, Position } from "dxvt";
import { compare, copy, reveal, rowsInView } from "../cells.ts";
import { type Direction, Finder, type Hit, hitsInRows } from "../finder.ts";
import { Mode } from "../mode.ts";
import { hitText, type Matcher, type Rule } from "./matcher.ts";

const NO_MATCH = "no match to open";

function endOfView({ term }: Matcher): Position {
  return [rowsInView(term)[1], Infinity];
}

/** Opens the last match in view. */
export function openLast(matcher: Matcher): void {
  const hit = hitsInRows(matcher.term, rowsInView(matcher.term), matcher.rules).at(-1);
  if (hit) matcher.open(hit);
  else matcher.notice.show(NO_MATCH);
}

/** Lists the last ten matches in view, and opens the one whose digit is typed. */
export function openFromList(matcher: Matcher): void {
  const { term, dxvt } = matcher;
  // Of several patterns that match at one place, the first is the one that a click opens.
  const hits = hitsInRows(term, rowsInView(term), matcher.rules)
    .filter((hit, at, all) => at === 0 || compare(hit.beg, all[at - 1].beg) !== 0)
    .reverse().slice(0, 10);
  if (hits.length === 0) return matcher.notice.show(NO_MATCH);
  const mode = new Mode(term, dxvt, {
    pausesOutput: false,
    view: () => ({ status: hits.map((hit, digit) => `${digit}  ${hitText(hit)}`) }),
    key,
  });

  function key(name: string): void {
    mode.leave();
    if (/^\d$/.test(name) && hits[Number(name)]) matcher.open(hits[Number(name)]);
  }
}

/** The mode that steps from match to match, starting at the last one. */
export class Picker {
  readonly #matcher: Matcher;
  readonly #finder: Finder;
  readonly #mode: Mode;
  readonly #autocopy: boolean;
  readonly #viewAtStart: number;
  #hit?: Hit<Rule>;

  /** With `autocopy`, each match that it reaches goes to PRIMARY. */
  constructor(matcher: Matcher, autocopy = false) {
    const { term, dxvt } = matcher;
    this.#matcher = matcher;
    this.#finder = new Finder(term, dxvt);
    this.#autocopy = autocopy;
    this.#viewAtStart = term.viewStart();
    this.#mode = new Mode(term, dxvt, {
      pausesOutput: true,
      key: (name, event) => this.#key(name, event),
      view: () => ({
        status: ["Up/Down: move   Enter: open   y: copy   Esc: leave"],
        focus: this.#hit,
      }),
      reset: () => this.#start(),
      left: () => this.#finder.forget(),
    });
    this.#start();
  }

  #start(): void {
    this.#finder.forget();
    this.#hit = undefined;
    this.#move(-1, endOfView(this.#matcher), () => {
      this.#leave();
      this.#matcher.notice.show(NO_MATCH);
    });
  }

  #move(direction: Direction, from = this.#hit?.beg, failed?: () => void): void {
    const { term, rules } = this.#matcher;
    if (!from) return;
    this.#finder.find(rules, from, direction, (hit) => {
      if (!hit) return failed?.();
      this.#hit = hit;
      if (this.#autocopy) copy(term, hitText(hit), false);
      reveal(term, hit.beg[0]);
      term.wantRefresh();
    });
  }

  #leave(): void {
    this.#mode.leave();
    this.#matcher.term.setViewStart(this.#viewAtStart);
  }

  #key(name: string, event: KeyEvent): void {
    const { term, dxvt } = this.#matcher;
    const bottom: Position = [term.nrow, 0];
    const action = term.lookupKeysym(event.keysym, event.state)?.replace(/^perl:/, "");
    if (action?.startsWith(`${dxvt.name}:select`)) {
      return this.#move(-1, undefined, () => this.#move(-1, bottom));
    }
    switch (name) {
      case "Up":
      case "k":
        return this.#move(-1);
      case "Down":
      case "j":
        return this.#move(1);
      case "Home":
      case "g":
        return this.#move(1, [term.topRow, -1]);
      case "End":
      case "G":
        return this.#move(-1, bottom);
      case "o":
        return this.#hit && this.#matcher.open(this.#hit);
      case "Return":
        this.#leave();
        return this.#hit && this.#matcher.open(this.#hit);
      case "y":
        this.#leave();
        if (!this.#hit) return;
        copy(term, hitText(this.#hit), false, event.time);
        return copy(term, hitText(this.#hit), true, event.time);
      case "Escape":
      case "q":
      case "C-c":
        return this.#leave();
    }
  }
}
