// The scrollbar's geometry: its width, where its parts are, and what a place on it means.

import type { Emulator } from "../vt/mod.ts";
import type { ScrollbarSettings } from "./settings.ts";

/** "above" and "below" are the trough on either side of the thumb; "up" and "down" the arrows. */
export type ScrollbarPart = "up" | "above" | "thumb" | "below" | "down";

/** The part of the emulator that the scrollbar shows. */
export type ScrollState = Pick<Emulator, "rows" | "topRow" | "viewStart">;

/** The resolution at which the sizes below are in pixels. */
const BASE_DPI = 96;
const MAX_SCALE = 8;

/** The widths that urxvt gives them. The next style's cannot be changed. */
const WIDTHS: Readonly<Record<string, number>> = { plain: 7, rxvt: 10, xterm: 15 };
const NEXT_WIDTH = 19;

const NEXT_BUTTON = 17;

/** Short enough to show a position in a long history, and long enough to hit. */
const MIN_THUMB = 12;

/** All positions are in pixels from the scrollbar's top. */
export class Scrollbar {
  /** Set by `Renderer.resize`. */
  height = 0;

  readonly #scale: number;

  /** `dpi` is the resource `Xft.dpi`. A `thickness` that the user chose is not scaled by it. */
  constructor(readonly settings: ScrollbarSettings, dpi = "") {
    this.#scale = Math.min(MAX_SCALE, Math.max(1, parseFloat(dpi) / BASE_DPI || 1));
  }

  /** The height of each of the next style's two buttons, with the gap above it. */
  get buttonHeight(): number {
    return this.#scaled(NEXT_BUTTON);
  }

  /** The width of the sunken edge around the rxvt style's trough. */
  get rim(): number {
    return this.settings.scrollstyle === "rxvt" && !this.settings.scrollBar_floating ? 1 : 0;
  }

  /** The room that it needs. */
  get width(): number {
    const { scrollstyle, thickness } = this.settings;
    if (scrollstyle === "next") return this.#scaled(NEXT_WIDTH);
    return (thickness ?? this.#scaled(WIDTHS[scrollstyle])) + 2 * this.rim;
  }

  /** Where the thumb's track starts. */
  get trackTop(): number {
    const { scrollstyle } = this.settings;
    return scrollstyle === "rxvt" ? this.width - this.rim + 1 : scrollstyle === "next" ? 1 : 0;
  }

  /** The length of the thumb's track. */
  get trackHeight(): number {
    const below = this.settings.scrollstyle === "next" ? 2 * this.buttonHeight + 1 : this.trackTop;
    return Math.max(0, this.height - this.trackTop - below);
  }

  /** 0 while there is nothing to scroll. */
  thumbHeight({ rows, topRow }: ScrollState): number {
    if (topRow === 0) return 0;
    const track = this.trackHeight;
    const share = Math.round(track * rows / (rows - topRow));
    return Math.min(track, Math.max(this.#scaled(MIN_THUMB), share));
  }

  thumbTop(state: ScrollState): number {
    const travel = this.trackHeight - this.thumbHeight(state);
    const share = state.topRow === 0 ? 0 : 1 - state.viewStart / state.topRow;
    return this.trackTop + Math.round(travel * share);
  }

  /** What lies at `y`. */
  partAt(state: ScrollState, y: number): ScrollbarPart {
    const { scrollstyle } = this.settings;
    const beyond = y - this.trackTop - this.trackHeight;
    if (scrollstyle === "next" && beyond >= 0) return beyond < this.buttonHeight ? "up" : "down";
    if (scrollstyle === "rxvt" && beyond >= 0) return "down";
    if (scrollstyle === "rxvt" && y < this.trackTop) return "up";
    const offset = y - this.thumbTop(state);
    return offset < 0 ? "above" : offset < this.thumbHeight(state) ? "thumb" : "below";
  }

  /** How far below its top the thumb is held in a middle-button drag: `scrollBar_align`. */
  gripOffset(state: ScrollState): number {
    const align = this.settings.scrollBar_align;
    return align === "top" ? 0 : this.thumbHeight(state) >> (align === "bottom" ? 0 : 1);
  }

  /** The `viewStart` that puts the thumb's top at `y`, or as near as it goes. */
  viewStartAt(state: ScrollState, y: number): number {
    const travel = this.trackHeight - this.thumbHeight(state);
    if (travel <= 0) return state.viewStart;
    const share = Math.max(0, Math.min(1, (y - this.trackTop) / travel));
    return Math.round(state.topRow * (1 - share)) | 0;
  }

  #scaled(size: number): number {
    return Math.round(size * this.#scale);
  }
}
