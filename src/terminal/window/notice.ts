// A line of text that the terminal itself shows over its cells.

import type { Overlay } from "../../render/mod.ts";
import { ATTRS, CELL_WORDS, type Emulator, REVERSE, WIDE, WIDE_TAIL } from "../../vt/mod.ts";
import { charWidth } from "../../vt/unicode/mod.ts";
import type { Painter } from "./painter.ts";

/** A message at the window's edge, which wraps if it is long. */
export class Notice {
  readonly #painter: Painter;
  readonly #emulator: Emulator;
  #overlay: Overlay | undefined;

  constructor({ painter, emulator }: { painter: Painter; emulator: Emulator }) {
    this.#painter = painter;
    this.#emulator = emulator;
  }

  show(text: string, edge: "top" | "bottom" = "bottom"): void {
    const [painter, emulator] = [this.#painter, this.#emulator];
    this.hide();
    const contents = [...` ${text.replace(/\p{Cc}/gu, "")} `].flatMap((character) => {
      const code = character.codePointAt(0)!;
      return [[], [code], [code | WIDE, WIDE_TAIL]][charWidth(code)];
    });
    const cols = Math.min(contents.length, emulator.cols);
    const rows = Math.min(Math.ceil(contents.length / cols), emulator.rows);
    const cells = new Int32Array(cols * rows * CELL_WORDS);
    for (let i = 0; i < cols * rows; i++) {
      cells[i * CELL_WORDS] = contents[i] ?? 0;
      cells[i * CELL_WORDS + ATTRS] = REVERSE;
    }
    painter.notices.push(
      this.#overlay = { col: 0, row: edge === "top" ? 0 : -1, cols, rows, cells },
    );
    painter.request();
  }

  hide(): void {
    if (this.#overlay === undefined) return;
    const painter = this.#painter;
    painter.notices.splice(painter.notices.indexOf(this.#overlay), 1);
    this.#overlay = undefined;
    painter.request();
  }
}
