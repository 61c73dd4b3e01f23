// A terminal's input method: opened on first need, focused with the window, and kept at the cursor.

import type { Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import type { Config } from "../../config/mod.ts";
import { charsetOf } from "../../system/locale.ts";
import type { Loop } from "../../system/loop.ts";
import type { Timer } from "../../system/timers.ts";
import { type Emulator, Slot } from "../../vt/mod.ts";
import { InputContext, type TextPlacement } from "../../x11/input_context.ts";
import type { PreeditListener } from "../../x11/preedit.ts";
import type { Connection } from "../connection.ts";
import type { Hooks } from "../hooks.ts";
import type { Messages } from "../messages.ts";
import type { Origin } from "../origin.ts";
import type { Encoding } from "../program/encoding.ts";
import type { TerminalWindow } from "../window/terminal_window.ts";

const DEFAULT_STYLES = ["OnTheSpot", "OverTheSpot", "OffTheSpot"];

/** Reading the Compose table takes Xlib over 10 ms, so it waits until the first frames are out. */
const OPEN_DELAY_MS = 150;

interface Uses {
  readonly loop: Loop;
  readonly connection: Connection;
  readonly origin: Origin;
  readonly messages: Messages;
  readonly config: Config;
  readonly hooks: Hooks;
  readonly encoding: Encoding;
  readonly emulator: Emulator;
  readonly window: TerminalWindow;
  focused(): boolean;
}

/** Dead keys, Compose and input methods for one terminal. */
export class Composer implements Disposable {
  readonly #uses: Uses;
  #context: InputContext | undefined;
  readonly #timer: Timer;

  constructor(uses: Uses) {
    this.#uses = uses;
    this.#timer = uses.loop.timer(() => {
      this.#open();
      if (uses.focused()) this.setFocus(true);
    });
  }

  /** The `XIC`, or null. */
  get context(): Deno.PointerValue {
    return this.#context?.pointer ?? null;
  }

  /** Opens the input method soon, so that the first key need not wait for that. */
  prepare(): void {
    this.#timer.start(OPEN_DELAY_MS);
  }

  /** Follows the window's focus. */
  setFocus(focused: boolean): void {
    this.#context?.setFocus(focused);
    this.followCursor();
  }

  /**
   * A key passes the input method by while that is not open, or has not heard of the focus, as with
   * no window manager. This mends both and offers it the key. True if it takes the key.
   */
  takes(key: Struct): boolean {
    if (this.#open().focused) return false;
    this.setFocus(true);
    return xlib.XFilterEvent(key.bytes, 0) !== 0;
  }

  /** To be called after each frame. */
  followCursor(): void {
    this.#context?.followCursor();
  }

  /** Closes it. It opens again when next needed, with the settings of that time. */
  [Symbol.dispose](): void {
    this.#timer.stop();
    this.#context?.[Symbol.dispose]();
    this.#context = undefined;
  }

  #open(): InputContext {
    if (this.#context !== undefined) return this.#context;
    const { config, connection, encoding, origin: { env }, window, emulator: { palette } } =
      this.#uses;
    const { inputMethod, imLocale, imFont, preeditType } = config.values;
    if (imLocale !== undefined && charsetOf(imLocale) === undefined) {
      this.#uses.messages.warn(`imLocale: the locale ${imLocale} is not installed; see locale -a`);
    }
    const named = inputMethod?.split(",").map((name) => `@im=${name.trim()}`) ?? [];
    const method = connection.inputMethod(imLocale ?? encoding.locale, [
      ...named,
      env.XMODIFIERS ?? "",
    ]);
    this.#context = new InputContext(connection.display, method, {
      window: window.parent,
      styles: preeditType?.split(",") ?? DEFAULT_STYLES,
      fontSet: imFont,
      placement: () => this.#placement(),
      colors: () => ({
        foreground: palette.get(Slot.foreground),
        background: palette.get(Slot.background),
      }),
      preedit: this.#uses.hooks.listening.ximPreeditDraw ? this.#preeditHooks() : undefined,
    });
    return this.#context;
  }

  #placement(): TextPlacement {
    const { window: { textArea: area, cell }, emulator: { cursor } } = this.#uses;
    const [x, y] = [area.x + cursor.col * cell.width, area.y + cursor.row * cell.height];
    return {
      area,
      cursor: { x, y, width: cell.width, height: cell.height },
      baseline: cell.ascent,
    };
  }

  #preeditHooks(): PreeditListener {
    const { hooks } = this.#uses;
    return {
      start: () => hooks.emit("ximPreeditStart"),
      draw: ({ caret, first, length, feedback, text }) => {
        if (text !== undefined) hooks.emit("ximPreeditDraw", caret, first, length, feedback, text);
      },
      caret: (position, direction, style) =>
        hooks.emit("ximPreeditCaret", position, direction, style),
      done: () => hooks.emit("ximPreeditDone"),
    };
  }
}
