// Runs a compiled pattern over one text, in bounded time.
//
// JavaScript's own RegExp cannot be interrupted, and `(a+)+$` keeps it busy for years. This matcher
// remembers the forks that have failed, which makes ordinary patterns linear, and counts its steps,
// which stops the rest (back references, loops in look-arounds).

import { CharacterSet, WORD } from "./character_sets.ts";
import { Inner, type Instruction, Op, type Program } from "./compile_pattern.ts";
import { Anchor } from "./parse_pattern.ts";

/** Thrown when a pattern has used up its steps on a text. */
export class PatternTooSlow extends Error {
  override name = "PatternTooSlow";
  override message = "the pattern takes too long on some text, which is skipped";
}

// The budget follows the length of the text, so that a screenful costs the same however it is cut
// into lines. A step takes some ten nanoseconds; URL patterns need under ten steps a character.
const BASE_STEPS = 5_000;
const STEPS_PER_CHARACTER = 300;
const MAX_STEPS = 4_000_000;

/** The most memory, in bits, for failed forks. Past it the step budget stands alone. */
const MAX_MEMO_BITS = 1 << 26;

const NEWLINE = 10;
const FAILED = -1;

let wordCharacters: CharacterSet | undefined;

/** The matches of one program in one text, which share one budget. */
export class Backtracker {
  readonly #program: Program;
  readonly #text: string;
  readonly #registers: number[];
  /** Pairs to go back to: (instruction, position), or (~register, its earlier value). */
  readonly #trail: number[] = [];
  #steps: number;
  /** Most texts are done in a few steps a character, so the memo starts only past this mark. */
  readonly #memoBelow: number;
  #memo: Uint8Array | undefined;
  #noEmptyMatchAt = -1;

  constructor(program: Program, text: string) {
    this.#program = program;
    this.#text = text;
    this.#registers = new Array(program.registers);
    this.#steps = Math.min(BASE_STEPS + STEPS_PER_CHARACTER * text.length, MAX_STEPS);
    const fits = program.memos > 0 && program.memos * (text.length + 1) <= MAX_MEMO_BITS;
    this.#memoBelow = fits ? this.#steps - Math.min(4 * text.length, MAX_STEPS / 8) : -1;
  }

