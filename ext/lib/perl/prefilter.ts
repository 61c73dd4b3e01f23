// Finds something that every match of a pattern contains, for JavaScript's RegExp to look for.
//
// The result has no quantifier, so the native engine is safe on it, and it rules out text some
// hundred times faster than our matcher would.

import type { Node, SetNode } from "./parse_pattern.ts";

/** Classes that match one after the other. */
type Run = SetNode[];

/** Together these bound the native engine's work on each character. */
const MAX_RUN = 24;
const MAX_ALTERNATIVES = 8;

/** What is known of all the matches of a node. */
interface Outline {
  /** Every match starts with this. */
  head: Run;
  /** Every match ends with this. */
  tail: Run;
  /** Whether `head` is the whole of every match. */
  exact: boolean;
  /** Every match contains one of these. */
  needs: Run[];
}

function isLiteral(set: SetNode): boolean {
  return set.source[0] !== "[";
}

/** A guess at how seldom one of `runs` occurs: single characters are rarer than classes. */
function rarity(runs: Run[]): number {
  const weigh = (run: Run) => run.reduce((sum, set) => sum + (isLiteral(set) ? 4 : 1), 0);
  return Math.min(...runs.map(weigh));
}

function exactly(run: Run): Outline {
  return { head: run, tail: run, exact: true, needs: [run] };
}

function unknown(): Outline {
  return { ...exactly([]), exact: false };
}

function join(left: Outline, right: Outline): Outline {
  const seam = [...left.tail, ...right.head];
  const kept = seam.slice(0, MAX_RUN);
  return {
    head: left.exact ? kept : left.head,
    tail: right.exact ? seam.slice(-MAX_RUN) : right.tail,
    exact: left.exact && right.exact && seam.length <= MAX_RUN,
    needs: [left.needs, right.needs, [kept]].reduce((a, b) => rarity(b) > rarity(a) ? b : a),
  };
}

function outline(node: Node): Outline {
  switch (node.type) {
    case "set":
      return exactly([node]);
    case "capture":
    case "atomic":
      return outline(node.body);
    case "sequence":
      return node.parts.map(outline).reduce(join, exactly([]));
    case "choice": {
      const needs = node.parts.flatMap((part) => outline(part).needs);
      return needs.length > MAX_ALTERNATIVES ? unknown() : { ...unknown(), needs };
    }
    case "repeat": {
      if (node.min === 0) return unknown();
      const rounds = Math.min(node.min, MAX_RUN);
      const least = new Array<Outline>(rounds).fill(outline(node.body)).reduce(join);
      return { ...least, exact: least.exact && node.max === rounds };
    }
    case "reference":
      return unknown();
    default:
      return exactly([]);
  }
}

function spell(run: Run): string {
  return run.map(({ source, ignoreCase }) => ignoreCase ? `(?i:${source})` : source).join("");
}

/** The native engine skips fast to a single character but not to a class, so that comes first. */
function spellFromLiteral(run: Run): string {
  const literal = run.findIndex(isLiteral);
  return literal > 0 ? `${spell(run.slice(literal))}(?<=${spell(run)})` : spell(run);
}

/** A global RegExp that matches somewhere inside every match of `root`. */
export function prefilter(root: Node): RegExp {
  return new RegExp(outline(root).needs.map(spellFromLiteral).join("|"), "gv");
}
