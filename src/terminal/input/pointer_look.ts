// Which pointer a terminal shows: the user's shape, a hand over a link, or none while typing.

import { NO_COLOR, Slot } from "../../vt/mod.ts";
import { isPointerShape, Pointer } from "../../x11/pointer.ts";
import type { Terminal } from "../terminal.ts";
import type { Timer } from "../../system/timers.ts";

/** The pointer over a terminal's text. */
export class PointerLook implements Disposable {
  readonly #term: Terminal;
  readonly #pointer: Pointer;
  readonly #timer: Timer;
  #hidden = false;

  constructor(term: Terminal) {
    this.#term = term;
    this.#timer = term.app.loop.timer(() => this.#hide());
    this.#pointer = new Pointer(term.display, term.window.vt);
  }

  typed(): void {
    if (this.#term.config.values.pointerBlank) this.#hide();
  }

  moved(): void {
    const { pointerBlank, pointerBlankDelay } = this.#term.config.values;
    this.#hidden = false;
    if (pointerBlank) this.#timer.start(pointerBlankDelay * 1000);
    else this.#timer.stop();
    this.update();
  }

  /** Follows a change of colours, shape or hovered link. */
  update(): void {
    const { config, emulator: { palette }, mouse } = this.#term;
    const color = (slot: number, fallback: number): number =>
      palette.get(palette.get(slot) === NO_COLOR ? fallback : slot);
    let shape = config.values.pointerShape;
    if (!isPointerShape(shape)) {
      this.#term.warn(`pointerShape: the cursor font has no ${JSON.stringify(shape)}; using xterm`);
      shape = "xterm";
    }
    this.#pointer.show(
      this.#hidden ? undefined : mouse.links.hovered ? "hand2" : shape,
      color(Slot.pointerColor, Slot.foreground),
      color(Slot.pointerColor2, Slot.background),
    );
  }

  [Symbol.dispose](): void {
    this.#timer.stop();
    this.#pointer[Symbol.dispose]();
  }

  #hide(): void {
    this.#timer.stop();
    this.#hidden = true;
    this.update();
  }
}
