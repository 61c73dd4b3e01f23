// Perl regular expressions that no text can make slow.

import { Backtracker } from "./backtracker.ts";
import { compilePattern, type Program } from "./compile_pattern.ts";
import { parsePattern } from "./parse_pattern.ts";
import { prefilter } from "./prefilter.ts";

/** A stretch of a string, from `start` up to but without `end`. */
export interface Range {
  start: number;
  end: number;
}

/** Where a pattern matched. */
export interface Match extends Range {
  /** The whole match, then each capturing group; undefined for one that took no part. */
  groups: (Range | undefined)[];
}

/** The text of group `group` of a match in `text`, which like Perl's `$1` may be empty. */
export function groupText(text: string, match: Match, group: number): string {
  const range = match.groups[group];
  return range ? text.slice(range.start, range.end) : "";
}

/**
 * A compiled Perl pattern.
 *
 * ```ts
 * const [first] = new Pattern("(?i)[[:alpha:]]+").matches("12 Monkeys"); // start 3, end 10
 * ```
 */
export class Pattern {
  /** How many capturing groups it has. */
  readonly groups: number;
  /** The numbers of its named groups. */
  readonly names: ReadonlyMap<string, number>;
  readonly #program: Program;
  readonly #prefilter: RegExp;

  /** Throws a `PerlError` that names the construct, if `source` cannot be translated. */
  constructor(source: string, flags = "") {
    const syntax = parsePattern(source, flags);
    this.groups = syntax.groups;
    this.names = syntax.names;
    this.#program = compilePattern(syntax);
    this.#prefilter = prefilter(syntax.root);
  }

  /**
   * Skips quickly over text that cannot match: every match at or after `from` ends at or after the
   * offset returned. It is -1 if there is no such match.
   */
  candidate(text: string, from = 0): number {
    this.#prefilter.lastIndex = from;
    return this.#prefilter.exec(text)?.index ?? -1;
  }

  /** Yields the matches as Perl's `m//g` does. Throws `PatternTooSlow` rather than run long. */
  *matches(text: string): Generator<Match, void> {
    if (this.candidate(text) < 0) return;
    const backtracker = new Backtracker(this.#program, text);
    let registers = backtracker.find(0, true);
    while (registers) {
      const groups: Match["groups"] = [];
      for (let group = 0; group <= this.groups; group++) {
        const start = registers[2 * group];
        groups.push(start < 0 ? undefined : { start, end: registers[2 * group + 1] });
      }
      const [start, end] = registers;
      yield { start, end, groups };
      registers = backtracker.find(end, start < end);
    }
  }
}
