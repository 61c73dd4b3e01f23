// Paints what lies around the cells: the border and the scrollbar, when they change.

import { Slot } from "../../vt/mod.ts";
import type { RenderContext } from "../context.ts";
import type { Scrollbar, ScrollState } from "../scrollbar.ts";
import type { Rectangle } from "../settings.ts";
import type { ColorScheme } from "./color_scheme.ts";
import { ScrollbarPainter } from "./scrollbar_painter.ts";
import type { Surface } from "./surface.ts";

/** The border of one surface. */
export class BorderPainter {
  readonly #surface: Surface;
  readonly #scheme: ColorScheme;
  readonly #scrollbar: Scrollbar;
  readonly #scrollbarArea: Rectangle | undefined;
  readonly #scrollbarPainter: ScrollbarPainter | undefined;
  #showsBackdrop = false;
  #thumbTop = -1;
  #thumbHeight = -1;

  constructor(
    context: RenderContext,
    surface: Surface,
    scheme: ColorScheme,
    scrollbar: Scrollbar,
    scrollbarArea: Rectangle | undefined,
  ) {
    this.#surface = surface;
    this.#scheme = scheme;
    this.#scrollbar = scrollbar;
    this.#scrollbarArea = scrollbarArea;
    this.#scrollbarPainter = scrollbarArea &&
      new ScrollbarPainter(context, surface, scrollbarArea, scrollbar, scheme);
  }

  /** Paints the border, with the backdrop if it `showsBackdrop`. The scrollbar must follow. */
  paintBorder(showsBackdrop: boolean): void {
    const { width, height, textArea: text } = this.#surface;
    const right = text.x + text.width;
    const bottom = text.y + text.height;
    this.#showsBackdrop = showsBackdrop;
    this.#clear(0, 0, width, text.y);
    this.#clear(0, text.y, text.x, text.height);
    this.#clear(right, text.y, width - right, text.height);
    this.#clear(0, bottom, width, height - bottom);
    this.#thumbTop = -1;
  }

  /** Paints the scrollbar if its thumb has moved. */
  paintScrollbar(state: ScrollState): void {
    const area = this.#scrollbarArea;
    if (!area) return;
    const top = this.#scrollbar.thumbTop(state);
    const height = this.#scrollbar.thumbHeight(state);
    if (top === this.#thumbTop && height === this.#thumbHeight) return;
    this.#thumbTop = top;
    this.#thumbHeight = height;
    // There may be no back buffer, so what the thumb is about to cover is not cleared first.
    const { trackTop, trackHeight } = this.#scrollbar;
    this.#clear(area.x, area.y + trackTop, area.width, top - trackTop);
    this.#clear(area.x, area.y + top + height, area.width, trackTop + trackHeight - top - height);
    this.#scrollbarPainter?.paint(top, height);
    this.#surface.changed(area.x, area.y, area.width, area.height);
  }

  #clear(x: number, y: number, width: number, height: number): void {
    if (width <= 0 || height <= 0) return;
    const surface = this.#surface;
    const scheme = this.#scheme;
    const color = scheme.slot(Slot.borderColor, scheme.colors[Slot.background]);
    if (this.#showsBackdrop) surface.fillBackdrop(x, y, width, height);
    else surface.fill(color, x, y, width, height);
    surface.changed(x, y, width, height);
  }
}
