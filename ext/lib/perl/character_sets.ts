// Perl's character classes, written as JavaScript classes (`v` flag) that match one code point.

import { PerlError, type Scanner, unsupported } from "./scanner.ts";

/** What `\w` holds. As in Perl it includes combining marks, so no word ends inside a cell. */
export const WORD = "[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\u200c\\u200d]";

/** Any code point. */
export const ANY = "[\\u{0}-\\u{10ffff}]";

const POSIX: Record<string, string> = {
  alpha: "\\p{Alphabetic}",
  alnum: "\\p{Alphabetic}\\p{Nd}",
  ascii: "\\p{ASCII}",
  blank: "\\t\\p{Zs}",
  cntrl: "\\p{Cc}",
  digit: "\\p{Nd}",
  graph: "[^\\p{White_Space}\\p{Cc}\\p{Cn}\\p{Cs}]",
  lower: "\\p{Lowercase}",
  print: "[^\\p{Cc}\\p{Cn}\\p{Cs}\\p{Zl}\\p{Zp}]",
  punct: "\\p{P}[\\p{S}&&\\p{ASCII}]",
  space: "\\p{White_Space}",
  upper: "\\p{Uppercase}",
  word: WORD,
  xdigit: "\\p{Hex_Digit}",
};

const SHORTHANDS: Record<string, string> = {
  d: POSIX.digit,
  w: POSIX.word,
  s: POSIX.space,
  h: POSIX.blank,
  v: "\\n-\\r\\x85\\u2028\\u2029",
};

/** The class that holds only `code`. */
export function literalSet(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

function bracket(members: string, negated: boolean): string {
  return `[${negated ? "^" : ""}${members}]`;
}

function posixMembers(name: string): string | undefined {
  return Object.hasOwn(POSIX, name) ? POSIX[name] : undefined;
}

function propertyMembers(name: string): string {
  const bare = name.replace(/^Is(?=[A-Z])/, "");
  const posix = posixMembers(bare.toLowerCase());
  if (posix) return posix;
  for (const spelling of /^[\w=]+$/.test(bare) ? [bare, `Script_Extensions=${bare}`] : []) {
    try {
      // The `u` flag, unlike `v`, refuses the properties that match several code points.
      return new RegExp(`\\p{${spelling}}`, "u").source;
    } catch {
      continue;
    }
  }
  return unsupported(`the property \\p{${name}}`);
}

/** After a backslash, reads `\d`, `\W`, `\p{…}` or the like, if that is what follows. */
export function readClassEscape(scanner: Scanner): string | undefined {
  const shorthand = scanner.take(/^[dwshv]/i)?.[0];
  if (shorthand) return bracket(SHORTHANDS[shorthand.toLowerCase()], shorthand < "a");
  const property = scanner.take(/^([pP])(?:\{(\^?)([^}]*)\}|([A-Z]))/);
  if (!property) return undefined;
  const negated = (property[1] === "P") !== (property[2] === "^");
  return bracket(propertyMembers(property[3] ?? property[4]), negated);
}

/** One member of a bracketed class: a code point, or a class within the class. */
function readMember(scanner: Scanner): number | string {
  if (scanner.done) throw new PerlError("a [ is never closed");
  const posix = scanner.take(/^\[:(\^?)(\w+):\]/);
  if (posix) {
    const members = posixMembers(posix[2]) ?? unsupported(`the class ${posix[0]}`);
    return bracket(members, posix[1] === "^");
  }
  if (!scanner.skip("\\")) return scanner.next();
  if (scanner.skip("b")) return 8;
  return readClassEscape(scanner) ?? scanner.escapedCharacter();
}

/** After a `[`, reads up to and including its `]`. */
export function readBracketedClass(scanner: Scanner): string {
  const spell = (member: number | string) =>
    typeof member === "number" ? literalSet(member) : member;
  const negated = scanner.skip("^");
  let members = "";
  do {
    const low = readMember(scanner);
    members += spell(low);
    if (typeof low !== "number" || !scanner.take(/^-(?!\])/)) continue;
    const high = readMember(scanner);
    if (typeof high === "number" && high < low) {
      throw new PerlError(`the range ${String.fromCodePoint(low, 45, high)} runs backwards`);
    }
    // Next to a class, as in [a-\d], Perl takes the dash for itself.
    members += (typeof high === "number" ? "-" : "\\-") + spell(high);
  } while (!scanner.skip("]"));
  return bracket(members, negated);
}

/** Tests code points against one class, remembering the answers for the commonest ones. */
export class CharacterSet {
  readonly #source: string;
  readonly #flags: string;
  #regExp?: RegExp;
  /** 0 is not yet known, 1 is outside, 2 is inside. */
  readonly #latin1 = new Uint8Array(256);

  constructor(source: string, ignoreCase: boolean) {
    this.#source = source;
    this.#flags = ignoreCase ? "iv" : "v";
  }

  /** Whether the class holds `code`. */
  has(code: number): boolean {
    if (code < 256 && this.#latin1[code] !== 0) return this.#latin1[code] === 2;
    this.#regExp ??= new RegExp(this.#source, this.#flags);
    const inside = this.#regExp.test(String.fromCodePoint(code));
    if (code < 256) this.#latin1[code] = inside ? 2 : 1;
    return inside;
  }
}
