// Reads a Perl regular expression into a tree.

import { ANY, literalSet, readBracketedClass, readClassEscape } from "./character_sets.ts";
import { PerlError, Scanner, unsupported } from "./scanner.ts";

/** A test of a position, which consumes nothing. */
export enum Anchor {
  TextStart,
  TextEnd,
  LastLineEnd,
  LineStart,
  LineEnd,
  WordBoundary,
  NotWordBoundary,
}

/** One code point out of a class, which is spelt for JavaScript's `v` flag. */
export interface SetNode {
  type: "set";
  source: string;
  ignoreCase: boolean;
}

/** A part of a pattern. */
export type Node =
  | SetNode
  | { type: "anchor"; anchor: Anchor }
  | { type: "keep" }
  | { type: "sequence"; parts: Node[] }
  | { type: "choice"; parts: Node[] }
  | { type: "capture"; group: number; body: Node }
  | { type: "atomic"; body: Node }
  | { type: "look"; behind: boolean; negated: boolean; body: Node }
  | { type: "repeat"; min: number; max: number; lazy: boolean; body: Node }
  | { type: "reference"; group: number; ignoreCase: boolean };

/** A whole pattern. */
export interface Syntax {
  root: Node;
  /** How many capturing groups there are. */
  groups: number;
  names: Map<string, number>;
}

/** Far beyond any written pattern, and far below what would exhaust the call stack. */
const MAX_NESTING = 100;

const ESCAPED_ANCHORS: Record<string, Anchor> = {
  A: Anchor.TextStart,
  z: Anchor.TextEnd,
  Z: Anchor.LastLineEnd,
  b: Anchor.WordBoundary,
  B: Anchor.NotWordBoundary,
};

/** Perl's `quotemeta`: a backslash before every ASCII character that is no part of a word. */
export function quoteMeta(text: string): string {
  return text.replace(/[^\w\x80-\uffff]/g, "\\$&");
}

/** What Perl does to a pattern as a string, before its regex compiler sees it. */
function interpolate(source: string): string {
  return source.replace(/\\Q(.*?)(?:\\E|$)|\\.|\$urxvt::NOCHAR/gs, (whole, quoted?: string) => {
    if (quoted !== undefined) return quoteMeta(quoted);
    if (whole === "\\E") return "";
    // Patterns see decoded text, where the padding of wide characters simply never occurs.
    return whole[0] === "$" ? "\\x{ffff}" : whole;
  });
}

class Parser {
  readonly #scanner: Scanner;
  readonly #names = new Map<string, number>();
  #flags = "";
  #groups = 0;
  #highestReference = 0;
  #depth = 0;

  constructor(source: string, flags: string) {
    this.#scanner = new Scanner(interpolate(source));
    this.#changeFlags(flags, "");
  }

  parse(): Syntax {
    const root = this.#choice();
    if (!this.#scanner.done) throw new PerlError("a ) closes nothing");
    if (this.#highestReference > this.#groups) {
      throw new PerlError(`\\${this.#highestReference} refers to a group that does not exist`);
    }
    return { root, groups: this.#groups, names: this.#names };
  }

  #changeFlags(on: string, off: string): void {
    // `u` is how we always match, and `p` has no effect in Perl either.
    const unknown = /[^imsxnup]/.exec(on + off);
    if (unknown) unsupported(`the flag ${unknown[0]}`);
    this.#flags = [...this.#flags + on].filter((flag) => !off.includes(flag)).join("");
  }

  #has(flag: string): boolean {
    return this.#flags.includes(flag);
  }

  #set(source: string): SetNode {
    return { type: "set", source, ignoreCase: this.#has("i") };
  }

  #choice(): Node {
    const parts = [this.#sequence()];
    while (this.#scanner.skip("|")) parts.push(this.#sequence());
    return parts.length === 1 ? parts[0] : { type: "choice", parts };
  }

  #sequence(): Node {
    const parts: Node[] = [];
    for (this.#skipComments(); /^[^|)]/.test(this.#scanner.rest); this.#skipComments()) {
      const flags = this.#scanner.take(/^\(\?(\^?)([a-z]*)(?:-([a-z]*))?\)/);
      if (flags) this.#applyInlineFlags(flags);
      else parts.push(this.#quantified(this.#atom()));
    }
    return { type: "sequence", parts };
  }

  #applyInlineFlags([, reset, on, off]: RegExpExecArray): void {
    if (reset) this.#flags = "";
    this.#changeFlags(on, off ?? "");
  }

  #skipComments(): void {
    const comment = this.#has("x") ? /^(?:\s+|#.*|\(\?#[^)]*\))/ : /^\(\?#[^)]*\)/;
    while (this.#scanner.take(comment));
  }

