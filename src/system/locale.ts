// Locales, and conversion between a legacy locale's bytes and the UTF-8 that the terminal uses.

import * as c from "../../ffi/libc.ts";
import { libc } from "../../ffi/libc.ts";
import { addressOf, type Bytes, cString, readCString, Struct } from "../../ffi/memory.ts";

let utf8: Deno.PointerValue = null;

/** The name of the LC_CTYPE locale that `env` selects. */
export function localeOf(env: Readonly<Record<string, string>>): string {
  return env.LC_ALL || env.LC_CTYPE || env.LANG || "C";
}

/**
 * The character set of a locale, or undefined if the locale is not installed. The C locale counts
 * as UTF-8: it gives no meaning to bytes above 127, and today those are UTF-8.
 */
export function charsetOf(locale: string): string | undefined {
  if (locale === "C" || locale === "POSIX" || /\.utf-?8(@|$)/i.test(locale)) return "UTF-8";
  const handle = libc.newlocale(c.LC_CTYPE_MASK, cString(locale), null);
  if (handle === null) return undefined;
  const charset = readCString(libc.nl_langinfo_l(c.CODESET, handle));
  libc.freelocale(handle);
  return charset;
}

/** The C library's `wcwidth` in a UTF-8 locale; negative if it does not know. */
export function systemWidth(codePoint: number): number {
  utf8 ??= libc.newlocale(c.LC_CTYPE_MASK, cString("C.UTF-8"), null);
  if (utf8 === null) return -1;
  const previous = libc.uselocale(utf8);
  const width = libc.wcwidth(codePoint);
  libc.uselocale(previous);
  return width;
}

/** No character set takes more than this many bytes for each byte of another. */
const MAX_GROWTH = 4;

/** Converts a stream of bytes from one character set to another, however it is split. */
export class Converter implements Disposable {
  readonly #handle: bigint;
  readonly #fromUtf8: boolean;
  /** The start of a character whose other bytes have not come yet. */
  #partial: Bytes = new Uint8Array(0);

  /** One of the two character sets is "UTF-8". */
  constructor(from: string, to: string) {
    this.#handle = libc.iconv_open(cString(to), cString(from));
    if (this.#handle === -1n) throw new Error(`the C library cannot convert ${from} to ${to}`);
    this.#fromUtf8 = from === "UTF-8";
  }

  /** Converts the next piece. What has no equal becomes U+FFFD, or "?" in a legacy set. */
  convert(piece: Uint8Array): Bytes {
    const input = new Struct(this.#partial.length + piece.length).bytes;
    input.set(this.#partial);
    input.set(piece, this.#partial.length);
    const output = new Struct(input.length * MAX_GROWTH + 1).bytes;
    const [source, sourceLeft, target, targetLeft] = [0, 0, 0, 0].map(() => new Struct(8));
    const [inputAddress, outputAddress] = [addressOf(input), addressOf(output)];
    let read = 0;
    let written = 0;
    while (read < input.length) {
      source.view.setBigUint64(0, inputAddress + BigInt(read), true);
      target.view.setBigUint64(0, outputAddress + BigInt(written), true);
      sourceLeft.setLong(0, input.length - read);
      targetLeft.setLong(0, output.length - written);
      libc.iconv(this.#handle, source.bytes, sourceLeft.bytes, target.bytes, targetLeft.bytes);
      const incomplete = c.errno() === c.EINVAL;
      read = input.length - sourceLeft.long(0);
      written = output.length - targetLeft.long(0);
      if (read === input.length || incomplete) break;
      const replacement = this.#fromUtf8 ? [0x3f] : [0xef, 0xbf, 0xbd];
      output.set(replacement, written);
      written += replacement.length;
      do read++; while (this.#fromUtf8 && (input[read] & 0xc0) === 0x80);
    }
    this.#partial = input.slice(read);
    return output.subarray(0, written);
  }

  [Symbol.dispose](): void {
    libc.iconv_close(this.#handle);
  }
}
