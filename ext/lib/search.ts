// An incremental search of the scrollback: the text typed so far, and the match it has reached.

import type { KeyEvent, Package, Position, Terminal } from "dxvt";
import { type Mark, reveal, rowsInView } from "./cells.ts";
import { type Direction, Finder, type Hit, hitsInRows, type Target } from "./finder.ts";
import type { Mode } from "./mode.ts";
import { quoteMeta } from "./perl/parse_pattern.ts";
import { Pattern } from "./perl/pattern.ts";
import { PerlError } from "./perl/scanner.ts";

const IGNORE_CASE = "(?i)";

/** Far more than anyone types, and it keeps a pasted megabyte out of the pattern compiler. */
const MAX_QUERY = 1000;

/** The cells of the status bar that are left to a label before the query, and the caret. */
const LABEL_WIDTH = 10;

/** One search, from the first key to the end of its mode. */
export class Search {
  /** The match that the search has reached. */
  hit?: Hit;
  readonly #term: Terminal;
  readonly #finder: Finder;
  readonly #arrived: (hit: Hit) => void;
  #query = IGNORE_CASE;
  #targets: Target[] = [];
  /** Typing searches from here again. */
  #anchor: Position;
  #direction: Direction;
  #patternRemark = "";
  #resultRemark = "";
  #whenSettled?: () => void;

  /** Searches from beyond `from`, and tells `arrived` of each match that it moves to. */
  constructor(
    term: Terminal,
    dxvt: Package,
    from: Position,
    direction: Direction,
    arrived: (hit: Hit) => void = () => {},
  ) {
    this.#term = term;
    this.#finder = new Finder(term, dxvt);
    this.#anchor = from;
    this.#direction = direction;
    this.#arrived = arrived;
    this.#finder.readAhead();
  }

  /** The query as it is being typed, and what there is to say about it. */
  get prompt(): string {
    const result = this.#finder.busy ? "searching" : this.#resultRemark;
    const remarks = [result, this.#patternRemark].filter(Boolean).join("; ");
    // Of a query too long for the bar, the end is what matters.
    const characters = [...this.#query].slice(-this.#term.ncol);
    const room = Math.max(this.#term.ncol - LABEL_WIDTH, 1);
    while (this.#term.strwidth(characters.join("")) > room) characters.shift();
    return `${characters.join("")}█${remarks && `  [${remarks}]`}`;
  }

  /** Edits the query, if that is what the key does. */
  edit(name: string, event: KeyEvent): void {
    if (name === "BackSpace" || name === "C-h") {
      this.#setQuery(this.#query.replace(/^\(\?i\)$|\P{M}?\p{M}*$/u, ""));
    } else if (name === "C-u") this.#setQuery(IGNORE_CASE);
    else if (!/^[CM]-/.test(name)) this.append(event.text);
  }

  /** Adds `text` to the query. A capital letter, unless it is part of an escape, makes case count. */
  append(text: string): void {
    const added = text.slice(0, MAX_QUERY).replace(/\p{Cc}/gu, "");
    if (added === "") return;
    const query = (this.#query + added).slice(0, MAX_QUERY);
    const capital = /\p{Lu}/u.test(query.replace(/\\[pP]\{[^}]*|\\./g, ""));
    this.#setQuery(capital ? query.replace(/^\(\?i\)/, "") : query);
  }

  /** Moves to the nearest match beyond `from`, which by default is the present match. */
  step(direction: Direction, from = this.hit?.beg ?? this.#anchor): void {
    this.#find(from, direction, "no more matches", (hit) => {
      // The match itself must be found again when the next key makes the query longer.
      this.#anchor = [hit.beg[0], hit.beg[1] - direction];
      this.#direction = direction;
    });
  }

  /** Forgets the present match, and the text too if it is `stale`. Keys then search from `from`. */
  restart(from: Position, stale: boolean): void {
    if (stale) this.#finder.forget();
    else this.#finder.cancel();
    this.hit = undefined;
    this.#anchor = from;
    this.#settle();
  }

  /** Calls `then` once the search for the keys so far has ended, which mostly is at once. */
  whenSettled(then: () => void): void {
    this.#whenSettled = then;
    if (!this.#finder.busy) this.#settle();
  }

  /** Stops looking. */
  stop(): void {
    this.#finder.forget();
  }

  /** The highlights of all the matches in view. */
  marks(mode: Mode): Mark[] {
    const hits = hitsInRows(this.#term, rowsInView(this.#term), this.#targets);
    return hits.map((hit) => [hit, mode.reversed]);
  }

  #setQuery(query: string): void {
    this.#query = query;
    this.#patternRemark = "";
    this.hit = undefined;
    const tooSlow = () => this.#patternRemark = "too slow for some lines";
    const empty = query === "" || query === IGNORE_CASE;
    this.#targets = empty ? [] : [{ pattern: this.#compile(query), tooSlow }];
    this.#find(this.#anchor, this.#direction, "not found");
    this.#term.wantRefresh();
  }

  /** Half-typed patterns are common, and `a[0` or `$HOME` is most likely meant as it stands. */
  #compile(query: string): Pattern {
    try {
      return new Pattern(query);
    } catch (error) {
      if (!(error instanceof PerlError)) throw error;
      this.#patternRemark = `as plain text: ${error.message}`;
      const [, flags, text] = /^(\(\?i\))?(.*)/s.exec(query)!;
      return new Pattern((flags ?? "") + quoteMeta(text));
    }
  }

  #find(from: Position, direction: Direction, failure: string, found?: (hit: Hit) => void): void {
    this.#resultRemark = "";
    if (this.#targets.length === 0) return this.#finder.cancel();
    this.#finder.find(this.#targets, from, direction, (hit) => {
      if (hit) {
        this.hit = hit;
        found?.(hit);
        this.#arrived(hit);
        reveal(this.#term, hit.beg[0]);
      } else this.#resultRemark = failure;
      this.#term.wantRefresh();
      this.#settle();
    });
  }

  #settle(): void {
    const then = this.#whenSettled;
    this.#whenSettled = undefined;
    then?.();
  }
}
