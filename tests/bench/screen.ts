// The benchmark's own connection to the X server: it presses keys and watches pixels.

import { openLibrary } from "../../ffi/library.ts";
import { borrowBytes, cString, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import { RevertToParent, ZPixmap } from "../../ffi/xlib_constants.ts";
import { XEvent, XImage } from "../../ffi/xlib_structs.ts";
import type { Rectangle } from "../support/picture.ts";
import { PATIENCE_MS } from "../support/until.ts";
import { readable } from "./tty.ts";

const XDamageReportNonEmpty = 3;
const ALL_PLANES = 0xffffff;

export class Screen {
  readonly #display: Deno.PointerValue;
  readonly #root: number;
  readonly #event = new Struct(XEvent.sizeof).bytes;
  readonly #xtest = openLibrary("libXtst.so.6", "libxtst6", {
    XTestFakeKeyEvent: { parameters: ["pointer", "u32", "i32", "u64"], result: "i32" },
  });
  readonly #xdamage = openLibrary("libXdamage.so.1", "libxdamage1", {
    XDamageCreate: { parameters: ["pointer", "u32", "i32"], result: "u32" },
    XDamageSubtract: { parameters: ["pointer", "u32", "u32", "u32"], result: "void" },
    XDamageDestroy: { parameters: ["pointer", "u32"], result: "void" },
  });

  constructor(readonly name: string) {
    this.#display = xlib.XOpenDisplay(cString(name));
    this.#root = xlib.XRootWindow(this.#display, 0);
  }

  /** Returns once the server has done all that it was asked before. */
  sync(): void {
    xlib.XSync(this.#display, 0);
  }

  focus(window: number): void {
    xlib.XSetInputFocus(this.#display, window, RevertToParent, 0);
    this.sync();
  }

  size(window: number): { width: number; height: number } {
    const [width, height, unused] = [4, 4, 8].map((size) => new Struct(size));
    const rest = unused.bytes;
    xlib.XGetGeometry(
      this.#display,
      window,
      rest,
      rest,
      rest,
      width.bytes,
      height.bytes,
      rest,
      rest,
    );
    return { width: width.int(0), height: height.int(0) };
  }

  resize(window: number, width: number, height: number): void {
    xlib.XResizeWindow(this.#display, window, width, height);
    xlib.XFlush(this.#display);
  }

  /** Presses the keys in order and releases them. Gives the time at which they were sent. */
  press(...keysyms: string[]): number {
    const codes = keysyms.map((name) =>
      xlib.XKeysymToKeycode(this.#display, xlib.XStringToKeysym(cString(name)))
    );
    for (const code of codes) this.#xtest.XTestFakeKeyEvent(this.#display, code, 1, 0n);
    for (const code of codes.reverse()) this.#xtest.XTestFakeKeyEvent(this.#display, code, 0, 0n);
    const sent = performance.now();
    xlib.XFlush(this.#display);
    return sent;
  }

  /** The pixels of part of the screen, as bytes in the order blue, green, red, unused. */
  pixels({ x, y, width, height }: Rectangle): Buffer {
    const image = xlib.XGetImage(
      this.#display,
      this.#root,
      x,
      y,
      width,
      height,
      ALL_PLANES,
      ZPixmap,
    );
    const data = Struct.at(image, XImage.sizeof).pointer(XImage.data);
    const copy = Buffer.from(borrowBytes(data, width * height * 4));
    xlib.XDestroyImage(image);
    return copy;
  }

  /**
   * Calls `act`, then looks at `area` whenever something is drawn, until `wanted` holds of it.
   * Gives the milliseconds from the time that `act` returns until then.
   */
  timeUntil(act: () => number, area: Rectangle, wanted: (pixels: Buffer) => boolean): number {
    using drawing = this.#watchDrawing();
    const start = act();
    while (drawing.next(start + PATIENCE_MS - performance.now())) {
      if (wanted(this.pixels(area))) return performance.now() - start;
    }
    throw new Error("the terminal does not show what it should");
  }

  /** As `timeUntil`, but up to the last drawing before `quietMs` without any. */
  timeUntilStill(act: () => number, quietMs: number): number {
    using drawing = this.#watchDrawing();
    const start = act();
    if (!drawing.next(PATIENCE_MS)) throw new Error("the terminal draws nothing");
    let last = performance.now();
    while (drawing.next(quietMs)) last = performance.now();
    return last - start;
  }

  /** Tracking damage costs the server time, so it is on only while something waits for it. */
  #watchDrawing() {
    const display = this.#display;
    const damage = this.#xdamage.XDamageCreate(display, this.#root, XDamageReportNonEmpty);
    const rearm = () => {
      while (xlib.XPending(display) > 0) xlib.XNextEvent(display, this.#event);
      this.#xdamage.XDamageSubtract(display, damage, 0, 0);
      xlib.XFlush(display);
    };
    // A new damage object reports the whole window once. That must be cleared before anyone draws.
    this.sync();
    rearm();
    this.sync();
    return {
      next: (ms: number): boolean => {
        const drawn = xlib.XPending(display) > 0 || readable(xlib.XConnectionNumber(display), ms);
        if (drawn) rearm();
        return drawn;
      },
      [Symbol.dispose]: () => this.#xdamage.XDamageDestroy(display, damage),
    };
  }
}

/** Fills the window with red, which nothing else in a benchmark shows at `PROBE`. */
export const SHOW_RED = "\x1b[41m\x1b[2J\x1b[m";

/** A pixel in the text area of any terminal, since without a window manager all open at 0,0. */
export const PROBE: Rectangle = { x: 200, y: 200, width: 1, height: 1 };

/** Whether the first pixel is red, in whichever shade a terminal's palette has it. */
export function isRed([blue, green, red]: Buffer): boolean {
  return red > 140 && red > green + 50 && red > blue + 50;
}
