// What the mouse does on the scrollbar.

import type { ButtonEvent, PointerEvent } from "../../extensions/api/types/events.d.ts";
import { encodeKey, XK } from "../../vt/input/mod.ts";
import { Button } from "./mouse.ts";
import type { Terminal } from "../terminal.ts";
import type { Timer } from "../../system/timers.ts";

const REPEAT_DELAY_MS = 330;
const REPEAT_INTERVAL_MS = 50;

/** One terminal's scrollbar gestures. */
export class ScrollbarInput {
  readonly #term: Terminal;
  /** During a drag, how far below its top the thumb is held. */
  #grip: number | undefined;
  #repeat: Timer | undefined;

  constructor(term: Terminal) {
    this.#term = term;
  }

  press(event: ButtonEvent): void {
    const term = this.#term;
    const { emulator, mouse, cell, renderer: { scrollbar }, config: { values } } = term;
    const { button, y } = event;
    if (button > Button.right) return mouse.wheel(event);
    const part = scrollbar.partAt(emulator, y);
    const onArrow = part === "up" || part === "down";
    this.release();
    if (mouse.goesToProgram(event.state)) {
      // A full-screen program keeps its own history.
      if (onArrow) this.#typeKey(part === "up" ? XK.Up : XK.Down);
      else if (button !== Button.middle) this.#typeKey(button === Button.left ? XK.Next : XK.Prior);
    } else if (onArrow) this.#scrollRepeatedly(part === "up" ? -1 : 1, REPEAT_DELAY_MS);
    else if (button === Button.middle) {
      this.#grip = values.scrollstyle === "xterm" ? 0 : scrollbar.gripOffset(emulator);
      this.drag(event);
    } else if (values.scrollstyle === "xterm") {
      // The left button brings the pointer's row to the top; the right one undoes that.
      const rows = Math.max(1, Math.floor(y / cell.height));
      term.scrollBy(button === Button.left ? rows : -rows);
    } else if (part === "thumb") this.#grip = y - scrollbar.thumbTop(emulator);
    else term.scrollBy(part === "above" ? -term.pageRows : term.pageRows);
  }

  drag({ y }: PointerEvent): void {
    const { emulator, renderer: { scrollbar } } = this.#term;
    if (this.#grip !== undefined) {
      emulator.scrollTo(scrollbar.viewStartAt(emulator, y - this.#grip));
    }
  }

  release(): void {
    this.#grip = undefined;
    this.#repeat?.stop();
  }

  #scrollRepeatedly(rows: number, delay: number): void {
    this.#term.scrollBy(rows);
    this.#repeat = this.#term.app.loop.timer(() =>
      this.#scrollRepeatedly(rows, REPEAT_INTERVAL_MS)
    );
    this.#repeat.start(delay);
  }

  #typeKey(keysym: number): void {
    const { program, emulator, config } = this.#term;
    program.type(encodeKey({ keysym, text: "", modifiers: 0 }, emulator.modes, config.values));
  }
}
