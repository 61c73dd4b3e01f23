// What stands between a key and its text: an input method, if one is named, and then Compose.

import { cString, type Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { XAnyEvent } from "../../../ffi/xlib_structs.ts";
import type { Config } from "../../config/mod.ts";
import { charsetOf } from "../../system/locale.ts";
import type { Loop } from "../../system/loop.ts";
import type { Timer } from "../../system/timers.ts";
import { type Emulator, Slot } from "../../vt/mod.ts";
import { Compose, composeFileOf } from "../../x11/compose.ts";
import type { KeyMeaning } from "../../x11/keyboard.ts";
import { pixelValue, type Visual } from "../../x11/windows.ts";
import { InputContext, type PreeditListener } from "../../x11/xim/input_context.ts";
import type { TextPlacement } from "../../x11/xim/styles.ts";
import type { Connection } from "../connection.ts";
import type { HookName, Hooks } from "../hooks.ts";
import type { Messages } from "../messages.ts";
import type { Origin } from "../origin.ts";
import type { Encoding } from "../program/encoding.ts";
import type { TerminalWindow } from "../window/terminal_window.ts";
import type { HookListeners } from "dxvt";

const DEFAULT_STYLES = ["OnTheSpot", "OverTheSpot", "OffTheSpot"];

/** Reading the Compose table takes some milliseconds, so it waits until the first frames are out. */
const OPEN_DELAY_MS = 150;

interface Uses {
  readonly loop: Loop;
  readonly connection: Connection;
  readonly visual: Visual;
  readonly origin: Origin;
  readonly messages: Messages;
  readonly config: Config;
  readonly hooks: Hooks;
  readonly encoding: Encoding;
  readonly emulator: Emulator;
  readonly window: TerminalWindow;
  focused(): boolean;
  /** Gets each release, and each press that types something, with what that is. */
  deliver(event: Struct, typed?: KeyMeaning): void;
}

/** Dead keys, Compose and input methods for one terminal. */
export class Composer implements Disposable {
  readonly #uses: Uses;
  readonly #timer: Timer;
  /** What the input method has given while the terminal was waiting for an extension. */
  readonly #due: (() => void)[] = [];
  #compose: Compose | undefined;
  #context: InputContext | undefined;

  constructor(uses: Uses) {
    this.#uses = uses;
    this.#timer = uses.loop.timer(() => this.#open());
  }

  /** Opens soon, so that the first key need not wait for that. */
  prepare(): void {
    this.#timer.start(OPEN_DELAY_MS);
  }

  /** Follows the window's focus. */
  setFocus(focused: boolean): void {
    this.#compose?.reset();
    this.#context?.setFocus(focused);
  }

  /** Takes a KeyPress or KeyRelease. With an input method, what comes of it is delivered later. */
  handle(event: Struct): void {
    this.#open();
    this.#deliverDue();
    if (!this.#context?.takes(event)) this.#pass(event);
  }

  /** To be called after each frame. */
  followCursor(): void {
    this.#context?.followCursor();
  }

  /** Closes it. It opens again when next needed, with the settings of that time. */
  [Symbol.dispose](): void {
    this.#timer.stop();
    this.#due.length = 0;
    this.#context?.[Symbol.dispose]();
    this.#compose?.[Symbol.dispose]();
    this.#context = this.#compose = undefined;
  }

  /** Later keys may have been waiting for their turn first, and must not overtake this. */
  #inOrder(delivery: () => void): void {
    this.#due.push(delivery);
    this.#uses.loop.inTurn(() => this.#deliverDue());
  }

  #deliverDue(): void {
    while (this.#due.length > 0) this.#due.shift()!();
  }

  #pass(event: Struct): void {
    const { connection, deliver } = this.#uses;
    if (event.int(XAnyEvent.type) !== X.KeyPress) return deliver(event);
    const typed = this.#open().press(connection.keyboard.lookup(event));
    if (typed !== undefined) deliver(event, typed);
  }

  #open(): Compose {
    if (this.#compose !== undefined) return this.#compose;
    const { config, connection, encoding, messages, origin: { env } } = this.#uses;
    const { inputMethod = "", imLocale } = config.values;
    if (imLocale !== undefined && charsetOf(imLocale) === undefined) {
      messages.warn(`imLocale: the locale ${imLocale} is not installed; see locale -a`);
    }
    const locale = imLocale ?? encoding.locale;
    const table = connection.composeTable(locale, composeFileOf(env));
    table.warnings.forEach(messages.warn);
    this.#compose = new Compose(table);
    const names = [...inputMethod.split(","), /@im=([^@]*)/.exec(env.XMODIFIERS ?? "")?.[1] ?? ""]
      .map((name) => name.trim()).filter((name) => !["", "none", "local"].includes(name));
    if (names.length > 0) this.#connect(locale, names);
    return this.#compose;
  }

  #connect(locale: string, names: readonly string[]): void {
    const { config, connection, hooks, window, emulator: { palette }, deliver } = this.#uses;
    const pixel = (slot: number): number =>
      pixelValue(connection.display, this.#uses.visual, palette.get(slot));
    this.#context = new InputContext(connection.display, connection.inputMethod(locale, names), {
      window: window.parent,
      styles: config.values.preeditType?.split(",") ?? DEFAULT_STYLES,
      fontSet: () => this.#fontSet(),
      placement: () => this.#placement(),
      colors: () => ({ foreground: pixel(Slot.foreground), background: pixel(Slot.background) }),
      preedit: hooks.listening.ximPreeditDraw ? this.#preeditHooks() : undefined,
      keysym: (event) => connection.keyboard.lookup(event).keysym,
      pass: (event) => this.#inOrder(() => this.#pass(event)),
      commit: (...key) => this.#inOrder(() => deliver(...key)),
    });
    this.#context.setFocus(this.#uses.focused());
  }

  #fontSet(): string | undefined {
    const { config: { values: { imFont } }, connection, messages, window } = this.#uses;
    if (imFont === undefined) {
      const heights = [0, -1, -2, 1, 2].map((step) => window.cell.height + step);
      return [...heights.map((height) => `-*-*-*-R-*-*-${height}-*-*-*-*-*-*-*`), "*"].join(",");
    }
    const exists = (name: string): boolean => {
      const count = new Uint8Array(4);
      const list = xlib.XListFonts(connection.display.pointer, cString(name.trim()), 1, count);
      xlib.XFreeFontNames(list);
      return list !== null;
    };
    // The method adds the fields that name a character set.
    if (imFont.split(",").some((name) => exists(name) || exists(`${name}-*`))) return imFont;
    messages.warn("no font for the input method's text; set imFont");
  }

  #placement(): TextPlacement {
    const { window: { textArea: area, cell, bidi }, emulator } = this.#uses;
    const { row, col } = emulator.cursor;
    const shown = bidi.shownColumn(emulator, row, col);
    const [x, y] = [area.x + shown * cell.width, area.y + row * cell.height];
    return {
      area,
      cursor: { x, y, width: cell.width, height: cell.height },
      baseline: cell.ascent,
    };
  }

  #preeditHooks(): PreeditListener {
    const { loop, hooks } = this.#uses;
    const emit = <Name extends HookName>(hook: Name, ...args: Parameters<HookListeners[Name]>) =>
      loop.inTurn(() => hooks.emit(hook, ...args));
    return {
      start: () => emit("ximPreeditStart"),
      draw: ({ caret, first, length, feedback, text }) => {
        if (text !== undefined) emit("ximPreeditDraw", caret, first, length, feedback, text);
      },
      caret: (position, direction, style) => emit("ximPreeditCaret", position, direction, style),
      done: () => emit("ximPreeditDone"),
    };
  }
}
