// A terminal's locale, and the conversion of text to and from that locale's bytes.

import { charsetOf, Converter } from "../../system/locale.ts";

const utf8Encoder = new TextEncoder();
const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Inside the terminal all text is UTF-8; in a legacy locale, the pty's is not. */
export class Encoding implements Disposable {
  readonly locale: string;
  readonly #charset: string;
  readonly #output: Converter | undefined;

  /** Throws if the locale is not installed. */
  constructor(locale: string) {
    const charset = charsetOf(locale);
    if (charset === undefined) throw new Error(`the locale ${locale} is not installed`);
    this.locale = locale;
    this.#charset = charset;
    this.#output = this.isUtf8 ? undefined : new Converter(charset, "UTF-8");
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
