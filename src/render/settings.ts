// What the renderer is told: the user's settings, the window's layout, and each frame's state.

import type { CellMetrics, Pen, Position, Span } from "../vt/mod.ts";

export type { CellMetrics };

/** The settings that decide how characters look. Named as the resources are. */
export interface FontSettings {
  readonly font: string;
  /** Undefined derives the style from `font`; empty shows it in `font` as it is. */
  readonly boldFont?: string;
  readonly italicFont?: string;
  readonly boldItalicFont?: string;
  readonly letterSpace: number;
  readonly lineSpace: number;
  readonly skipBuiltinGlyphs: boolean;
  readonly ligatures: boolean;
}

/** The settings of the scrollbar's look. */
export interface ScrollbarSettings {
  /** "plain", "rxvt", "next" or "xterm". */
  readonly scrollstyle: string;
  readonly thickness?: number;
  readonly scrollBar_floating: boolean;
  /** "top", "centre" or "bottom". */
  readonly scrollBar_align: string;
}

/** The renderer keeps this object and reads it live. Fonts change with `Renderer.setFonts`. */
export interface RenderSettings extends FontSettings, ScrollbarSettings {
  readonly intensityStyles: boolean;
  /** A percentage. */
  readonly fading: number;
  readonly buffered: boolean;
  readonly bidi: boolean;
}

/** In pixels. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Where things are in the window, in pixels. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The top left corner of the first cell. */
  readonly textX: number;
  readonly textY: number;
  /** Undefined while it is hidden. */
  readonly scrollbar?: Rectangle;
}

/** A grid of cells that is shown over the text. It may be changed between frames. */
export interface Overlay {
  /**
   * Its corner in the view, border included. A negative value counts from the right or the
   * bottom, where -1 touches the edge. It is moved as far as needed to stay in view.
   */
  readonly col: number;
  readonly row: number;
  /** Its size, without the border. */
  readonly cols: number;
  readonly rows: number;
  /** `cols * rows` cells in the emulator's format, row by row. */
  readonly cells: Int32Array;
  /** The texts of its `CLUSTER` cells, by id. Without it, ids are the emulator's. */
  readonly clusters?: readonly string[];
  /** The style of a line around it, which takes a cell on each side. */
  readonly border?: Readonly<Pick<Pen, "fg" | "bg" | "attrs">>;
}

/** What a frame shows besides the emulator's state. Make one, and change it between frames. */
export class Frame {
  focused = false;
  /** False while a blinking cursor is off. */
  cursorOn = true;
  /** Where an extension shows the cursor in the scrollback, in place of where it is. */
  cursorInHistory: Position | undefined = undefined;
  /** False while blinking text is off. */
  blinkOn = true;
  /** The visual bell is showing. */
  flash = false;
  /** The link under the pointer, which is underlined. */
  hoveredLink: Span | undefined = undefined;
  /** Later ones cover earlier ones, and nothing that a program prints covers any. */
  overlays: readonly Overlay[] = [];
  /** More output is on its way, so this frame will not be seen for long. */
  hurried = false;
  /** Set by painting: whether any blinking text is in view. */
  hasBlinkingText = false;
  /** Set by painting: there was no time to draw some new glyphs, so another frame must follow. */
  unfinished = false;
}
