// Sequences that send text to the user's print-pipe. Without one, they do nothing.

import type { Emulator } from "../emulator.ts";
import type { Printer } from "../host.ts";
import { csi, type Diversion, type Handler } from "../parser/handler.ts";
import { rowText } from "../text.ts";

/** How many rows are encoded at once. */
const BATCH_ROWS = 1024;
/** `CSI 4 i`. */
const END_OF_JOB = [0x1b, 0x5b, 0x34, 0x69];

/** Prints the rows from `first` to `last`, each as one line of UTF-8. */
export function printRows(vt: Emulator, first: number, last: number): void {
  const printer = vt.host.openPrinter?.();
  if (!printer) return;
  const encoder = new TextEncoder();
  for (let row = first; row <= last;) {
    let text = "";
    for (const stop = Math.min(last, row + BATCH_ROWS); row <= stop; row++) {
      text += rowText(vt, row).trimEnd() + "\n";
    }
    printer.write(encoder.encode(row > last && vt.modes.printFormFeed ? text + "\f" : text));
  }
  printer.close();
}

/** Sends the program's bytes to the printer, up to `CSI 4 i`. */
class PrintThrough implements Diversion {
  readonly #printer: Printer;
  /** How many bytes of the closing sequence were the last ones seen. They are held back. */
  #matched = 0;

  constructor(printer: Printer) {
    this.#printer = printer;
  }

  take(bytes: Uint8Array, start: number, end: number): number {
    const held = this.#matched;
    let i = start;
    while (i < end && this.#matched < END_OF_JOB.length) {
      const byte = bytes[i++];
      if (byte === END_OF_JOB[this.#matched]) this.#matched++;
      else this.#matched = byte === END_OF_JOB[0] ? 1 : 0;
    }
    const seen = new Uint8Array(held + i - start);
    seen.set(END_OF_JOB.slice(0, held));
    seen.set(bytes.subarray(start, i), held);
    if (seen.length > this.#matched) {
      this.#printer.write(seen.subarray(0, seen.length - this.#matched));
    }
    if (this.#matched < END_OF_JOB.length) return -1;
    this.#printer.close();
    return i;
  }

  abandon(): void {
    this.#printer.close();
  }
}

/** The family's handlers. */
export const printerHandlers = (): Handler[] => [
  csi("Ps i", "MC", "Print the screen (0), or all output (5) up to `CSI 4 i`", (vt, p) => {
    if (p.get(0) === 0) {
      if (vt.modes.printFullScreen) printRows(vt, 0, vt.rows - 1);
      else printRows(vt, vt.margins.top, vt.margins.bottom);
    }
    const printer = p.get(0) === 5 ? vt.host.openPrinter?.() : undefined;
    return printer && new PrintThrough(printer);
  }),
  csi(
    "? Ps i",
    "DECMC",
    "Print the cursor's row (1), the screen (10), or also the scrollback (11)",
    (vt, p) => {
      if (p.get(0) === 1) printRows(vt, vt.cursor.row, vt.cursor.row);
      else if (p.get(0) === 10) printRows(vt, 0, vt.rows - 1);
      else if (p.get(0) === 11) printRows(vt, vt.topRow, vt.rows - 1);
    },
  ),
];
