// A terminal's locale, and the conversion of text to and from that locale's bytes.

import { charsetOf, Converter } from "../../system/locale.ts";

const utf8Encoder = new TextEncoder();
const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Inside the terminal all text is UTF-8; in a legacy locale, the pty's is not. */
export class Encoding implements Disposable {
  locale = "C";
  #charset = "";
  #output: Converter | undefined;
  readonly #warn: (message: string) => void;

  /** Falls back to the C locale. */
  constructor(locale: string, warn: (message: string) => void) {
    this.#warn = warn;
    if (!this.setLocale(locale)) this.setLocale("C");
  }

  /** Changes to another locale, or else says why not. */
  setLocale(locale: string): boolean {
    try {
      const charset = charsetOf(locale);
      if (charset === undefined) throw new Error(`the locale ${locale} is not installed`);
      const output = charset === "UTF-8" ? undefined : new Converter(charset, "UTF-8");
      this[Symbol.dispose]();
      [this.locale, this.#charset, this.#output] = [locale, charset, output];
      return true;
    } catch (error) {
      this.#warn(`${(error as Error).message}; see locale -a`);
      return false;
    }
  }

  get isUtf8(): boolean {
    return this.#charset === "UTF-8";
  }

  /** The bytes that stand for `text` on the pty. */
  encode(text: string): Uint8Array {
    // Most keys send one byte of ASCII, which is the same in every locale.
    if (text.length === 1 && text < "\x80") return Uint8Array.of(text.charCodeAt(0));
    return this.#convert(utf8Encoder.encode(text), "UTF-8", this.#charset);
  }

  /** The text that whole characters of the pty's bytes stand for. */
  decode(bytes: Uint8Array): string {
    return utf8Decoder.decode(this.#convert(bytes, this.#charset, "UTF-8"));
  }

  /** The next piece of the program's output, which may end inside a character, as UTF-8. */
  outputToUtf8(piece: Uint8Array): Uint8Array {
    return this.#output?.convert(piece) ?? piece;
  }

  [Symbol.dispose](): void {
    this.#output?.[Symbol.dispose]();
  }

  #convert(bytes: Uint8Array, from: string, to: string): Uint8Array {
    if (this.isUtf8) return bytes;
    using converter = new Converter(from, to);
    return converter.convert(bytes);
  }
}
