// Which pointer a terminal shows: the user's shape, a hand over a link, or none while typing.

import type { Config } from "../../config/mod.ts";
import type { Loop } from "../../system/loop.ts";
import type { Timer } from "../../system/timers.ts";
import { type Emulator, NO_COLOR, Slot } from "../../vt/mod.ts";
import { isPointerShape, Pointer } from "../../x11/pointer.ts";
import type { Messages } from "../messages.ts";
import type { TerminalWindow } from "../window/terminal_window.ts";

interface Uses {
  readonly loop: Loop;
  readonly messages: Messages;
  readonly config: Config;
  readonly emulator: Emulator;
  readonly window: TerminalWindow;
}

/** The pointer over a terminal's text. */
export class PointerLook implements Disposable {
  /** After a change, call `update`. */
  overLink = false;

  readonly #uses: Uses;
  readonly #pointer: Pointer;
  readonly #timer: Timer;
  #hidden = false;

  constructor(uses: Uses) {
    this.#uses = uses;
    this.#timer = uses.loop.timer(() => this.#hide());
    this.#pointer = new Pointer(uses.window.display, uses.window.vt);
  }

  typed(): void {
    if (this.#uses.config.values.pointerBlank) this.#hide();
  }

  moved(): void {
    const { pointerBlank, pointerBlankDelay } = this.#uses.config.values;
    this.#hidden = false;
    if (pointerBlank) this.#timer.start(pointerBlankDelay * 1000);
    else this.#timer.stop();
    this.update();
  }

  /** Follows a change of colours, shape or hovered link. */
  update(): void {
    const { config, emulator: { palette } } = this.#uses;
    const color = (slot: number, fallback: number): number =>
      palette.get(palette.get(slot) === NO_COLOR ? fallback : slot);
    let shape = config.values.pointerShape;
    if (!isPointerShape(shape)) {
      this.#uses.messages.warn(
        `pointerShape: the cursor font has no ${JSON.stringify(shape)}; using xterm`,
      );
      shape = "xterm";
    }
    this.#pointer.show(
      this.#hidden ? undefined : this.overLink ? "hand2" : shape,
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
