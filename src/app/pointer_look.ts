// Which pointer a terminal shows: the user's shape, a hand over a link, or none while typing.

import { NO_COLOR, Slot } from "../vt/mod.ts";
import { isPointerShape, Pointer } from "../x11/pointer.ts";
import type { Terminal } from "./terminal.ts";

/** The longest delay that a timer can have. Beyond it, the pointer is never hidden for resting. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** The pointer over a terminal's text. */
export class PointerLook implements Disposable {
  readonly #term: Terminal;
  readonly #pointer: Pointer;
  #hidden = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(term: Terminal) {
    this.#term = term;
    this.#pointer = new Pointer(term.display, term.window.vt);
  }

  typed(): void {
    if (this.#term.config.values.pointerBlank) this.#hide();
  }

  moved(): void {
    const { pointerBlank, pointerBlankDelay } = this.#term.config.values;
    this.#hidden = false;
    clearTimeout(this.#timer);
    if (pointerBlank && pointerBlankDelay * 1000 <= MAX_DELAY_MS) {
      this.#timer = setTimeout(() => this.#hide(), pointerBlankDelay * 1000);
    }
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
    clearTimeout(this.#timer);
    this.#pointer[Symbol.dispose]();
  }

  #hide(): void {
    clearTimeout(this.#timer);
    this.#hidden = true;
    this.update();
    this.#term.app.loop.wake();
  }
}
