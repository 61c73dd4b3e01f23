// An emulator and a renderer on a real window, inside the test's own process.

import { borrowBytes, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import { XImage, XSetWindowAttributes, XVisualInfo } from "../../ffi/xlib_structs.ts";
import {
  type ColorSettings,
  Frame,
  loadPalette,
  RenderContext,
  Renderer,
  type RenderSettings,
} from "../../src/render/mod.ts";
import { Emulator, type EmulatorSettings } from "../../src/vt/mod.ts";
import { Display } from "../../src/x11/display.ts";
import { Picture } from "../support/picture.ts";
import { encode, SETTINGS } from "../vt/harness.ts";

export const BORDER = 3;

const DEFAULTS = {
  ...SETTINGS,
  font: "xft:DejaVu Sans Mono:pixelsize=15",
  letterSpace: 0,
  lineSpace: 0,
  skipBuiltinGlyphs: false,
  ligatures: true,
  bidi: true,
  intensityStyles: true,
  fading: 0,
  buffered: true,
  scrollBar: false,
  scrollstyle: "plain",
  scrollBar_floating: false,
  scrollBar_align: "centre",
  foreground: "#ffffff",
  background: "#000000",
  scrollWithBuffer: false,
};

type Settings = RenderSettings & ColorSettings & EmulatorSettings;

export type StageOptions = Partial<Settings> & {
  cols?: number;
  rows?: number;
  xft?: Record<string, string>;
};

/** A connection and a visual, on which X errors are collected. */
export class Theatre implements Disposable {
  readonly errors: string[] = [];
  readonly display: Display;
  readonly visual: Deno.PointerValue;
  readonly colormap: number;
  readonly context: RenderContext;

  constructor(displayName: string, readonly depth = 24) {
    const warn = (message: unknown): void => void this.errors.push(String(message));
    this.display = new Display(displayName, { warn, report: warn, wake() {}, lost() {} });
    const { pointer, screen, root } = this.display;
    const info = new Struct(XVisualInfo.sizeof);
    xlib.XMatchVisualInfo(pointer, screen, depth, X.TrueColor, info.bytes);
    this.visual = info.pointer(XVisualInfo.visual);
    this.colormap = xlib.XCreateColormap(pointer, root, this.visual, 0);
    this.context = new RenderContext(this.display, this.visual, depth);
  }

  /** Waits until the server has done all that was asked, and throws if it refused anything. */
  sync(): void {
    xlib.XSync(this.display.pointer, 0);
    if (this.errors.length > 0) throw new Error(this.errors.splice(0).join("\n"));
  }

  [Symbol.dispose](): void {
    this.context[Symbol.dispose]();
    this.display[Symbol.dispose]();
  }
}

/** One terminal's window, with no program and no event loop. */
export class Stage implements Disposable {
  readonly warnings: string[] = [];
  readonly settings: { -readonly [name in keyof Settings]: Settings[name] };
  readonly frame = new Frame();
  readonly emulator: Emulator;
  readonly renderer: Renderer;
  readonly window: number;
  width = 0;
  height = 0;
  textX = 0;

  constructor(readonly theatre: Theatre, options: StageOptions = {}) {
    const { display, context, depth, visual, colormap } = theatre;
    const warn = (message: string): void => void this.warnings.push(message);
    this.settings = { ...DEFAULTS, ...options };
    this.renderer = new Renderer(context, this.settings, warn, (name) => options.xft?.[name]);
    const host = { reply() {}, cellMetrics: () => this.renderer.cell };
    this.emulator = new Emulator(this.settings, host, options.cols ?? 20, options.rows ?? 4);
    loadPalette(display, this.emulator.palette, this.settings, DEFAULTS, warn);
    const { bytes } = new Struct(XSetWindowAttributes.sizeof)
      .setLong(XSetWindowAttributes.colormap, colormap);
    const mask = X.CWColormap | X.CWBorderPixel | X.CWBackPixel;
    // deno-fmt-ignore
    this.window = xlib.XCreateWindow(
      display.pointer, display.root, 0, 0, 1, 1, 0, depth, X.InputOutput, visual, mask, bytes,
    );
    xlib.XMapWindow(display.pointer, this.window);
    this.renderer.attach(this.window);
    this.frame.focused = true;
    this.layOut();
  }

  /** Fits the window to the grid and the font. */
  layOut(): void {
    const { cell, scrollbar } = this.renderer;
    const bar = this.settings.scrollBar ? scrollbar.width : 0;
    const width = this.width = this.emulator.cols * cell.width + 2 * BORDER + bar;
    const height = this.height = this.emulator.rows * cell.height + 2 * BORDER;
    const textX = this.textX = BORDER + bar;
    xlib.XResizeWindow(this.theatre.display.pointer, this.window, width, height);
    const area = bar > 0 ? { x: 0, y: 0, width: bar, height } : undefined;
    this.renderer.resize({ width, height, textX, textY: BORDER, scrollbar: area });
  }

  write(text: string): this {
    this.emulator.write(encode(text));
    return this;
  }

  paint(): void {
    do this.renderer.paint(this.emulator, this.frame); while (this.frame.unfinished);
  }

  /** Paints, and reads the whole window. */
  picture(): Picture {
    this.paint();
    return this.read();
  }

  /** Reads the whole window as it is. */
  read(): Picture {
    const { display, depth } = this.theatre;
    const { width, height } = this;
    const image = xlib.XGetImage(display.pointer, this.window, 0, 0, width, height, -1, X.ZPixmap);
    this.theatre.sync();
    const data = Struct.at(image, XImage.sizeof).pointer(XImage.data);
    const pixels = new Uint32Array(borrowBytes(data, width * height * 4).slice().buffer);
    xlib.XDestroyImage(image);
    if (depth !== 32) { for (let at = 0; at < pixels.length; at++) pixels[at] &= 0xffffff; }
    return new Picture(width, height, pixels);
  }

  /** Paints, and reads a block of cells. */
  cells(row: number, col: number, cols = 1, rows = 1): Picture {
    const { width, height } = this.renderer.cell;
    return this.picture().crop({
      x: this.textX + col * width,
      y: BORDER + row * height,
      width: cols * width,
      height: rows * height,
    });
  }

  [Symbol.dispose](): void {
    this.renderer[Symbol.dispose]();
    xlib.XDestroyWindow(this.theatre.display.pointer, this.window);
    this.theatre.sync();
  }
}
