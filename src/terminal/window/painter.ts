// Decides when a terminal is painted: at once for an echo, after a pause for other output, and at
// a steady rate under a flood. While nothing blinks, it has no timer.

import { Frame, type Overlay, type Renderer } from "../../render/mod.ts";
import type { Loop } from "../../system/loop.ts";
import type { Timer } from "../../system/timers.ts";
import type { Emulator } from "../../vt/mod.ts";
import type { Hooks } from "../hooks.ts";
import type { Messages } from "../messages.ts";
import type { TerminalWindow } from "./terminal_window.ts";

/** Output that has paused this long is probably a whole update, and not half of one. */
const QUIET_MS = 1;
/** The same for the answer to a key, which the user is waiting for. */
const ANSWER_QUIET_MS = 0.5;
/** The least mean time between frames of output, since no screen shows more. Two may come at once. */
const MIN_FRAME_MS = 8;
/** How long a flood goes unseen. With the rest of a slice of it, that makes 60 frames a second. */
const FLOOD_FRAME_MS = 15;
/** For this long after a key, output is likely its answer, and waits for no earlier frame. */
const ANSWER_MS = 20;
/** How long the loop stays alert for an echo, or for more output. */
const OUTPUT_WAIT_MS = 2;
/** How long a program may hold frames back with mode 2026. */
const SYNC_TIMEOUT_MS = 1000;
const BLINK_MS = 500;
const FLASH_MS = 60;

interface Uses {
  readonly loop: Loop;
  readonly messages: Messages;
  readonly hooks: Hooks;
  readonly emulator: Emulator;
  readonly renderer: Renderer;
  readonly window: TerminalWindow;
  /** Called first in each frame, even while the window is hidden. */
  updateLooks(): void;
  /** Asked once the hooks have had their say, since they may move text under the pointer. */
  hoveredLink(): Frame["hoveredLink"];
  painted(): void;
}

/** One terminal's frames. */
export class Painter implements Disposable {
  readonly frame: Frame = new Frame();
  /** Extensions' overlays, the topmost last. After a change, call `request`. */
  readonly overlays: Overlay[] = [];
  /** The terminal's own overlays, which cover those. */
  readonly notices: Overlay[] = [];
  /** Called before each frame and its `refreshBegin` hook. */
  beforePaint: (() => void) | undefined;
  /** Lines of output since the last frame, counted only while every line is to be seen. */
  unseenLines = 0;

  readonly #uses: Uses;
  /** When the oldest change that is not yet shown was made; Infinity if there is none. */
  #wantedSince = Infinity;
  /** When the frames so far will have had `MIN_FRAME_MS` each. */
  #paidUpAt = 0;
  #paintedAt = 0;
  #outputAt = 0;
  #typedAt = -Infinity;
  #echo: "none" | "expected" | "came" = "none";
  #painting = false;
  /** It only has to bring about a round. */
  readonly #frameTimer: Timer;
  readonly #syncTimer: Timer;
  readonly #blinkTimer: Timer;
  readonly #flashTimer: Timer;

