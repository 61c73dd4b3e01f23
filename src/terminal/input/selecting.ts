// Selecting with the mouse: counting clicks, dragging, and scrolling while the pointer is outside.

import type { ButtonEvent, PointerEvent } from "dxvt";
import type { Config } from "../../config/mod.ts";
import type { Loop } from "../../system/loop.ts";
import type { Timer } from "../../system/timers.ts";
import {
  type Emulator,
  type Position,
  ROW_DOUBLE_WIDTH,
  type SelectionUnit,
} from "../../vt/mod.ts";
import type { Hooks } from "../hooks.ts";
import type { Painter } from "../window/painter.ts";
import type { TerminalWindow } from "../window/terminal_window.ts";
import type { Keys } from "./keys.ts";

const SCROLL_INTERVAL_MS = 50;
const NEXT_UNIT = { character: "word", word: "line", line: "character" } as const;

interface Uses {
  readonly loop: Loop;
  readonly config: Config;
  readonly hooks: Hooks;
  readonly emulator: Emulator;
  readonly window: TerminalWindow;
  readonly painter: Painter;
  readonly keys: Keys;
}

/** The gestures that mark cells. */
export class Selecting {
  readonly #uses: Uses;
  #lastClick: ButtonEvent | undefined;
  /** What the latest of a series of clicks selected; "widened" if an extension chose. */
  #step: SelectionUnit | "widened" = "character";
  /** Where the button went down, until the pointer leaves that cell. */
  #restingAt: Position | undefined;
  readonly #scrollTimer: Timer;
  #lastMotion: PointerEvent | undefined;

  constructor(uses: Uses) {
    this.#uses = uses;
    this.#scrollTimer = uses.loop.timer(() => {
      uses.emulator.scrollBy(this.#rowsOutside(this.#lastMotion!));
      this.drag(this.#lastMotion!);
    });
  }

  /** The left button went down. */
  click(event: ButtonEvent): void {
    const { emulator: { selection }, hooks, keys, painter } = this.#uses;
    const repeated = this.#repeats(event);
    const rectangular = (event.state & keys.masks.meta) !== 0;
    const at = this.#cellUnder(event);
    this.#lastClick = this.#restingAt = event;
    painter.request();
    if (!repeated || this.#step === "line") this.#step = "character";
    else if (this.#step !== "word" && !rectangular && hooks.emit("selExtend")) {
      this.#step = "widened";
      selection.unit = "word";
      return;
    } else this.#step = this.#step === "character" ? "word" : "line";
    selection.start(at, this.#step, rectangular);
  }

  /** The right button went down. Further clicks round the selection to words, then to lines. */
  extend(event: ButtonEvent): void {
    const { emulator: { selection }, painter } = this.#uses;
    if (this.#repeats(event)) selection.unit = NEXT_UNIT[selection.unit];
    selection.extend(this.#edgeAt(event));
    this.#lastClick = this.#restingAt = event;
    painter.request();
  }

  /** The pointer moved with one of those buttons down. */
  drag(event: PointerEvent): void {
    if (event.row === this.#restingAt?.row && event.col === this.#restingAt.col) return;
    this.#restingAt = this.#lastClick = undefined;
    this.#lastMotion = event;
    this.#follow(event);
    if (this.#rowsOutside(event) === 0) return this.stopScrolling();
    if (!this.#scrollTimer.running) this.#scrollTimer.start(SCROLL_INTERVAL_MS);
  }

  stopScrolling(): void {
    this.#scrollTimer.stop();
  }

  /** Whether a press goes on with a series of clicks. */
  #repeats({ button, time, row, col }: ButtonEvent): boolean {
    const last = this.#lastClick;
    return last?.button === button && last.row === row && Math.abs(last.col - col) <= 1 &&
      (time - last.time >>> 0) <= this.#uses.config.values.multiClickTime;
  }

  #follow(event: PointerEvent): void {
    this.#uses.emulator.selection.dragTo(this.#edgeAt(event));
    this.#uses.painter.request();
  }

  /** How far above (negative) or below the text the pointer is. The further, the faster it scrolls. */
  #rowsOutside({ y }: PointerEvent): number {
    const { window: { cell }, emulator } = this.#uses;
    const row = Math.floor(y / cell.height);
    return row < 0 ? row : Math.max(0, row - emulator.rows + 1);
  }

  #cellUnder({ x, y }: PointerEvent): Position {
    const { window: { cell, bidi }, emulator } = this.#uses;
    const row = emulator.viewStart +
      Math.max(0, Math.min(Math.floor(y / cell.height), emulator.rows - 1));
    const width = cell.width * (emulator.rowFlags(row) & ROW_DOUBLE_WIDTH ? 2 : 1);
    return { row, col: Math.max(0, bidi.storedColumn(emulator, row, Math.floor(x / width))) };
  }

  /** The cell under the pointer; but a window at the screen's edge must reach past its last one. */
  #edgeAt(event: PointerEvent): Position {
    const { emulator, window: { cell, textArea, bidi } } = this.#uses;
    const at = this.#cellUnder(event);
    const along = bidi.startsAtRight(emulator, at.row) ? textArea.width - event.x : event.x;
    const atEnd = along >= textArea.width - cell.width / 2;
    return atEnd ? { row: at.row, col: emulator.cols } : at;
  }
}
