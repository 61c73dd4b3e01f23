// A terminal's windows: their size and layout, and what the window manager is told.

import { Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { XSetWindowAttributes } from "../../../ffi/xlib_structs.ts";
import type { Config } from "../../config/mod.ts";
import type { CellMetrics, Renderer } from "../../render/mod.ts";
import type { Loop } from "../../system/loop.ts";
import {
  type Emulator,
  type PixelSize,
  type Position,
  reportSize,
  type WindowOperation,
  type WindowState,
} from "../../vt/mod.ts";
import type { Display } from "../../x11/display.ts";
import { numberProperty, setProperty } from "../../x11/properties.ts";
import { ManagedWindow } from "../../x11/window_manager.ts";
import {
  createWindow,
  destroyWindow,
  type Rectangle,
  type Visual,
  windowRectangle,
} from "../../x11/windows.ts";
import type { Hooks } from "../hooks.ts";
import type { Lifetime } from "../lifetime.ts";
import type { Origin } from "../origin.ts";
import type { Encoding } from "../program/encoding.ts";

/** X's coordinates end at 32767, and a back buffer must be had as well. */
const MAX_PIXELS = 16_384;

/** How long a program's request waits for the window manager, which may simply refuse it. */
const MANAGER_PATIENCE_MS = 250;

/** After so many waits in vain, there is none for a while: a program can ask any number of times. */
const MANAGER_CHANCES = 4;
const MANAGER_RESPITE_MS = 5000;

/** A size that comes this soon after a request is the window manager's answer, not the user's wish. */
const ANSWER_MS = 1000;

const CORNER: Rectangle = { x: 0, y: 0, width: 0, height: 0 };

/** XEMBED's version 0, and its flag that asks the embedder to map the window. */
const XEMBED_INFO = [0, 1];

interface Uses {
  readonly loop: Loop;
  readonly display: Display;
  readonly visual: Visual;
  readonly life: Lifetime;
  readonly origin: Origin;
  readonly config: Config;
  readonly hooks: Hooks;
  readonly encoding: Encoding;
  readonly emulator: Emulator;
  readonly renderer: Renderer;
  /** The cells have their new places, and the `reset` hook is yet to hear of it. */
  laidOut(): void;
}

/** The window with the border and the scrollbar, and the one inside it with the text. */
export class TerminalWindow implements Disposable {
  readonly display: Display;
  readonly parent: number;
  /** The text. w3mimgdisplay looks for a child like this, and draws on it. */
  readonly vt: number;
  readonly manager: ManagedWindow;
  size: PixelSize = { width: 1, height: 1 };
  /** Where the cells are in `parent`. */
  textArea: Rectangle = { x: 0, y: 0, width: 1, height: 1 };
  /** Where the scrollbar is in `parent`, while it is shown. */
  scrollbar: Rectangle | undefined;
  mapped = false;

  readonly #uses: Uses;
  #configured = false;
  #everMapped = false;
  /** When the latest waits for the window manager ended in vain. */
  #disappointments: number[] = [];
  /** The cells that `refit` wanted, and when. A smaller font gets them back, until someone resizes. */
  #fitted: { cols: number; rows: number; at: number } | undefined;

  constructor(uses: Uses) {
    this.#uses = uses;
    const { display, visual } = uses;
    this.display = display;
    this.parent = createWindow(display, display.root, visual);
    this.vt = createWindow(display, this.parent, visual);
    this.manager = new ManagedWindow(display, this.parent);
  }

  get cell(): CellMetrics {
    return this.#uses.renderer.cell;
  }

  get bidi(): Renderer["bidi"] {
    return this.#uses.renderer.bidi;
  }

  /** Applies the options that count only before the window is shown. */
  prepare(): void {
    const { display, config: { values }, origin: { argv, env, programName } } = this.#uses;
    const { pointer } = display;
    const attributes = new Struct(XSetWindowAttributes.sizeof)
      .setInt(XSetWindowAttributes.override_redirect, Number(values["override-redirect"]));
    xlib.XChangeWindowAttributes(pointer, this.parent, X.CWOverrideRedirect, attributes.bytes);
    xlib.XSetWindowBorderWidth(pointer, this.parent, values.externalBorder);
    this.manager.introduce({
      instance: values.name,
      // Under urxvt's name, the window manager's rules for urxvt should match too.
      className: values.class ?? (programName.startsWith("urxvt") ? "URxvt" : "Dxvt"),
      locale: this.#uses.encoding.locale,
      command: [programName, ...argv],
      initialState: values.iconic ? "iconic" : values.dockapp ? "withdrawn" : "normal",
      borderless: values.borderLess,
      transientFor: values["transient-for"],
      startupId: env.DESKTOP_STARTUP_ID,
    });
    if (values.embed !== undefined) return this.#embed(values.embed);
    this.resizeToGrid(values.geometry.columns, values.geometry.rows);
    const { x, y } = this.#requestedPosition();
    xlib.XMoveWindow(pointer, this.parent, x, y);
  }

  /** Finishes the window. Unless it is to be `mapped`, showing it is left to an extension. */
  show(mapped: boolean): void {
    const { display, origin: { env } } = this.#uses;
    xlib.XMapWindow(display.pointer, this.vt);
    if (mapped) xlib.XMapWindow(display.pointer, this.parent);
    if (env.DESKTOP_STARTUP_ID) this.manager.completeStartup(env.DESKTOP_STARTUP_ID);
  }

  /** The cell at a point of either window. It lies outside the grid if the point does. */
  cellAt(window: number, x: number, y: number): Position {
    const { renderer: { cell }, emulator } = this.#uses;
    const origin = window === this.vt ? CORNER : this.textArea;
    const row = emulator.viewStart + Math.floor((y - origin.y) / cell.height);
    const col = Math.floor((x - origin.x) / cell.width);
    return { row, col: this.bidi.storedColumn(emulator, row, col) };
  }

  /** Notes a ConfigureNotify. However many come in one round, the text is reflowed once. */
  configured(): void {
    this.#configured = true;
  }

  settle(): void {
    // Until a window manager maps the window, it may be part of the way through our requests.
    this.#everMapped ||= this.mapped;
    if (!this.#configured || !this.#everMapped) return;
    this.#configured = false;
    const actual = windowRectangle(this.#uses.display, this.parent);
    if (actual === undefined || this.#hasSize(actual)) return;
    if (performance.now() - (this.#fitted?.at ?? 0) > ANSWER_MS) this.#fitted = undefined;
    this.#layOut(actual);
  }

  /**
   * Follows a change of the cell size or the margins. The window keeps its number of cells, as far
   * as the screen allows; an embedded one, whose size is not ours to choose, keeps its pixels.
   */
  refit(): void {
    const { emulator, config, life: { started } } = this.#uses;
    if (started && config.values.embed !== undefined) return this.#layOut(this.size);
    const screen = this.#screenSize();
    const limit = {
      width: Math.max(screen.width, this.size.width),
      height: Math.max(screen.height, this.size.height),
    };
    const { cols, rows } = this.#fitted ?? emulator;
    this.resizeToGrid(cols, rows, started ? limit : undefined);
    if (started) this.#fitted = { cols, rows, at: performance.now() };
  }

  /** Asks for room for this many cells. If the window manager gives other, `settle` follows. */
  resizeToGrid(
    cols: number,
    rows: number,
    limit: PixelSize = { width: MAX_PIXELS, height: MAX_PIXELS },
  ): void {
    const { display, renderer: { cell }, hooks, config } = this.#uses;
    const base = this.#margins();
    const fit = (count: number, step: number, base: number, most: number): number =>
      base + step * Math.max(1, Math.min(count, Math.floor((most - base) / step)));
    const width = fit(cols, cell.width, base.width, limit.width);
    const height = fit(rows, cell.height, base.height, limit.height);
    const size = this.size = { width, height };
    this.#fitted = undefined;
    if (!hooks.emit("resizeAllWindows", width, height)) {
      const { fromRight = false, fromBottom = false } = config.values.geometry.position ?? {};
      this.manager.setSizeRules({
        base,
        step: cell,
        rectangle: { ...this.#requestedPosition(), width, height },
        positioned: config.values.geometry.position !== undefined,
        gravity: fromBottom
          ? (fromRight ? X.SouthEastGravity : X.SouthWestGravity)
          : (fromRight ? X.NorthEastGravity : X.NorthWestGravity),
      });
    }
    xlib.XResizeWindow(display.pointer, this.parent, width, height);
    this.#layOut(size);
  }

  /** What a program may be told of the window. */
  state(): WindowState {
    this.#configured = true;
    this.settle();
    return {
      iconified: this.manager.iconified,
      ...this.manager.position,
      size: this.size,
      screen: this.#screenSize(),
    };
  }

  /** Does what a program asks. Its next query may depend on the result, so this waits for that. */
  perform(operation: Exclude<WindowOperation, { kind: "refresh" }>): void {
    const { display } = this.#uses;
    const { manager, parent } = this;
    const { pointer } = display;
    const before = this.size;
    const resized = (): boolean => this.state().size !== before;
    switch (operation.kind) {
      case "raise":
        return void xlib.XRaiseWindow(pointer, parent);
      case "lower":
        return void xlib.XLowerWindow(pointer, parent);
      case "iconify":
        xlib.XIconifyWindow(pointer, parent, display.screen);
        return this.#awaitManager(() => manager.iconified);
      case "deiconify":
        xlib.XMapWindow(pointer, parent);
        return this.#awaitManager(() => !manager.iconified);
      case "move":
        xlib.XMoveWindow(pointer, parent, operation.x, operation.y);
        return this.#awaitManager(() => {
          const { x, y } = manager.position;
          return x === operation.x && y === operation.y;
        });
      case "resize":
        this.resizeToGrid(operation.cols, operation.rows);
        return this.#awaitManager(() =>
          this.#hasSize(windowRectangle(display, parent) ?? this.size)
        );
      case "maximize":
        manager.setState("_NET_WM_STATE_MAXIMIZED_HORZ", operation.horizontal);
        manager.setState("_NET_WM_STATE_MAXIMIZED_VERT", operation.vertical);
        return this.#awaitManager(resized);
      case "fullscreen":
        manager.setState("_NET_WM_STATE_FULLSCREEN", operation.on);
        return this.#awaitManager(resized);
    }
  }

  [Symbol.dispose](): void {
    const { display } = this.#uses;
    display.forget(this.vt);
    destroyWindow(display, this.parent);
  }

  #awaitManager(done: () => boolean): void {
    const { loop, display } = this.#uses;
    const start = performance.now();
    this.#disappointments = this.#disappointments.filter((at) => at > start - MANAGER_RESPITE_MS);
    if (!this.manager.managed || this.#disappointments.length >= MANAGER_CHANCES) return;
    loop.occupy(() => {
      while (!display.lost && !done()) {
        const now = performance.now();
        if (now >= start + MANAGER_PATIENCE_MS) return void this.#disappointments.push(now);
        loop.serveMeanwhile([], 1);
      }
    });
  }

  #embed(host: number): void {
    const { display } = this.#uses;
    const room = windowRectangle(display, host);
    if (room === undefined) throw new Error(`-embed: there is no window 0x${host.toString(16)}`);
    const info = display.atom("_XEMBED_INFO");
    setProperty(display, this.parent, info, numberProperty(info, XEMBED_INFO));
    xlib.XResizeWindow(display.pointer, this.parent, room.width, room.height);
    xlib.XReparentWindow(display.pointer, this.parent, host, 0, 0);
    this.#layOut(room);
  }

  #layOut({ width, height }: PixelSize): void {
    const { display, emulator, renderer, hooks, config: { values } } = this.#uses;
    const { cell } = renderer;
    const margins = this.#margins();
    const cols = Math.max(1, Math.floor((width - margins.width) / cell.width));
    const rows = Math.max(1, Math.floor((height - margins.height) / cell.height));
    const barWidth = margins.width - margins.height;
    const x = values.internalBorder + (values.scrollBar_right ? 0 : barWidth);
    const y = values.internalBorder;
    const changed = cols !== emulator.cols || rows !== emulator.rows;
    if (changed) emulator.resize(cols, rows);
    this.size = { width, height };
    const before = this.textArea;
    this.textArea = {
      x,
      y,
      width: emulator.cols * cell.width,
      height: emulator.rows * cell.height,
    };
    this.scrollbar = values.scrollBar
      ? { x: values.scrollBar_right ? width - barWidth : 0, y: 0, width: barWidth, height }
      : undefined;
    xlib.XMoveResizeWindow(
      display.pointer,
      this.vt,
      x,
      y,
      this.textArea.width,
      this.textArea.height,
    );
    renderer.resize({ width, height, textX: x, textY: y, scrollbar: this.scrollbar });
    this.#uses.laidOut();
    const resized = before.width !== this.textArea.width || before.height !== this.textArea.height;
    if (emulator.modes.sizeReports && (changed || resized)) reportSize(emulator);
    if (changed && this.#uses.life.started) hooks.emit("reset");
  }

  /** What the window has besides cells. */
  #margins(): PixelSize {
    const { renderer, config: { values } } = this.#uses;
    const borders = 2 * values.internalBorder;
    return { width: borders + (values.scrollBar ? renderer.scrollbar.width : 0), height: borders };
  }

  #requestedPosition(): { x: number; y: number } {
    const { geometry: { position }, externalBorder } = this.#uses.config.values;
    if (position === undefined) return { x: 0, y: 0 };
    const screen = this.#screenSize();
    const { x, y, fromRight, fromBottom } = position;
    return {
      x: fromRight ? screen.width - this.size.width - 2 * externalBorder - x : x,
      y: fromBottom ? screen.height - this.size.height - 2 * externalBorder - y : y,
    };
  }

  #screenSize(): PixelSize {
    const { pointer, screen } = this.#uses.display;
    return {
      width: xlib.XDisplayWidth(pointer, screen),
      height: xlib.XDisplayHeight(pointer, screen),
    };
  }

  #hasSize({ width, height }: PixelSize): boolean {
    return width === this.size.width && height === this.size.height;
  }
}