  constructor(uses: Uses) {
    this.#uses = uses;
    const { frame } = this;
    const timer = (change: () => void): Timer =>
      uses.loop.timer(() => {
        change();
        this.request();
      });
    this.#frameTimer = uses.loop.timer(() => {});
    this.#syncTimer = timer(() => uses.emulator.modes.synchronizedOutput = false);
    this.#flashTimer = timer(() => frame.flash = false);
    this.#blinkTimer = timer(() => {
      frame.cursorOn = !(frame.cursorOn && this.#cursorBlinks);
      frame.blinkOn = !(frame.blinkOn && frame.hasBlinkingText);
    });
  }

  /** How long ago output last came. */
  get quietMs(): number {
    return performance.now() - this.#outputAt;
  }

  /** Asks for a frame. What the frame's own hooks change is in that frame, or is its undoing. */
  request(): void {
    if (this.#painting) return;
    if (this.#wantedSince === Infinity) this.#wantedSince = performance.now();
    this.#uses.loop.wake();
  }

  /** Asks for a frame on behalf of the program's output. */
  outputCame(): void {
    this.frame.cursorInHistory = undefined;
    this.#outputAt = performance.now();
    if (this.#wantedSince === Infinity) {
      // In a flood, the wait for the next frame began with the last one.
      const floods = this.frame.hurried && this.#outputAt - this.#paintedAt < MIN_FRAME_MS;
      this.#wantedSince = floods ? this.#paintedAt : this.#outputAt;
    }
    if (this.#echo === "expected") this.#echo = "came";
  }

  /** The user sent something, and is waiting to see what comes of it. */
  expectEcho(): void {
    this.#typedAt = performance.now();
    // In a flood the next output is not the echo, and a frame of it would hold that up.
    if (this.#typedAt - this.#outputAt > MIN_FRAME_MS) this.#echo = "expected";
    else this.#frameTimer.stop();
    this.#uses.loop.expectInput(OUTPUT_WAIT_MS);
    if (!this.#cursorBlinks) return;
    // The cursor stays on while the user types.
    this.#blinkTimer.start(BLINK_MS);
    if (!this.frame.cursorOn) this.request();
    this.frame.cursorOn = true;
  }

  /** Paints if it is time to. */
  settle(): void {
    if (this.#wantedSince === Infinity) return;
    if (this.#uses.emulator.modes.synchronizedOutput) {
      if (!this.#syncTimer.running) this.#syncTimer.start(SYNC_TIMEOUT_MS);
      return;
    }
    const now = performance.now();
    // The rest of a flood's frame is not worth drawing until the flood pauses.
    const fromOutput = this.#outputAt >= this.#wantedSince ||
      this.frame.unfinished && now - this.#outputAt < MIN_FRAME_MS;
    const quiet = this.frame.unfinished ? MIN_FRAME_MS : QUIET_MS;
    const paused = now - this.#typedAt < ANSWER_MS
      ? this.#outputAt + ANSWER_QUIET_MS
      : Math.max(this.#outputAt + quiet, this.#paidUpAt - MIN_FRAME_MS);
    // A key may end the flood, and the server would still be drawing that when the answer came.
    const overdue = Math.max(this.#wantedSince + FLOOD_FRAME_MS, this.#typedAt + OUTPUT_WAIT_MS);
    const due = Math.min(paused, overdue, this.#wantedSince + ANSWER_MS);
    const echoed = this.#echo === "came";
    if (!fromOutput || echoed || now >= due) {
      return this.paintNow(fromOutput && !echoed && now < paused);
    }
    if (!this.#frameTimer.running) this.#frameTimer.start(due - now);
    this.#uses.loop.expectInput(OUTPUT_WAIT_MS);
  }

  /** Paints. A fault is logged, so that the caller's parsing or closing goes on. */
  paintNow(hurried = false): void {
    const uses = this.#uses;
    const { hooks, emulator, window } = uses;
    if (this.#painting || window.display.lost) return;
    this.#painting = true;
    this.#paintedAt = performance.now();
    try {
      uses.updateLooks();
      if (!window.mapped) return;
      this.beforePaint?.();
      if (hooks.listening.refreshBegin) hooks.emit("refreshBegin");
      this.frame.hurried = hurried;
      this.frame.hoveredLink = uses.hoveredLink();
      this.frame.overlays = this.notices.length === 0
        ? this.overlays
        : [...this.overlays, ...this.notices];
      try {
        uses.renderer.paint(emulator, this.frame);
      } finally {
        // Extensions undo here what they did to the screen for this frame.
        if (hooks.listening.refreshEnd) hooks.emit("refreshEnd");
      }
      uses.painted();
      this.#keepBlinking();
    } catch (error) {
      this.frame.unfinished = false;
      uses.messages.report(error);
      uses.renderer.invalidate();
    } finally {
      this.#painting = false;
      this.#wantedSince = Infinity;
      const now = performance.now();
      this.#paidUpAt = Math.min(Math.max(this.#paidUpAt, now), now + MIN_FRAME_MS) + MIN_FRAME_MS;
      if (this.#echo === "came") this.#echo = "none";
      this.unseenLines = 0;
    }
    if (this.frame.unfinished && window.mapped) this.request();
  }

  /** Mode 2026 was reset: the program's update is whole. */
  endUpdate(): void {
    this.#syncTimer.stop();
    // A busy program begins its next update at once, so this may be the only whole one to show.
    if (performance.now() - this.#wantedSince >= FLOOD_FRAME_MS) this.paintNow();
  }

  /** Shows the visual bell. */
  flash(): void {
    if (this.frame.flash) return;
    this.frame.flash = true;
    this.request();
    this.#flashTimer.start(FLASH_MS);
  }

  [Symbol.dispose](): void {
    for (const timer of [this.#frameTimer, this.#syncTimer, this.#blinkTimer, this.#flashTimer]) {
      timer.stop();
    }
  }

  get #cursorBlinks(): boolean {
    const { emulator } = this.#uses;
    return this.frame.focused && emulator.cursorBlinks && emulator.modes.cursorVisible;
  }

  #keepBlinking(): void {
    const { hasBlinkingText, cursorOn, blinkOn } = this.frame;
    const changes = this.#cursorBlinks || hasBlinkingText || !cursorOn || !blinkOn;
    if (changes && !this.#blinkTimer.running) this.#blinkTimer.start(BLINK_MS);
  }
}
