// An extension's messages: on the terminal's stderr, in its log, and in the window if it has failed.

/** What one extension may print in a second. More would only fill the disk or block the pipe. */
const CHARACTERS_PER_SECOND = 256 * 1024;
/** How much of an error is shown in the window. */
const MAX_SHOWN = 240;

/** `text` with a stand-in for each character that could steer the terminal that shows it. */
export function printable(text: string): string {
  return text.replace(/[^\n\t -~\xa0-\u2029\u202f-\u2065\u206a-\uffff]/g, "\ufffd");
}

/** Reads URXVT_PERL_VERBOSITY: 0 fatal messages, 2 warnings, 3 loading, 10 hooks, 11 results. */
export function verbosityOf(env: Readonly<Record<string, string>>): number {
  const level = Number.parseInt(env.URXVT_PERL_VERBOSITY ?? "");
  return Number.isNaN(level) ? 2 : level;
}

/** Where messages go besides stderr. */
export interface Witness {
  /** Gets each message. */
  keep(text: string, error: boolean): void;
  /** Gets one line about each failure. */
  show(text: string): void;
}

/** Prints under one extension's name. */
export class Log {
  readonly #name: string;
  readonly #verbosity: number;
  readonly #write: (lines: readonly string[]) => void;
  readonly #witness: Witness | undefined;
  #budget = 0;
  #refillAt = 0;
  #lastFault = "";

  constructor(
    name: string,
    verbosity: number,
    write: (lines: readonly string[]) => void,
    witness?: Witness,
  ) {
    this.#name = name;
    this.#verbosity = verbosity;
    this.#write = write;
    this.#witness = witness;
  }

  /** Prints what the terminal has to say about the extension, at any verbosity. */
  report(text: string, error = true): void {
    // Deno colours its messages.
    // deno-lint-ignore no-control-regex
    const plain = printable(text.replace(/\x1b\[[\d;]*m/g, "")).replace(/\n$/, "");
    this.#witness?.keep(plain, error);
    this.#write(plain.split("\n").map((line) => `${this.#name}: ${line}`));
  }

  /** Prints what the extension itself has to say. */
  print(text: string, error = false): void {
    if (performance.now() >= this.#refillAt) {
      this.#refillAt = performance.now() + 1000;
      this.#budget = CHARACTERS_PER_SECOND;
    }
    if (this.#budget <= 0) return;
    const shown = text.slice(0, this.#budget).split("\n", 1000);
    this.#budget -= text.length + shown.length * 64;
    this.report(shown.join("\n"), error);
    if (this.#budget <= 0) this.report("(too much output; some is dropped)", false);
  }

  /** Prints and shows an error, but not again and again for a listener that fails at every event. */
  fault(text: string): void {
    if (text === this.#lastFault) return;
    this.#lastFault = text;
    this.print(text, true);
    const [line] = text.slice(0, MAX_SHOWN).split("\n");
    const place = /^\s+at .*\/([^/]+:\d+):\d+/m.exec(text.slice(0, 4096))?.[1];
    this.#witness?.show(printable(`${line}${place ? ` (${place})` : ""}`));
  }

  /** Prints if the verbosity is at least `level`. */
  trace(level: number, text: string): void {
    if (this.#verbosity >= level) this.report(text, false);
  }
}
