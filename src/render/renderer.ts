// Paints one terminal's window from its emulator.

import { type Emulator, Slot } from "../vt/mod.ts";
import { Bidi } from "./bidi.ts";
import type { RenderContext, XftResource } from "./context.ts";
import { cannotLoad } from "./fonts/font_chain.ts";
import { STYLE_SETTINGS } from "./fonts/font_set.ts";
import type { GlyphCache } from "./glyph_cache.ts";
import { BorderPainter } from "./paint/border_painter.ts";
import { ColorScheme } from "./paint/color_scheme.ts";
import { GridPainter } from "./paint/grid_painter.ts";
import { ImagePainter } from "./paint/image_painter.ts";
import { RowComposer } from "./paint/row_composer.ts";
import { Surface } from "./paint/surface.ts";
import { Scrollbar } from "./scrollbar.ts";
import type { CellMetrics, FontSettings, Frame, Layout, RenderSettings } from "./settings.ts";

/** All that depends on the window's layout, the size of the grid and the fonts. */
interface Painters {
  readonly surface: Surface;
  /** What the border is painted on. It is `surface`, unless the text has a window of its own. */
  readonly outer: Surface;
  readonly grid: GridPainter;
  readonly border: BorderPainter;
}

/**
 * Makes requests but never flushes them. Dispose of it before its window is destroyed.
 *
 * ```ts
 * const renderer = new Renderer(context, settings, console.warn);
 * renderer.attach(createWindow(80 * renderer.cell.width, 24 * renderer.cell.height));
 * renderer.resize(layout);
 * renderer.paint(emulator, frame);
 * ```
 */
export class Renderer implements Disposable {
  readonly scrollbar: Scrollbar;
  /** Where each cell is shown in rows with right-to-left text. */
  readonly bidi: Bidi;

  readonly #context: RenderContext;
  readonly #settings: RenderSettings;
  readonly #warn: (message: string) => void;
  readonly #xftResource: XftResource;
  readonly #scheme = new ColorScheme();
  readonly #composer: RowComposer;
  readonly #images: ImagePainter;
  #glyphs: GlyphCache;
  #warningsSeen = 0;
  #window = 0;
  #textWindow = 0;
  #layout: Layout | undefined = undefined;
  #painters: Painters | undefined = undefined;
  /** The surface holds a whole frame. */
  #valid = false;
  #borderExposed = false;
  #backdrop = 0;
  #backdropInBorder = false;

  /** Opens the regular font. If that is unknown, it warns and takes another. */
  constructor(
    context: RenderContext,
    settings: RenderSettings,
    warn: (message: string) => void,
    xftResource: XftResource = () => undefined,
  ) {
    this.#context = context;
    this.#settings = settings;
    this.#warn = warn;
    this.#xftResource = xftResource;
    this.#images = new ImagePainter(context);
    this.bidi = new Bidi(settings, warn);
    this.#composer = new RowComposer(this.#scheme, this.bidi);
    this.scrollbar = new Scrollbar(settings, xftResource("dpi"));
    this.#glyphs = context.acquireGlyphs(settings, xftResource);
    this.#reportWarnings();
  }

  /** The size of a cell, spacing included. */
  get cell(): CellMetrics {
    return this.#glyphs.fonts.cell;
  }

  /** The names of the fonts that each font setting comes to. This opens them all. */
  fontNames(): Record<typeof STYLE_SETTINGS[number], string[]> {
    const [font, boldFont, italicFont, boldItalicFont] = STYLE_SETTINGS.map((_, style) =>
      this.#glyphs.fonts.listed(style).map(({ name }) => name)
    );
    this.#reportWarnings();
    return { font, boldFont, italicFont, boldItalicFont };
  }

  /** Sets the window to paint, and its child over the cells, if any. Both have the context's visual. */
  attach(window: number, textWindow = 0): void {
    this.#window = window;
    this.#textWindow = textWindow;
    this.#dropPainters();
  }

  /** Sets where things are. Also call it when a scrollbar setting changes. */
  resize(layout: Layout): void {
    this.#layout = layout;
    this.scrollbar.height = layout.scrollbar?.height ?? 0;
    this.#dropPainters();
  }

