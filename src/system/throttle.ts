// Keeps a program from buying an expensive thing, such as a font, with every few bytes of output.

import type { Loop } from "./loop.ts";
import type { Timer } from "./timers.ts";

/** How many things are done at once in each period, which is more than real programs ask for. */
const BUDGET = 32;
const PERIOD_MS = 250;

/** Does things at once while they are few. Of a flood, it does the last of each kind, soon. */
export class Throttle implements Disposable {
  readonly #postponed = new Map<string, () => void>();
  readonly #timer: Timer;
  #spent = 0;
  #periodEnd = 0;

  constructor(loop: Loop) {
    this.#timer = loop.timer(() => this.#catchUp());
  }

  run(kind: string, action: () => void): void {
    if (!this.#timer.running) {
      const now = performance.now();
      if (now >= this.#periodEnd) this.#spent = 0;
      if (++this.#spent <= BUDGET) {
        action();
        // Counted from its end, or slow actions would each begin a period of their own.
        if (this.#spent === 1) this.#periodEnd = performance.now() + PERIOD_MS;
        else this.#periodEnd += performance.now() - now;
        return;
      }
      this.#timer.start(this.#periodEnd - now);
    }
    this.#postponed.set(kind, action);
  }

  [Symbol.dispose](): void {
    this.#timer.stop();
  }

  #catchUp(): void {
    const actions = [...this.#postponed.values()];
    this.#postponed.clear();
    for (const action of actions) action();
  }
}
