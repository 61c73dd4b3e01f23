// The look of the mouse pointer over one window.

import { CURSOR_SHAPES } from "../../ffi/cursor_font.ts";
import { xlib } from "../../ffi/xlib.ts";
import type { Display } from "./display.ts";
import { xColor } from "./windows.ts";

/** Whether X's cursor font has a shape of this name. */
export function isPointerShape(name: string): boolean {
  return CURSOR_SHAPES.includes(name);
}

/** A window's pointer. */
export class Pointer implements Disposable {
  readonly #display: Display;
  readonly #window: number;
  #cursor = 0;
  #look = "";

  constructor(display: Display, window: number) {
    this.#display = display;
    this.#window = window;
  }

  /** Shows a shape of the cursor font in these 0xRRGGBB colours; with no shape, nothing. */
  show(shape: string | undefined, foreground: number, background: number): void {
    const look = `${shape} ${foreground} ${background}`;
    if (look === this.#look) return;
    this.#look = look;
    const { pointer } = this.#display;
    const cursor = shape === undefined
      ? this.#createBlank()
      : xlib.XCreateFontCursor(pointer, CURSOR_SHAPES.indexOf(shape) * 2);
    xlib.XRecolorCursor(pointer, cursor, xColor(foreground).bytes, xColor(background).bytes);
    xlib.XDefineCursor(pointer, this.#window, cursor);
    this[Symbol.dispose]();
    this.#cursor = cursor;
  }

  [Symbol.dispose](): void {
    if (this.#cursor !== 0 && !this.#display.lost) {
      xlib.XFreeCursor(this.#display.pointer, this.#cursor);
    }
    this.#cursor = 0;
  }

  #createBlank(): number {
    const { pointer, root } = this.#display;
    const empty = xlib.XCreateBitmapFromData(pointer, root, new Uint8Array(1), 1, 1);
    const cursor = xlib.XCreatePixmapCursor(
      pointer,
      empty,
      empty,
      xColor(0).bytes,
      xColor(0).bytes,
      0,
      0,
    );
    xlib.XFreePixmap(pointer, empty);
    return cursor;
  }
}
