// The mouse over the text: extensions first, then reports to the program, or selecting and scrolling.

import type { ButtonEvent, PointerEvent } from "dxvt";
import * as X from "../../../ffi/xlib_constants.ts";
import type { Config } from "../../config/mod.ts";
import { encodeKey, encodeMouse, Modifier, type MouseReport, XK } from "../../vt/input/mod.ts";
import type { Emulator } from "../../vt/mod.ts";
import type { Hooks } from "../hooks.ts";
import type { Program } from "../program/program.ts";
import type { Painter } from "../window/painter.ts";
import type { TerminalWindow } from "../window/terminal_window.ts";
import type { Clipboard } from "./clipboard.ts";
import type { Iso14755 } from "./iso14755.ts";
import type { Keys } from "./keys.ts";
import type { Links } from "./links.ts";
import type { PointerLook } from "./pointer_look.ts";
import type { Selecting } from "./selecting.ts";

/** X's numbers for the buttons. */
export const Button = { left: 1, middle: 2, right: 3, wheelUp: 4, wheelDown: 5, back: 8 } as const;

const WHEEL_ROWS = 5;

/** The bits of an event's state for the buttons that can drag. */
export const HELD_BUTTONS = X.Button1Mask | X.Button2Mask | X.Button3Mask;

interface Uses {
  readonly config: Config;
  readonly hooks: Hooks;
  readonly emulator: Emulator;
  readonly window: TerminalWindow;
  readonly painter: Painter;
  readonly program: Program;
  readonly clipboard: Clipboard;
  readonly keys: Keys;
  readonly iso14755: Iso14755;
  readonly look: PointerLook;
  readonly links: Links;
  readonly selecting: Selecting;
}

/** One terminal's mouse. */
export class Mouse {
  /** Whether the `motionNotify` hook also gets motion with no button down. */
  reportsAllMotion = false;

  readonly #uses: Uses;
  /** Who got each button's press, and so gets its drag and release, whatever the modifiers do. */
  readonly #pressed = new Map<number, "program" | "terminal">();
  #lastReported = "";

  constructor(uses: Uses) {
    this.#uses = uses;
  }

  /** Whether the program gets an event with this state. Shift keeps it from that. */
  goesToProgram(state: number): boolean {
    return this.#uses.emulator.modes.mouseTracking !== 0 && !(state & X.ShiftMask);
  }

  press(event: ButtonEvent): void {
    const { hooks, look, links, iso14755, selecting } = this.#uses;
    look.moved();
    this.#pressed.delete(event.button);
    // The link's target has been shown, so it goes before an extension's reading of its text.
    if (links.press(event, this.goesToProgram(event.state))) return;
    if (hooks.listening.buttonPress && hooks.emit("buttonPress", event)) return;
    if (event.button === Button.left && iso14755.inspect(event)) return;
    const taker = this.goesToProgram(event.state) ? "program" : "terminal";
    if (event.button <= Button.right || taker === "program") this.#pressed.set(event.button, taker);
    if (taker === "program") this.#report("press", event.button, event);
    else if (event.button === Button.left) selecting.click(event);
    else if (event.button === Button.right) selecting.extend(event);
    else this.wheel(event);
  }

  release(event: ButtonEvent): void {
    const { hooks, keys, links, selecting, clipboard } = this.#uses;
    const taker = this.#pressed.get(event.button);
    this.#pressed.delete(event.button);
    selecting.stopScrolling();
    if (links.release(event)) return;
    const taken = hooks.listening.buttonRelease && hooks.emit("buttonRelease", event);
    // A program that got the press would otherwise think the button down for ever.
    if (taker === "program") this.#report("release", event.button, event);
    else if (taken || taker === undefined) return;
    else if (event.button !== Button.middle) clipboard.make(event.time);
    else clipboard.paste(event.state & keys.masks.meta ? "CLIPBOARD" : "PRIMARY", event.time);
  }

  motion(event: PointerEvent): void {
    const { hooks, look, links, iso14755, selecting } = this.#uses;
    look.moved();
    const held = event.state & HELD_BUTTONS;
    links.hover(held ? undefined : event);
    const wanted = held || this.reportsAllMotion;
    if (wanted && hooks.listening.motionNotify && hooks.emit("motionNotify", event)) return;
    if (held & X.Button1Mask && iso14755.inspect(event)) return;
    // An event's state has no bits for the side buttons.
    const button = held === 0
      ? this.#pressed.keys().find((each) => each >= Button.back) ?? 0
      : 32 - Math.clz32(held & -held) - Math.log2(X.Button1Mask);
    const taker = button ? this.#pressed.get(button) : this.goesToProgram(event.state) && "program";
    if (taker === "program") this.#report("motion", button, event);
    else if (taker === "terminal" && button !== Button.middle) selecting.drag(event);
  }

  /** Scrolls, if the button is a turn of the wheel. */
  wheel({ button, state }: ButtonEvent): void {
    if (button !== Button.wheelUp && button !== Button.wheelDown) return;
    const { emulator, program, config: { values } } = this.#uses;
    const up = button === Button.wheelUp;
    const rows = state & X.ShiftMask
      ? 1
      : values.mouseWheelScrollPage
      ? emulator.pageRows
      : WHEEL_ROWS;
    const { alternateScroll, mouseTracking } = emulator.modes;
    const forProgram = emulator.onAlternateScreen && emulator.viewStart === 0;
    if (forProgram && alternateScroll && mouseTracking === 0) {
      const key = { keysym: up ? XK.Up : XK.Down, text: "", modifiers: 0 };
      program.type(encodeKey(key, emulator.modes, values).repeat(rows));
    } else emulator.scrollBy(up ? -rows : rows);
  }

  /** Ends a drag whose release will never come. */
  abandonDrag(): void {
    this.#uses.selecting.stopScrolling();
    this.#pressed.clear();
  }

  #report(action: MouseReport["action"], button: number, event: PointerEvent): void {
    const { emulator, keys, program, painter, window: { textArea } } = this.#uses;
    const within = (value: number, size: number): number => Math.max(0, Math.min(value, size - 1));
    const report = encodeMouse({
      action,
      button,
      modifiers: keys.modifiers(event.state) & (Modifier.Shift | Modifier.Alt | Modifier.Control),
      col: within(event.col, emulator.cols),
      row: within(event.row - emulator.viewStart, emulator.rows),
      x: within(event.x, textArea.width),
      y: within(event.y, textArea.height),
    }, emulator.modes);
    if (report === undefined) return;
    const inPixels = emulator.modes.mouseEncoding === 1016;
    const place = inPixels ? `${event.x} ${event.y}` : `${event.col} ${event.row}`;
    if (action === "motion" && place === this.#lastReported) return;
    this.#lastReported = place;
    program.write(report);
    painter.expectEcho();
  }
}
