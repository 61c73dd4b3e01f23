// A cursor over Perl source text, with the escapes that patterns, replacements and tr share.

/** Perl text that is malformed or has no translation. The message names the construct. */
export class PerlError extends Error {
  override name = "PerlError";
}

const CONTROL_ESCAPES: Record<string, number> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

/** Reads a piece of Perl from left to right. */
export class Scanner {
  /** What has not been read yet. */
  rest: string;

  constructor(source: string) {
    this.rest = source;
  }

  /** Whether everything has been read. */
  get done(): boolean {
    return this.rest === "";
  }

  /** Steps over `text` if it comes next. */
  skip(text: string): boolean {
    if (!this.rest.startsWith(text)) return false;
    this.rest = this.rest.slice(text.length);
    return true;
  }

  /** Steps over a match of `token`, which must start with `^`. */
  take(token: RegExp): RegExpExecArray | null {
    const match = token.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  /** Reads one code point. */
  next(): number {
    const code = this.rest.codePointAt(0);
    if (code === undefined) throw new PerlError("the text ends in the middle of a construct");
    this.rest = this.rest.slice(code > 0xffff ? 2 : 1);
    return code;
  }

  /** Reads one character of a double-quoted string, whether plain or escaped. */
  character(): number {
    return this.skip("\\") ? this.escapedCharacter() : this.next();
  }

  /** After a backslash, reads an escape that stands for one character: `\n`, `\x0d`, `\.` … */
  escapedCharacter(): number {
    if (this.done) throw new PerlError("a trailing \\ escapes nothing");
    const hex = this.take(/^(?:x\{ *([\da-fA-F]+) *\}|N\{U\+([\da-fA-F]+)\}|x([\da-fA-F]{1,2}))/);
    const octal = hex ? null : this.take(/^(?:o\{([0-7]+)\}|([0-7]{1,3}))/);
    if (hex || octal) {
      const [whole, ...digits] = (hex ?? octal)!;
      const code = parseInt(digits.join(""), hex ? 16 : 8);
      if (code > 0x10ffff) throw new PerlError(`\\${whole} is beyond Unicode`);
      return code;
    }
    const control = this.take(/^c([ -~])/);
    if (control) return control[1].toUpperCase().charCodeAt(0) ^ 0x40;
    const letter = this.take(/^[a-zA-Z]/);
    if (!letter) return this.next();
    return CONTROL_ESCAPES[letter[0]] ?? unsupported(`the escape \\${letter[0]}`);
  }
}

/** Refuses a construct that Perl has and we do not. */
export function unsupported(construct: string): never {
  throw new PerlError(`${construct} is not supported`);
}
