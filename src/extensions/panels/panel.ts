// A small window of text that belongs to the terminal itself: a menu, or a grant request. It has an
// emulator of its own, which no program and no extension can write to.

import type { Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { forEachCluster } from "../session/cell_codec.ts";
import { printable } from "../session/log.ts";
import { Frame, Renderer } from "../../render/mod.ts";
import { Emulator, type PixelSize, type Position, Slot } from "../../vt/mod.ts";
import { createWindow, destroyWindow } from "../../x11/windows.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { markPanelWindow } from "./panel_windows.ts";
import { inTurn } from "../../terminal/window/x_events.ts";

/** In pixels: a line, then as much padding again. */
const BORDER = 2;

const EVENTS = X.ExposureMask | X.ButtonPressMask | X.ButtonReleaseMask;

/** Splits text into the pieces that fit `cols` cells, with nothing in them that is not text. */
export function splitToWidth(text: string, cols: number): string[] {
  const pieces = [""];
  let used = 0;
  forEachCluster(printable(text).replace(/\s/g, " "), (cluster, width) => {
    if (used + width > cols && used > 0) used = pieces.push("") && 0;
    pieces[pieces.length - 1] += cluster;
    used += width;
  });
  return pieces;
}

/** Shows lines in the terminal's font. */
export class Panel implements Disposable {
  readonly window: number;
  readonly #term: Terminal;
  readonly #emulator: Emulator;
  readonly #renderer: Renderer;
  readonly #frame = Object.assign(new Frame(), { focused: true });
  readonly #owned = new DisposableStack();

  /** `colors` are the foreground and the background, as 0xAARRGGBB. */
  constructor(
    term: Terminal,
    parent: number,
    colors: readonly [number, number],
    handle: (type: number, event: Struct) => void,
  ) {
    const { display, canvas, config } = term;
    const settings = { ...config.values, saveLines: 0 };
    this.#term = term;
    this.#emulator = new Emulator(settings, { reply: () => {} });
    const [foreground, background] = colors.map((color) => (color | 0xff000000) >>> 0);
    this.#emulator.palette.set(Slot.foreground, foreground);
    this.#emulator.palette.set(Slot.background, background);
    this.#emulator.palette.set(Slot.borderColor, foreground);
    this.window = this.#owned.adopt(
      createWindow(display, parent, canvas.visual, true),
      (window) => destroyWindow(display, window),
    );
    this.#owned.use(markPanelWindow(display, this.window));
    this.#renderer = this.#owned.use(
      new Renderer(
        canvas.context,
        settings,
        () => {},
        (name) => config.globalResource(`Xft.${name}`),
      ),
    );
    this.#renderer.attach(this.window);
    display.subscribe(
      this.window,
      EVENTS,
      inTurn(term.loop, (type, event) => {
        if (this.#owned.disposed) return;
        if (type !== X.Expose) return handle(type, event);
        this.#renderer.invalidate();
        this.#paint();
      }),
    );
  }

  /** How many cells fit in a panel of this size. */
  cellsIn({ width, height }: PixelSize): { cols: number; rows: number } {
    const { cell } = this.#renderer;
    return {
      cols: Math.max(2, Math.floor((width - 2 * BORDER) / cell.width)),
      rows: Math.max(1, Math.floor((height - 2 * BORDER) / cell.height)),
    };
  }

  /** Gives it so many cells, and shows it on top at the place that `at` picks for its size. */
  place(cols: number, rows: number, at: (size: PixelSize) => { x: number; y: number }): void {
    const { cell } = this.#renderer;
    const { pointer } = this.#term.display;
    this.#emulator.resize(cols, rows);
    const width = this.#emulator.cols * cell.width + 2 * BORDER;
    const height = rows * cell.height + 2 * BORDER;
    const { x, y } = at({ width, height });
    this.#renderer.resize({ width, height, textX: BORDER, textY: BORDER });
    xlib.XMoveResizeWindow(pointer, this.window, x, y, width, height);
    xlib.XMapRaised(pointer, this.window);
  }

  /** Shows one line on each row. They may hold SGR sequences, so others' text must be split first. */
  draw(lines: readonly string[]): void {
    const rows = lines.map((line, row) => `\x1b[${row + 1}H\x1b[m${line}`).join("");
    this.#emulator.write(new TextEncoder().encode(`\x1b[?25;7l\x1b[m\x1b[2J${rows}`));
    this.#paint();
  }

  /** The cell at a point of its window; it lies outside the grid if the point does. */
  cellAt(_window: number, x: number, y: number): Position {
    const { width, height } = this.#renderer.cell;
    return { row: Math.floor((y - BORDER) / height), col: Math.floor((x - BORDER) / width) };
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
    this.#term.loop.wake();
  }

  #paint(): void {
    this.#renderer.paint(this.#emulator, this.#frame);
    this.#term.loop.wake();
  }
}
