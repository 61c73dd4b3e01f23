// Perl's `tr///`.

import { PerlError, Scanner, unsupported } from "./scanner.ts";

/** Code points from `low` to `high`, both included. Ranges are never written out: they can be vast. */
type CodeRange = [low: number, high: number];

function readRanges(source: string): CodeRange[] {
  const scanner = new Scanner(source);
  const ranges: CodeRange[] = [];
  while (!scanner.done) {
    const low = scanner.character();
    const high = scanner.take(/^-(?!$)/) ? scanner.character() : low;
    if (high < low) {
      throw new PerlError(`the range ${String.fromCodePoint(low, 45, high)} runs backwards`);
    }
    ranges.push([low, high]);
  }
  return ranges;
}

function complement(ranges: CodeRange[]): CodeRange[] {
  const gaps: CodeRange[] = [];
  let next = 0;
  for (const [low, high] of [...ranges, [0x110000, 0x110000]].sort((a, b) => a[0] - b[0])) {
    if (low > next) gaps.push([next, low - 1]);
    next = Math.max(next, high + 1);
  }
  return gaps;
}

function indexOf(ranges: CodeRange[], code: number): number {
  let passed = 0;
  for (const [low, high] of ranges) {
    if (code >= low && code <= high) return passed + code - low;
    passed += high - low + 1;
  }
  return -1;
}

function codeAt(ranges: CodeRange[], index: number): number | undefined {
  for (const [low, high] of ranges) {
    if (index <= high - low) return low + index;
    index -= high - low + 1;
  }
  return undefined;
}

/** Compiles `tr/search/replace/flags`. The result gives undefined when no character was found. */
export function compileTransliteration(
  search: string,
  replace: string,
  flags: string,
): (text: string) => string | undefined {
  const unknown = /[^cds]/.exec(flags);
  if (unknown) unsupported(`the flag ${unknown[0]} of tr///`);
  const deletes = flags.includes("d");
  const from = flags.includes("c") ? complement(readRanges(search)) : readRanges(search);
  const to = replace === "" && !deletes ? from : readRanges(replace);
  return (text) => {
    let result = "";
    let found = false;
    let previous: number | undefined;
    for (const character of text) {
      const index = indexOf(from, character.codePointAt(0)!);
      if (index < 0) {
        result += character;
        previous = undefined;
        continue;
      }
      found = true;
      const code = codeAt(to, index) ?? (deletes ? undefined : to.at(-1)![1]);
      if (code === undefined || (code === previous && flags.includes("s"))) continue;
      result += String.fromCodePoint(code);
      previous = code;
    }
    return found ? result : undefined;
  };
}
