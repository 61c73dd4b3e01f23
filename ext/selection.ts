// A double click selects the word or URL under the pointer. Each further click takes the next
// larger thing there: what quotes or brackets enclose, a shell argument, the line.
//
// Your own Perl patterns add to these. Number them from 0 with no gap; what the first capturing
// group matched is selected. If `cutchars` is set, it says where words end.
//
//     URxvt.selection.pattern-0: \\|([^|]+)\\|
//     URxvt.keysym.C-M-r: selection:rot13

//:META:DESCRIPTION:select words, URLs, quoted text and shell arguments with further clicks
//:META:PERMISSION:screen-read to read the line that you click
//:META:PERMISSION:selection to widen the selection, and to change its text
//:META:RESOURCE:%.pattern-:string:a pattern whose first group can be selected
//:META:ACTION:rot13:applies rot13 to the selected text

import type { Package, Terminal } from "dxvt";
import { onActions } from "./lib/actions.ts";
import { compare, copy } from "./lib/cells.ts";
import { matchesOf, type Target } from "./lib/finder.ts";
import { lineAt } from "./lib/passage.ts";
import type { Range } from "./lib/perl/pattern.ts";
import { numberedResources, resourceTarget } from "./lib/resources.ts";
import { rot13 } from "./lib/rot13.ts";
import { urlTarget } from "./lib/urls.ts";

/** Paths, options and `key=value` stay whole. */
const WORD_BREAKS = "\"'`;|&()<>[]{}‘’“”«»「」（）、。，│";

const OPENERS = "([{<‘“«「（";
const CLOSERS = ")]}>’”»」）";

// These are JavaScript's, and safe as such: no two of their branches start with the same character.
const QUOTED = /(?<![\w\\])(?:'[^']*'|"(?:[^"\\]|\\.)*"|`[^`]*`)/g;
const SHELL_ARGUMENT = /(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/g;

function rangesOf(text: string, pattern: RegExp): Range[] {
  return [...text.matchAll(pattern)].map((m) => ({ start: m.index, end: m.index + m[0].length }));
}

function withInside({ start, end }: Range): Range[] {
  return [{ start: start + 1, end: end - 1 }, { start, end }];
}

/** Whether `run` has one of a pair's quotes or brackets without the other, which nobody wants. */
function takesOneEnd(run: Range, pair: Range): boolean {
  return (run.start <= pair.start) !== (run.end >= pair.end);
}

function bracketed(text: string): Range[] {
  const open: number[][] = [...OPENERS].map(() => []);
  const ranges: Range[] = [];
  for (let at = 0; at < text.length; at++) {
    open[OPENERS.indexOf(text[at])]?.push(at);
    const start = open[CLOSERS.indexOf(text[at])]?.pop();
    if (start !== undefined) ranges.push({ start, end: at + 1 });
  }
  return ranges;
}

/** The word at `at`. Unless `cutchars` are given, the punctuation after it is left out. */
function wordAt(text: string, at: number, cutchars: string | undefined): Range {
  const isPart = (index: number) =>
    /\S/.test(text.charAt(index)) && !(cutchars ?? WORD_BREAKS).includes(text[index]) &&
    (cutchars !== undefined || !text.startsWith("->", index));
  let start = at;
  let end = at;
  while (isPart(end)) end++;
  while (end > at && isPart(start - 1)) start--;
  while (cutchars === undefined && end > at + 1 && ".,:!?".includes(text[end - 1])) end--;
  return { start, end };
}

/** What a click at `at` can mean, the user's patterns aside. */
function usualRanges(text: string, at: number, urls: Target, cutchars?: string): Range[] {
  const url = matchesOf(urls, text).find(({ start, end }) => start <= at && at < end);
  const pairs = [...rangesOf(text, QUOTED), ...bracketed(text)]
    .filter(({ start, end }) => start <= at && at < end);
  const runs = [...rangesOf(text, SHELL_ARGUMENT), ...rangesOf(text, /\S+/g)]
    .filter(({ start, end }) => start <= at && at < end)
    .filter((run) => !pairs.some((pair) => takesOneEnd(run, pair)));
  const ranges = [...pairs.flatMap(withInside), ...runs];
  const word = wordAt(text, at, cutchars);
  if (!url) return [word, ...ranges];
  const aroundUrl = ranges.filter(({ start, end }) => start <= url.start && end >= url.end);
  return [url, ...aroundUrl, ...cutchars === undefined ? [] : [word]];
}

export default function (term: Terminal, dxvt: Package): void {
  const targets = numberedResources(term, `${dxvt.name}.pattern-`).flatMap((resource) => {
    const target = resourceTarget(dxvt, resource);
    if (target?.pattern.groups !== 0) return target ?? [];
    dxvt.warn(`${resource.name} is ignored: it has no capturing group to select`);
    return [];
  });

  term.on("selExtend", () => {
    const mark = term.selectionMark();
    const line = lineAt(term, mark[0]);
    const at = line.offset(mark);
    const [beg, end] = [term.selectionBeg(), term.selectionEnd()];
    const selected = compare(beg, end) < 0 ? line.offset(end) - line.offset(beg) : 0;
    const [next] = [
      ...targets.flatMap((target) => matchesOf(target, line.text))
        .flatMap(({ groups }) => groups[1] ?? []),
      ...usualRanges(line.text, at, urlTarget(dxvt), term.resource("cutchars")),
    ]
      .filter(({ start, end }) => start <= at && at < end && end - start > selected)
      .sort((a, b) => (a.end - a.start) - (b.end - b.start));
    if (!next) return false;
    const span = line.span(next);
    term.setSelectionBeg(...span.beg);
    term.setSelectionEnd(...span.end);
    return true;
  });

  onActions(term, dxvt, { rot13: () => copy(term, rot13(term.selection()), false) });
}
