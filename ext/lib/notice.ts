// Short messages over the terminal's text.

import type { Overlay, Package, Terminal, Timer } from "dxvt";
import { isPadding } from "./cells.ts";

const SHOW_SECONDS = 2;
const FAIL_SECONDS = 6;

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** The start of `text` as one line of at most `width` cells, with control characters spelt out. */
export function preview(term: Terminal, text: string, width: number): string {
  // No cell holds nearly this many code units, and a selection can be megabytes long.
  const head = text.slice(0, 8 * width + 8).replace(
    /\p{Cc}/gu,
    (control) => ESCAPES[control] ?? `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  const cells = term.specialEncode(head);
  if (cells.length <= width) return head;
  let end = Math.max(width - 1, 0);
  while (end > 0 && isPadding(cells, end)) end--;
  return `${term.specialDecode(cells.slice(0, end))}…`;
}

/** What went wrong, in words, whatever was thrown. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A box in the top left corner that goes away by itself. A new message replaces the last. */
export class Notice {
  readonly #term: Terminal;
  readonly #dxvt: Package;
  #box?: Overlay;
  #timer?: Timer;

  constructor(term: Terminal, dxvt: Package) {
    this.#term = term;
    this.#dxvt = dxvt;
  }

  /** Shows `text` for a moment. */
  show(text: string, seconds = SHOW_SECONDS): void {
    this.#box?.destroy();
    this.#timer?.stop();
    const box = this.#term.overlaySimple(0, 0, preview(this.#term, text, this.#term.ncol - 2));
    this.#box = box;
    this.#timer = this.#dxvt.timer().after(seconds).cb(() => box.destroy());
  }

  /** Tells why what the user asked for did not happen: in the window, and in full on stderr. */
  fail(text: string): void {
    this.#dxvt.warn(text);
    this.show(text, FAIL_SECONDS);
  }
}