  #quantified(body: Node): Node {
    this.#skipComments();
    const found = this.#scanner.take(/^(?:([*+?])|\{(?=,?\d)(\d*)(,?)(\d*)\})([?+]?)/);
    if (!found) return body;
    const [whole, sign, low, comma, high, manner] = found;
    const min = sign ? Number(sign === "+") : Number(low);
    const max = sign === "?" ? 1 : sign || (comma && !high) ? Infinity : Number(high || low);
    if (min > max) throw new PerlError(`the count ${whole} runs backwards`);
    const repeat: Node = { type: "repeat", min, max, lazy: manner === "?", body };
    return manner === "+" ? { type: "atomic", body: repeat } : repeat;
  }

  #atom(): Node {
    const scanner = this.#scanner;
    const variable = scanner.take(/^\$\{?[a-zA-Z_][\w:]*\}?/);
    if (variable) unsupported(`the variable ${variable[0]}`);
    const code = scanner.next();
    switch (String.fromCodePoint(code)) {
      case "(":
        return this.#group();
      case "[":
        return this.#set(readBracketedClass(scanner));
      case "\\":
        return this.#escape();
      case ".":
        return { type: "set", source: this.#has("s") ? ANY : "[^\\n]", ignoreCase: false };
      case "^":
        return { type: "anchor", anchor: this.#has("m") ? Anchor.LineStart : Anchor.TextStart };
      case "$":
        return { type: "anchor", anchor: this.#has("m") ? Anchor.LineEnd : Anchor.LastLineEnd };
      case "*":
      case "+":
      case "?":
        throw new PerlError(`the quantifier ${String.fromCodePoint(code)} follows nothing`);
      default:
        return this.#set(literalSet(code));
    }
  }

  #escape(): Node {
    const scanner = this.#scanner;
    const anchor = scanner.take(/^[AzZbB]/);
    if (anchor) return { type: "anchor", anchor: ESCAPED_ANCHORS[anchor[0]] };
    if (scanner.skip("K")) return { type: "keep" };
    if (scanner.take(/^N(?!\{[^\d,])/)) return this.#set("[^\\n]");
    if (scanner.skip("R")) return parsePattern("(?>\\r\\n|\\v)").root;
    // As in Perl, \12 is a character in octal unless that many groups came before it.
    const digits = /^[1-9]\d*/.exec(scanner.rest)?.[0];
    if (digits && Number(digits) <= Math.max(9, this.#groups)) {
      scanner.skip(digits);
      return this.#reference(digits);
    }
    const reference = scanner.take(/^(?:g(-?\d+)|[gk]\{(-?\w+)\}|k<(\w+)>|k'(\w+)')/);
    if (reference) return this.#reference(reference.slice(1).join(""));
    return this.#set(readClassEscape(scanner) ?? literalSet(scanner.escapedCharacter()));
  }

  #reference(name: string): Node {
    const number = this.#names.get(name) ?? Number(name);
    const group = number < 0 ? this.#groups + 1 + number : number;
    if (!(group > 0)) throw new PerlError(`\\g{${name}} refers to a group that does not exist`);
    this.#highestReference = Math.max(this.#highestReference, group);
    return { type: "reference", group, ignoreCase: this.#has("i") };
  }

  #group(): Node {
    if (++this.#depth > MAX_NESTING) unsupported(`nesting over ${MAX_NESTING} groups deep`);
    const outerFlags = this.#flags;
    const node = this.#groupContents();
    if (!this.#scanner.skip(")")) throw new PerlError("a ( is never closed");
    this.#flags = outerFlags;
    this.#depth--;
    return node;
  }

  #groupContents(): Node {
    const scanner = this.#scanner;
    const flags = scanner.take(/^\?(\^?)([a-z]*)(?:-([a-z]*))?:/);
    if (flags) {
      this.#applyInlineFlags(flags);
      return this.#choice();
    }
    const look = scanner.take(/^\?(<?)([=!])/);
    if (look) {
      return { type: "look", behind: !!look[1], negated: look[2] === "!", body: this.#choice() };
    }
    if (scanner.skip("?>")) return { type: "atomic", body: this.#choice() };
    const reference = scanner.take(/^\?P=(\w+)(?=\))/);
    if (reference) return this.#reference(reference[1]);
    const named = scanner.take(/^\?P?[<']([a-zA-Z_]\w*)[>']/);
    const other = named ? null : scanner.take(/^(?:\?\??[^)]?|\*\w*)/);
    if (other) unsupported(`the construct (${other[0]}…)`);
    if (!named && this.#has("n")) return this.#choice();
    const group = ++this.#groups;
    if (named) this.#names.set(named[1], group);
    return { type: "capture", group, body: this.#choice() };
  }
}

/** Parses `source` under the Perl `flags`, or throws a `PerlError`. */
export function parsePattern(source: string, flags = ""): Syntax {
  return new Parser(source, flags).parse();
}

/** The fewest and the most code points that `node` can consume. */
export function lengthRange(node: Node): [min: number, max: number] {
  switch (node.type) {
    case "set":
      return [1, 1];
    case "reference":
      return [0, Infinity];
    case "capture":
    case "atomic":
      return lengthRange(node.body);
    case "sequence":
      return node.parts.map(lengthRange).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    case "choice":
      return node.parts.map(lengthRange)
        .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
    case "repeat": {
      const [min, max] = lengthRange(node.body);
      return [min * node.min, max && node.max && max * node.max];
    }
    default:
      return [0, 0];
  }
}