  /**
   * Finds the first match that starts at `from` or later, and gives its registers, which the next
   * call overwrites. An empty match at `from` itself counts only with `allowEmpty`.
   */
  find(from: number, allowEmpty: boolean): readonly number[] | undefined {
    const registers = this.#registers.fill(-1);
    this.#steps -= registers.length;
    this.#trail.length = 0;
    this.#noEmptyMatchAt = allowEmpty ? -1 : from;
    // The forks on the way to the last match did not fail; of those, only the ones here lie ahead.
    if (this.#memo) this.#forget(from);
    // Two shortcuts past starts at which the pattern's first instruction would fail anyway.
    const { op, a, set } = this.#program.code[1];
    const lastStart = op === Op.Anchor && a === Anchor.TextStart ? 0 : this.#text.length;
    for (let start = from; start <= lastStart; start += this.#widthAt(start)) {
      if (set && !set.has(this.#text.codePointAt(start) ?? 0)) continue;
      registers[1] = this.#run(0, start);
      if (registers[1] !== FAILED) return registers;
    }
    return undefined;
  }

  #widthAt(position: number): number {
    return position < this.#text.length && this.#text.codePointAt(position)! > 0xffff ? 2 : 1;
  }

  #before(position: number): number {
    return position - (position > 1 ? this.#widthAt(position - 2) : 1);
  }

  #store(register: number, value: number): void {
    this.#trail.push(~register, this.#registers[register]);
    this.#registers[register] = value;
  }

  /** Runs from `pc` to an `Accept`, and gives the position there. */
  #run(pc: number, position: number): number {
    const { code } = this.#program;
    const text = this.#text;
    const registers = this.#registers;
    const trail = this.#trail;
    const base = trail.length;
    while (true) {
      if (--this.#steps < 0) throw new PatternTooSlow();
      const instruction = code[pc++];
      const { a, b } = instruction;
      switch (instruction.op) {
        case Op.Consume: {
          if (position >= text.length) break;
          const character = text.codePointAt(position)!;
          // Beyond Latin-1 the set has no table, and costs about this much more.
          if (character > 0xff) this.#steps -= 3;
          if (!instruction.set!.has(character)) break;
          position += character > 0xffff ? 2 : 1;
          continue;
        }
        case Op.Fork:
          if (this.#steps < this.#memoBelow && this.#triedBefore(instruction, position)) break;
          trail.push(b, position);
          pc = a;
          continue;
        case Op.Jump:
          pc = a;
          continue;
        case Op.Anchor:
          if (this.#holds(a, position)) continue;
          break;
        case Op.Store:
          this.#store(a, position);
          continue;
        case Op.Close:
          this.#store(2 * a, registers[b]);
          this.#store(2 * a + 1, position);
          continue;
        case Op.LeaveIfEmpty:
          if (registers[a] === position) pc = b;
          continue;
        case Op.Meet:
          if (registers[a] === position) continue;
          break;
        case Op.Back:
          position = this.#before(position);
          if (position >= 0) continue;
          break;
        case Op.Reference:
          position = this.#repeatGroup(a, b === 1, position);
          if (position !== FAILED) continue;
          break;
        case Op.Inner: {
          const end = this.#runInner(pc, position);
          if ((end === FAILED) !== (a === Inner.NegativeLook)) break;
          if (a === Inner.Atomic) position = end;
          pc = b;
          continue;
        }
        case Op.Accept:
          if (pc < code.length || position !== this.#noEmptyMatchAt) return position;
          break;
      }
      do {
        if (trail.length === base) return FAILED;
        position = trail.pop()!;
        pc = trail.pop()!;
        if (pc < 0) registers[~pc] = position;
      } while (pc < 0);
    }
  }

  /** Runs an inner match, then drops its untried forks but keeps the way to undo its stores. */
  #runInner(pc: number, position: number): number {
    const trail = this.#trail;
    let kept = trail.length;
    const end = this.#run(pc, position);
    this.#steps -= (trail.length - kept) >> 2;
    for (let entry = kept; entry < trail.length; entry += 2) {
      if (trail[entry] >= 0) continue;
      trail[kept++] = trail[entry];
      trail[kept++] = trail[entry + 1];
    }
    trail.length = kept;
    return end;
  }

  /** Notes a visit to `fork`. A second one at the same position can only fail as the first did. */
  #triedBefore(fork: Instruction, position: number): boolean {
    // In a round that is still empty, the loop ends where otherwise it would go on.
    if (fork.memo < 0 || (fork.round >= 0 && this.#registers[fork.round] === position)) {
      return false;
    }
    const { memos } = this.#program;
    this.#memo ??= new Uint8Array((memos * (this.#text.length + 1) + 7) >> 3);
    const bit = position * memos + fork.memo;
    const byte = this.#memo[bit >> 3];
    this.#memo[bit >> 3] |= 1 << (bit & 7);
    return byte === this.#memo[bit >> 3];
  }

  #forget(position: number): void {
    const { memos } = this.#program;
    this.#memo!.fill(0, (position * memos) >> 3, (((position + 1) * memos) >> 3) + 1);
  }

  #repeatGroup(group: number, ignoreCase: boolean, position: number): number {
    const start = this.#registers[2 * group];
    if (start < 0) return FAILED;
    const earlier = this.#text.slice(start, this.#registers[2 * group + 1]);
    const here = this.#text.slice(position, position + earlier.length);
    this.#steps -= earlier.length;
    const same = ignoreCase ? here.toLowerCase() === earlier.toLowerCase() : here === earlier;
    return same ? position + here.length : FAILED;
  }

  #isWord(position: number): boolean {
    if (position < 0 || position >= this.#text.length) return false;
    wordCharacters ??= new CharacterSet(WORD, false);
    return wordCharacters.has(this.#text.codePointAt(position)!);
  }

  #holds(anchor: Anchor, position: number): boolean {
    const text = this.#text;
    const atEnd = position === text.length;
    switch (anchor) {
      case Anchor.TextStart:
        return position === 0;
      case Anchor.TextEnd:
        return atEnd;
      case Anchor.LastLineEnd:
        return atEnd || (position === text.length - 1 && text.charCodeAt(position) === NEWLINE);
      case Anchor.LineStart:
        return position === 0 || (!atEnd && text.charCodeAt(position - 1) === NEWLINE);
      case Anchor.LineEnd:
        return atEnd || text.charCodeAt(position) === NEWLINE;
      default: {
        const boundary = this.#isWord(this.#before(position)) !== this.#isWord(position);
        return boundary === (anchor === Anchor.WordBoundary);
      }
    }
  }
}
