// Paints the scrollbar, in urxvt's four styles.

import { PictOpOver, RepeatNormal } from "../../../ffi/xrender.ts";
import { Slot } from "../../vt/mod.ts";
import { mix, premultiply } from "../colors.ts";
import { ClientImage, type RenderContext } from "../context.ts";
import type { Scrollbar } from "../scrollbar.ts";
import type { Rectangle } from "../settings.ts";
import { type ColorScheme, OPAQUE } from "./color_scheme.ts";
import type { Surface } from "./surface.ts";

const BLACK = OPAQUE;
const WHITE = -1;
const NEXT_LIGHT = OPAQUE | 0xaaaaaa;
const NEXT_DARK = OPAQUE | 0x555555;

/** Paints in one rectangle, over the border's colour. Coordinates are relative to it. */
export class ScrollbarPainter {
  constructor(
    private readonly context: RenderContext,
    private readonly surface: Surface,
    private readonly area: Rectangle,
    private readonly scrollbar: Scrollbar,
    private readonly scheme: ColorScheme,
  ) {}

  /** Paints it with the thumb from `top`, `length` long. */
  paint(top: number, length: number): void {
    const { scheme, area: { width } } = this;
    const color = scheme.slot(Slot.scrollColor, scheme.colors[Slot.foreground]);
    // The plain and xterm styles leave a gap on the side of the text.
    const gap = this.area.x > this.surface.textArea.x ? 1 : 0;
    switch (this.scrollbar.settings.scrollstyle) {
      case "rxvt":
        return this.#paintRxvt(top, length, color);
      case "next":
        return this.#paintNext(top, length);
      case "xterm":
        this.#stipple(color, gap + 1, top, width - 3, length);
        return this.#fill(color, gap ? 0 : width - 1, 0, 1, this.area.height);
      default:
        this.#fill(color, gap, top, Math.max(1, width - 1), length);
    }
  }

  #paintRxvt(top: number, length: number, color: number): void {
    const { width, height } = this.area;
    const { rim } = this.scrollbar;
    const light = mix(color, WHITE, 128);
    const dark = mix(color, BLACK, 128);
    const inner = width - 2 * rim;
    if (rim > 0) {
      this.#bevel(this.scheme.slot(Slot.troughColor, dark), dark, light, 0, 0, width, height);
    }
    this.#bevel(color, light, dark, rim, top, inner, length);
    for (let step = 0; step < inner; step++) {
      const inset = (inner - 1 - step) >> 1;
      const span = inner - 2 * inset;
      for (const y of [rim + step, height - 1 - rim - step]) {
        this.#fill(light, rim + inset, y, span, 1);
        this.#fill(dark, rim + inset + 1, y, span - 1, 1);
        if (step < inner - 1) this.#fill(color, rim + inset + 1, y, span - 2, 1);
      }
    }
  }

  #paintNext(top: number, length: number): void {
    const { width, height } = this.area;
    const { trackTop, trackHeight, buttonHeight } = this.scrollbar;
    const inner = width - 3;
    const middle = 1 + (inner >> 1);
    this.#fill(NEXT_LIGHT, 0, 0, width, height);
    this.#fill(BLACK, 0, 0, 1, height);
    this.#stipple(NEXT_DARK, 2, trackTop, inner, trackHeight);
    const button = (y: number, size: number): void => {
      this.#fill(BLACK, 2, y, inner, size);
      this.#bevel(NEXT_LIGHT, WHITE, NEXT_DARK, 2, y, inner - 1, size - 1);
    };
    if (length > 0) {
      button(top, length);
      this.#bevel(NEXT_LIGHT, NEXT_DARK, WHITE, middle - 2, top + (length >> 1) - 3, 5, 5);
    }
    const up = height - 2 * buttonHeight;
    button(up, buttonHeight - 1);
    button(up + buttonHeight, buttonHeight - 1);
    const arrow = (buttonHeight + 1) >> 1;
    const tip = up + (buttonHeight >> 2) - 1;
    for (let step = 0; step < arrow; step++) {
      const half = step >> 1;
      this.#fill(BLACK, middle - half, tip + step, 2 * half + 1, 1);
      this.#fill(BLACK, middle - half, tip + buttonHeight + arrow - 1 - step, 2 * half + 1, 1);
    }
  }

  /** A box with one colour along its top and left, and another along its bottom and right. */
  #bevel(
    color: number,
    topLeft: number,
    bottomRight: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    this.#fill(bottomRight, x, y, width, height);
    this.#fill(topLeft, x, y, width - 1, height - 1);
    this.#fill(color, x + 1, y + 1, width - 2, height - 2);
  }

  /** Sets every other pixel. */
  #stipple(color: number, x: number, y: number, width: number, height: number): void {
    const { context, area } = this;
    const pixels = Int32Array.of(premultiply(color), 0, 0, premultiply(color));
    const texture = context.createTexture(2, 2, RepeatNormal);
    context.upload(texture, new ClientImage(new Uint8Array(pixels.buffer), 2, 2), 2, 2);
    this.surface.draw(PictOpOver, texture.picture, x, y, area.x + x, area.y + y, width, height);
    context.freeTexture(texture);
  }

  #fill(color: number, x: number, y: number, width: number, height: number): void {
    this.surface.fill(color, this.area.x + x, this.area.y + y, width, height);
  }
}
