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

/** Some 250,000 rows, or tens of megabytes. Rows beyond those are read again for each search. */
const MAX_KEPT_CHUNKS = 1000;

/** Long enough for most searches to end within the key that began them, and too short to feel. */
const SEARCH_SLICE_MS = 25;
const READ_SLICE_MS = 4;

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

/** The matches in `line` that are not empty, from the left. At a tie, the later target is first. */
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

/** Runs a generator a slice at a time, so that keys are served in between. */
class Job {
  readonly #dxvt: Package;
  readonly #sliceMs: number;
  #timer?: Timer;

  constructor(dxvt: Package, sliceMs: number) {
    this.#dxvt = dxvt;
    this.#sliceMs = sliceMs;
  }

  get running(): boolean {
    return this.#timer !== undefined;
  }

  /** Takes the place of what was running. The first slice runs at once. */
  run<T>(steps: Iterator<unknown, T>, done?: (result: T) => void): void {
    this.stop();
    const deadline = performance.now() + this.#sliceMs;
    do {
      const step = steps.next();
      if (step.done) return done?.(step.value);
    } while (performance.now() < deadline);
    this.#timer = this.#dxvt.timer().after(0).cb(() => this.run(steps, done));
  }

  stop(): void {
    this.#timer?.stop();
    this.#timer = undefined;
  }
}

/** Searches a screen that stands still: it keeps what it has read until `forget`. */
export class Finder {
  readonly #term: Terminal;
  readonly #chunks = new Map<number, Passage>();
  readonly #searching: Job;
  readonly #reading: Job;

  constructor(term: Terminal, dxvt: Package) {
    this.#term = term;
    this.#searching = new Job(dxvt, SEARCH_SLICE_MS);
    this.#reading = new Job(dxvt, READ_SLICE_MS);
  }

  /** Whether a search is still going on. */
  get busy(): boolean {
    return this.#searching.running;
  }

  /** Stops the search that is going on. */
  cancel(): void {
    this.#searching.stop();
  }

  /** Stops all work, and drops the text read so far. */
  forget(): void {
    this.cancel();
    this.#reading.stop();
    this.#chunks.clear();
  }

  /** Reads the rows while the user reaches for the first key: that is most of a search's work. */
  readAhead(): void {
    const rows = this.#chunkRows(this.#term.nrow - 1, -1).take(MAX_KEPT_CHUNKS);
    this.#reading.run(rows.map((row) => this.#chunk(row).text));
  }

  /** Looks for the nearest match that starts beyond `from`. Mostly `done` is called at once. */
  find<T extends Target>(
    targets: readonly T[],
    from: Position,
    direction: Direction,
    done: (hit: Hit<T> | undefined) => void,
  ): void {
    this.#searching.run(this.#search(targets, from, direction), done);
  }

  /** The first rows of the chunks, from the one that holds `start`. */
  *#chunkRows(start: number, direction: Direction): Generator<number> {
    const { topRow, nrow } = this.#term;
    const inside = Math.min(Math.max(start, topRow), nrow - 1);
    let row = inside - (inside - topRow) % CHUNK_ROWS;
    for (; row >= topRow && row < nrow; row += direction * CHUNK_ROWS) yield row;
  }

  #chunk(row: number): Passage {
    const chunk = this.#chunks.get(row) ??
      new Passage(this.#term, row, Math.min(row + CHUNK_ROWS, this.#term.nrow) - 1);
    if (this.#chunks.size < MAX_KEPT_CHUNKS) this.#chunks.set(row, chunk);
    return chunk;
  }

  /** Yields wherever it can be paused. */
  *#search<T extends Target>(
    targets: readonly T[],
    from: Position,
    direction: Direction,
  ): Generator<void, Hit<T> | undefined> {
    const ordered = <Item>(items: Item[]) => direction < 0 ? items.reverse() : items;
    for (const row of this.#chunkRows(from[0], direction)) {
      const chunk = this.#chunk(row);
      const possible = targets.filter(({ pattern }) => pattern.candidate(chunk.text) >= 0);
      for (const line of possible.length > 0 ? ordered(chunk.lines()) : []) {
        // What starts in a neighbour's rows is left to it: a very long line is cut off here.
        const hit = ordered(hitsIn(line, possible)).find(({ beg }) =>
          beg[0] >= row && beg[0] < row + CHUNK_ROWS && compare(beg, from) * direction > 0
        );
        if (hit) return hit;
        yield;
      }
      yield;
    }
    return undefined;
  }
}
