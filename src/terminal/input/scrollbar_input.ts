// What the mouse does on the scrollbar.

import type { ButtonEvent, PointerEvent } from "dxvt";
import type { Config } from "../../config/mod.ts";
import type { Renderer } from "../../render/mod.ts";
import type { Loop } from "../../system/loop.ts";
import type { Timer } from "../../system/timers.ts";
import { encodeKey, XK } from "../../vt/input/mod.ts";
import type { Emulator } from "../../vt/mod.ts";
import type { Program } from "../program/program.ts";
import { Button, type Mouse } from "./mouse.ts";

const REPEAT_DELAY_MS = 330;
const REPEAT_INTERVAL_MS = 50;

interface Uses {
  readonly loop: Loop;
  readonly config: Config;
  readonly emulator: Emulator;
  readonly renderer: Renderer;
  readonly program: Program;
  readonly mouse: Mouse;
}

/** One terminal's scrollbar gestures. */
export class ScrollbarInput {
  readonly #uses: Uses;
  /** During a drag, how far below its top the thumb is held. */
  #grip: number | undefined;
  #repeat: Timer | undefined;

  constructor(uses: Uses) {
    this.#uses = uses;
  }

  press(event: ButtonEvent): void {
    const { emulator, mouse, renderer: { scrollbar, cell }, config: { values } } = this.#uses;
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
      emulator.scrollBy(button === Button.left ? rows : -rows);
    } else if (part === "thumb") this.#grip = y - scrollbar.thumbTop(emulator);
    else emulator.scrollBy(part === "above" ? -emulator.pageRows : emulator.pageRows);
  }

  drag({ y }: PointerEvent): void {
    const { emulator, renderer: { scrollbar } } = this.#uses;
    if (this.#grip !== undefined) {
      emulator.scrollTo(scrollbar.viewStartAt(emulator, y - this.#grip));
    }
  }

  release(): void {
    this.#grip = undefined;
    this.#repeat?.stop();
  }

  #scrollRepeatedly(rows: number, delay: number): void {
    this.#uses.emulator.scrollBy(rows);
    this.#repeat = this.#uses.loop.timer(() => this.#scrollRepeatedly(rows, REPEAT_INTERVAL_MS));
    this.#repeat.start(delay);
  }

  #typeKey(keysym: number): void {
    const { program, emulator, config } = this.#uses;
    program.type(encodeKey({ keysym, text: "", modifiers: 0 }, emulator.modes, config.values));
  }
}
