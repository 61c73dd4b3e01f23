// Turns a pattern's tree into instructions for the backtracking matcher.

import { CharacterSet } from "./character_sets.ts";
import { lengthRange, type Node, type SetNode, type Syntax } from "./parse_pattern.ts";
import { unsupported } from "./scanner.ts";

/** What an instruction does with its operands `a` and `b`. */
export enum Op {
  /** Consumes one code point of `set`. */
  Consume,
  /** Tests the position against the `Anchor` a. */
  Anchor,
  /** Goes on at a; should that fail, at b. */
  Fork,
  /** Goes on at a. */
  Jump,
  /** Stores the position in register a. */
  Store,
  /** Ends group a, whose start waits in register b. */
  Close,
  /** Goes on at b if the position still equals register a: an empty round ends its loop. */
  LeaveIfEmpty,
  /** Fails unless the position equals register a. */
  Meet,
  /** Steps back by one code point. */
  Back,
  /** Consumes again what group a did; b is 1 to ignore case. */
  Reference,
  /** Runs the following instructions as a match of their own, of `Inner` kind a; goes on at b. */
  Inner,
  /** The match, or the inner match, succeeds. */
  Accept,
}

/** What becomes of an inner match. */
export enum Inner {
  Atomic,
  Look,
  NegativeLook,
}

/** One step of a `Program`. */
export interface Instruction {
  op: Op;
  a: number;
  b: number;
  set: CharacterSet | undefined;
  /** For a fork whose failure may be remembered, its number among those; else -1. */
  memo: number;
  /** The register with the start of this round of the nearest loop that can be empty, or -1. */
  round: number;
}

/** A compiled pattern. Registers 2n and 2n + 1 hold the bounds of group n. */
export interface Program {
  code: Instruction[];
  registers: number;
  /** How many forks have a `memo` number. */
  memos: number;
}

/** Counted repeats are written out, so `(x{1000}){1000}` has to be stopped somewhere. */
const MAX_SIZE = 20_000;

/** Perl's own limit. */
const MAX_LOOKBEHIND = 255;

class Compiler {
  readonly #code: Instruction[] = [];
  readonly #sets = new Map<string, CharacterSet>();
  #registers = 0;
  #size = 0;
  #round = -1;
  #innerDepth = 0;
  #memos = 0;

  compile({ root, groups }: Syntax): Program {
    this.#registers = 2 * (groups + 1);
    this.#emit(Op.Store, 0);
    this.#node(root);
    this.#emit(Op.Accept);
    // With a back reference, what follows a fork depends on more than the position.
    const memos = this.#code.some(({ op }) => op === Op.Reference) ? 0 : this.#memos;
    return { code: this.#code, registers: this.#registers, memos };
  }

  #emit(op: Op, a = 0, b = 0, set?: CharacterSet): Instruction {
    // An inner match may succeed and be run again, so having been at its forks proves nothing.
    const memo = op === Op.Fork && this.#innerDepth === 0 ? this.#memos++ : -1;
    const instruction = { op, a, b, set, memo, round: this.#round };
    this.#code.push(instruction);
    return instruction;
  }

  #fork(): Instruction {
    return this.#emit(Op.Fork, this.#code.length + 1);
  }

  #storePosition(): number {
    return this.#emit(Op.Store, this.#registers++).a;
  }

  #grow(): void {
    if (++this.#size > MAX_SIZE) unsupported(`a pattern of over ${MAX_SIZE} steps`);
  }

  #set({ source, ignoreCase }: SetNode): CharacterSet {
    const key = `${ignoreCase}${source}`;
    if (!this.#sets.has(key)) this.#sets.set(key, new CharacterSet(source, ignoreCase));
    return this.#sets.get(key)!;
  }

  #node(node: Node): unknown {
    this.#grow();
    switch (node.type) {
      case "set":
        return this.#emit(Op.Consume, 0, 0, this.#set(node));
      case "anchor":
        return this.#emit(Op.Anchor, node.anchor);
      case "keep":
        if (this.#innerDepth > 0) unsupported("\\K in a look-around or atomic group");
        return this.#emit(Op.Store, 0);
      case "reference":
        return this.#emit(Op.Reference, node.group, Number(node.ignoreCase));
      case "sequence":
        return node.parts.forEach((part) => this.#node(part));
      case "choice":
        return this.#choice(node.parts);
      case "capture": {
        const start = this.#storePosition();
        this.#node(node.body);
        return this.#emit(Op.Close, node.group, start);
      }
      case "atomic":
        return this.#inner(Inner.Atomic, () => this.#node(node.body));
      case "look":
        return this.#inner(
          node.negated ? Inner.NegativeLook : Inner.Look,
          () => node.behind ? this.#behind(node.body) : this.#node(node.body),
        );
      case "repeat":
        return this.#repeat(node);
    }
  }

  #choice(parts: Node[]): void {
    const jumps = parts.slice(0, -1).map((part) => {
      const fork = this.#fork();
      this.#node(part);
      const jump = this.#emit(Op.Jump);
      fork.b = this.#code.length;
      return jump;
    });
    this.#node(parts.at(-1)!);
    for (const jump of jumps) jump.a = this.#code.length;
  }

  #inner(kind: Inner, emitBody: () => void): void {
    const inner = this.#emit(Op.Inner, kind);
    this.#innerDepth++;
    emitBody();
    this.#innerDepth--;
    this.#emit(Op.Accept);
    inner.b = this.#code.length;
  }

  /** Steps back by each length that `body` can have, and matches forwards to where we were. */
  #behind(body: Node): void {
    const [min, max] = lengthRange(body);
    if (max > MAX_LOOKBEHIND) unsupported(`a look-behind of over ${MAX_LOOKBEHIND} characters`);
    const end = this.#storePosition();
    const forks: Instruction[] = [];
    for (let length = 0; length < max; length++) {
      this.#grow();
      if (length >= min) forks.push(this.#fork());
      this.#emit(Op.Back);
    }
    for (const fork of forks) fork.b = this.#code.length;
    this.#node(body);
    this.#emit(Op.Meet, end);
  }

  #repeat({ min, max, lazy, body }: Node & { type: "repeat" }): void {
    const canBeEmpty = lengthRange(body)[0] === 0;
    const exits: Instruction[] = [];
    const round = (mayLeave: boolean) => {
      if (!canBeEmpty || !mayLeave) return this.#node(body);
      const outer = this.#round;
      this.#round = this.#storePosition();
      this.#node(body);
      exits.push(this.#emit(Op.LeaveIfEmpty, this.#round));
      this.#round = outer;
    };
    for (let count = 1; count <= min; count++) round(count === min && max > min);
    const loop = this.#code.length;
    for (let count = max === Infinity ? 1 : max - min; count > 0; count--) {
      exits.push(this.#fork());
      round(true);
    }
    if (max === Infinity) this.#emit(Op.Jump, loop);
    for (const exit of exits) {
      exit.b = this.#code.length;
      if (lazy && exit.op === Op.Fork) [exit.a, exit.b] = [exit.b, exit.a];
    }
  }
}

/** Compiles a parsed pattern, or throws a `PerlError`. */
export function compilePattern(syntax: Syntax): Program {
  return new Compiler().compile(syntax);
}