  /**
   * Changes the fonts, the spacing or the use of our own glyphs; {@link cell} may change. If no
   * font of `settings.font` loads, it warns, keeps the old ones and gives false.
   */
  setFonts(settings: FontSettings): boolean {
    const context = this.#context;
    const glyphs = context.acquireGlyphs(settings, this.#xftResource);
    if (glyphs === this.#glyphs) {
      context.releaseGlyphs(glyphs);
      return true;
    }
    // One stand-in may follow another, or a missing font's size could never be changed.
    if (glyphs.fonts.substituted && !this.#glyphs.fonts.substituted) {
      context.releaseGlyphs(glyphs);
      this.#warn(cannotLoad(settings.font));
      return false;
    }
    this.#dropPainters();
    context.releaseGlyphs(this.#glyphs);
    this.#glyphs = glyphs;
    this.#warningsSeen = 0;
    this.#reportWarnings();
    return true;
  }

  /**
   * Shows an ARGB picture the size of the window in place of the default background; 0 is none.
   * The caller keeps it until the next call.
   */
  setBackgroundPicture(picture: number, textAreaOnly: boolean): void {
    this.#backdrop = picture;
    this.#backdropInBorder = picture !== 0 && !textAreaOnly;
    this.invalidate();
  }

  /** Makes the next frame paint every pixel. */
  invalidate(): void {
    this.#valid = false;
  }

  /** Makes the next frame paint what lies around the text's own window. */
  exposeBorder(): void {
    this.#borderExposed = true;
  }

  /** Restores an exposed area of the window that has the text. False if that takes a {@link paint}. */
  expose(x: number, y: number, width: number, height: number): boolean {
    const surface = this.#painters?.surface;
    if (!surface?.buffered || !this.#valid) return this.#valid = false;
    if (this.#context.connection.lost) return true;
    surface.changed(x, y, width, height);
    surface.present();
    return true;
  }

  /** Paints what changed since the last frame, and clears the emulator's damage. */
  paint(emulator: Emulator, frame: Frame): void {
    if (!this.#layout || this.#window === 0 || this.#context.connection.lost) return;
    const { surface, outer, grid, border } = this.#paintersFor(emulator, this.#layout);
    const scheme = this.#scheme;
    const recolored = scheme.update(emulator, this.#settings, frame);
    const background = scheme.colors[Slot.background];
    if (this.#backdrop !== 0 && surface.backdropColor !== background) this.#valid = false;
    surface.backdrop = outer.backdrop = this.#backdrop;
    surface.backdropColor = outer.backdropColor = background;
    // The visual bell would hardly show on a picture.
    this.#composer.styler.onPicture = this.#backdrop !== 0 && !frame.flash;
    if (!this.#valid) grid.invalidate();
    if (!this.#valid || recolored || this.#borderExposed) {
      border.paintBorder(this.#backdropInBorder);
    }
    this.#borderExposed = false;
    border.paintScrollbar(emulator);
    // A new screen also wipes what another program has drawn on the window.
    if (emulator.damage.all) surface.changed(0, 0, surface.width, surface.height);
    grid.paint(emulator, frame, this.#composer, recolored);
    surface.present();
    this.#valid = true;
    emulator.damage.clear();
    this.#reportWarnings();
  }

  [Symbol.dispose](): void {
    this.attach(0);
    this.#images.keepOnly([]);
    this.#context.releaseGlyphs(this.#glyphs);
  }

  #paintersFor({ cols, rows }: Emulator, layout: Layout): Painters {
    const { buffered } = this.#settings;
    const old = this.#painters;
    if (old?.grid.cols === cols && old.grid.rows === rows && old.surface.buffered === buffered) {
      return old;
    }
    this.#dropPainters();
    const context = this.#context;
    const { width, height, textX: x, textY: y } = layout;
    const text = { x, y, width: cols * this.cell.width, height: rows * this.cell.height };
    const apart = this.#textWindow !== 0;
    const outer = new Surface(context, this.#window, width, height, text, buffered && !apart);
    let surface = outer;
    if (apart) {
      const whole = { ...text, x: 0, y: 0 };
      surface = new Surface(context, this.#textWindow, text.width, text.height, whole, buffered);
      surface.backdropOrigin = text;
    }
    return this.#painters = {
      surface,
      outer,
      grid: new GridPainter(context, surface, this.#glyphs, this.#images, cols, rows),
      border: new BorderPainter(context, outer, this.#scheme, this.scrollbar, layout.scrollbar),
    };
  }

  #dropPainters(): void {
    const { grid, surface, outer } = this.#painters ?? {};
    grid?.close();
    surface?.close();
    if (outer !== surface) outer?.close();
    this.#painters = undefined;
    this.#valid = false;
  }

  #reportWarnings(): void {
    const { warnings } = this.#glyphs.fonts;
    while (this.#warningsSeen < warnings.length) this.#warn(warnings[this.#warningsSeen++]);
  }
}
