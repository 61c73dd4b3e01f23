// Works out, once a frame, which lines the `lineUpdate` hook is told of.

import type { Hooks, Subscriber } from "../../../terminal/hooks.ts";
import { type Emulator, lineRows } from "../../../vt/mod.ts";

/** Tells listeners of the lines in view that are new to them. Lines that rush past cost nothing. */
export class LineUpdates {
  readonly #emulator: Emulator;
  readonly #hooks: Hooks;
  #subscribers: readonly Subscriber[] = [];
  #view = "";

  constructor(emulator: Emulator, hooks: Hooks) {
    this.#emulator = emulator;
    this.#hooks = hooks;
  }

  /** Call it before each frame. */
  dispatch(): void {
    if (!this.#hooks.listening.lineUpdate) return;
    const emulator = this.#emulator;
    const { viewStart, rows, damage } = emulator;
    const subscribers = this.#hooks.subscribers("lineUpdate");
    const top = viewStart < 0 ? emulator.lineOffset + viewStart : "screen";
    const view = `${top} ${emulator.layoutVersion} ${emulator.onAlternateScreen}`;
    const all = view !== this.#view || subscribers !== this.#subscribers;
    this.#view = view;
    this.#subscribers = subscribers;

    const lines: number[] = [];
    for (let row = viewStart; row < viewStart + rows; row++) {
      if (!all && (row < 0 || !damage.takeChanged(row))) continue;
      const { first, last } = lineRows(emulator, row);
      lines.push(first);
      row = last;
    }
    if (lines.length === 0) return;
    for (const subscriber of subscribers) subscriber.deliver(lines);
    // What the listeners have just changed is no news to them.
    for (let row = 0; row < rows; row++) damage.takeChanged(row);
  }
}
