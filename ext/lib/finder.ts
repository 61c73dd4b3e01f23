// Finds the matches of patterns on the screen and in the scrollback.

import type { Package, Position, Terminal, Timer } from "dxvt";
import { compare, type Span } from "./cells.ts";
import { Passage, type TextLine } from "./passage.ts";
import { PatternTooSlow } from "./perl/backtracker.ts";
import type { Match, Pattern } from "./perl/pattern.ts";

/** A pattern to look for. */
export interface Target {
  readonly pattern: Pattern;
  /** Called when the pattern ran out of steps on a line, whose later matches are then missed. */
  tooSlow(error: Error): void;
}

/** A match, and where it is. */
export interface Hit<T extends Target = Target> extends Span {
  readonly target: T;
  readonly line: TextLine;
  readonly match: Match;
}

/** Up, towards older lines, or down. */
export type Direction = -1 | 1;

/** Rows are read, and ruled out, this many at a time. */
const CHUNK_ROWS = 256;

/** A longer search goes on from a timer, so that keys are served meanwhile. */
const SLICE_MS = 25;

/** The matches of `target` in `text`, as far as it gets. */
export function matchesOf(target: Target, text: string): Match[] {
  const matches: Match[] = [];
  try {
    for (const match of target.pattern.matches(text)) matches.push(match);
  } catch (error) {
    if (!(error instanceof PatternTooSlow)) throw error;
    target.tooSlow(error);
  }
  return matches;
}

/** The matches in `line` that are not empty, from the left; of two at one place, the later target's first. */
export function hitsIn<T extends Target>(line: TextLine, targets: readonly T[]): Hit<T>[] {
  return targets.toReversed()
    .flatMap((target) =>
      matchesOf(target, line.text)
        .filter((match) => match.end > match.start)
        .map((match) => ({ ...line.span(match), target, line, match }))
    )
    .sort((a, b) => a.match.start - b.match.start);
}

/** The matches that show in the rows `first` to `last`. */
export function hitsInRows<T extends Target>(
  term: Terminal,
  [first, last]: [number, number],
  targets: readonly T[],
): Hit<T>[] {
  return new Passage(term, first, last).lines()
    .flatMap((line) => hitsIn(line, targets))
    .filter(({ beg, end }) => end[0] >= first && beg[0] <= last);
}

/** Searches a screen that stands still: it keeps what it has read until `forget`. */
export class Finder {
  readonly #term: Terminal;
  readonly #dxvt: Package;
  readonly #chunks = new Map<number, Passage>();
  #timer?: Timer;

  constructor(term: Terminal, dxvt: Package) {
    this.#term = term;
    this.#dxvt = dxvt;
  }

  /** Whether a search is still going on. */
  get busy(): boolean {
    return this.#timer !== undefined;
  }

  /** Stops the search that is going on. */
  cancel(): void {
    this.#timer?.stop();
    this.#timer = undefined;
  }

  /** Stops searching, and drops the text read so far. */
  forget(): void {
    this.cancel();
    this.#chunks.clear();
  }

  /** Looks for the nearest match that starts beyond `from`. Mostly `done` is called at once. */
  find<T extends Target>(
    targets: readonly T[],
    from: Position,
    direction: Direction,
    done: (hit: Hit<T> | undefined) => void,
  ): void {
    const search = this.#search(targets, from, direction);
    const runSlice = () => {
      this.cancel();
      const deadline = performance.now() + SLICE_MS;
      do {
        const step = search.next();
        if (step.done) return done(step.value);
      } while (performance.now() < deadline);
      this.#timer = this.#dxvt.timer().after(0).cb(runSlice);
    };
    runSlice();
  }

  /** Yields wherever it can be paused. */
  *#search<T extends Target>(
    targets: readonly T[],
    from: Position,
    direction: Direction,
  ): Generator<void, Hit<T> | undefined> {
    const top = this.#term.topRow;
    const bottom = this.#term.nrow - 1;
    const ordered = <Item>(items: Item[]) => direction < 0 ? items.reverse() : items;
    const startRow = Math.min(Math.max(from[0], top), bottom);
    let row = startRow - (startRow - top) % CHUNK_ROWS;
    for (; row >= top && row <= bottom; row += direction * CHUNK_ROWS) {
      const last = Math.min(row + CHUNK_ROWS - 1, bottom);
      const chunk = this.#chunks.get(row) ?? new Passage(this.#term, row, last);
      this.#chunks.set(row, chunk);
      const possible = targets.filter(({ pattern }) => pattern.candidate(chunk.text) >= 0);
      for (const line of possible.length > 0 ? ordered(chunk.lines()) : []) {
        // What starts in a neighbour's rows is left to it: a very long line is cut off here.
        const hit = ordered(hitsIn(line, possible)).find(({ beg }) =>
          beg[0] >= row && beg[0] <= last && compare(beg, from) * direction > 0
        );
        if (hit) return hit;
        yield;
      }
      yield;
    }
    return undefined;
  }
}
