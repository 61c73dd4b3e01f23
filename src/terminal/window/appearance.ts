// Keeps a terminal's fonts, colours, titles and icon in step with its settings and its program.

import { xlib } from "../../../ffi/xlib.ts";
import { type Config, type OptionName, OPTIONS } from "../../config/mod.ts";
import { type ColorSettings, loadPalette, premultiply, type Renderer } from "../../render/mod.ts";
import type { Housekeeping } from "../../system/housekeeping.ts";
import type { Loop } from "../../system/loop.ts";
import {
  type Emulator,
  type FontSetting,
  NO_COLOR,
  reportColorScheme,
  Slot,
  withUserModes,
} from "../../vt/mod.ts";
import { pixelValue, type Visual } from "../../x11/windows.ts";
import type { Composer } from "../input/composer.ts";
import type { PointerLook } from "../input/pointer_look.ts";
import type { Lifetime } from "../lifetime.ts";
import type { Messages } from "../messages.ts";
import { type Origin, resolvePath } from "../origin.ts";
import type { Painter } from "./painter.ts";
import type { TerminalWindow } from "./terminal_window.ts";

const FONT_OPTIONS = /^(\w*[fF]ont|letterSpace|lineSpace|skipBuiltinGlyphs|ligatures)$/;
const COLOR_OPTIONS = /^(foreground|background|reverseVideo|color\w+|\w+Color2?)$/;
const LAYOUT_OPTIONS = /^(internalBorder|scrollBar\w*|scrollstyle|thickness)$/;
const INPUT_METHOD_OPTIONS = /^(inputMethod|preeditType|imLocale|imFont)$/;

interface Uses {
  readonly loop: Loop;
  readonly housekeeping: Housekeeping;
  readonly life: Lifetime;
  readonly origin: Origin;
  readonly messages: Messages;
  readonly config: Config;
  readonly visual: Visual;
  readonly emulator: Emulator;
  readonly renderer: Renderer;
  readonly window: TerminalWindow;
  readonly painter: Painter;
  readonly look: PointerLook;
  readonly composer: Composer;
}

/** One terminal's looks. */
export class Appearance {
  readonly #uses: Uses;
  /** What the window manager and the pointer have been told. */
  readonly #shown: { title?: string; iconName?: string; palette?: number; scheme?: string } = {};
  /** The fonts that the user chose, for a program that asks to go back to them. */
  readonly #ownFonts: Partial<Record<FontSetting, string>>;

  constructor(uses: Uses) {
    this.#uses = uses;
    const { values } = uses.config;
    this.#ownFonts = { ...values };
    uses.emulator.title = values.title;
    uses.emulator.iconName = values.iconName;
    this.#loadColors();
    this.#loadIcon();
    uses.config.onChange = (names): void => this.#follow(names);
  }

  /** Passes on what the program changed. Called once a frame, however often that was. */
  update(): void {
    const { emulator, window, look, visual } = this.#uses;
    const { title, iconName, palette } = emulator;
    const shown = this.#shown;
    if (title !== shown.title) window.manager.setTitle(shown.title = title);
    if (iconName !== shown.iconName) window.manager.setIconName(shown.iconName = iconName);
    if (palette.version === shown.palette) return;
    shown.palette = palette.version;
    look.update();
    const scheme = `${palette.get(Slot.foreground)} ${palette.get(Slot.background)}`;
    if (emulator.modes.colorSchemeReports && scheme !== shown.scheme) reportColorScheme(emulator);
    shown.scheme = scheme;
    const { display } = window;
    const pixel = (slot: number): number => {
      const color = palette.get(palette.get(slot) === NO_COLOR ? Slot.background : slot);
      return pixelValue(display, visual, visual.depth === 32 ? premultiply(color) : color);
    };
    xlib.XSetWindowBorder(display.pointer, window.parent, pixel(Slot.borderColor));
    // With this, w3mimgdisplay wipes its pictures.
    xlib.XSetWindowBackground(display.pointer, window.vt, pixel(Slot.background));
  }

  /** Changes a font for a program. `name` may also be "" for the user's own, or "#+n" or "#-n". */
  setFont(which: FontSetting, name: string): void {
    const { config, renderer } = this.#uses;
    const step = /^#([+-]?)(\d*)$/.exec(name);
    let font: string | undefined = name;
    if (name === "" || step?.[1] === "") font = this.#ownFonts[which];
    else if (step !== null) font = resized(config.values.font, Number(step[1] + (step[2] || 1)));
    // Tried first, so that a font that does not load leaves the setting as it was.
    if (which === "font" && !renderer.setFonts({ ...config.values, font: font! })) return;
    config.set(which, font, "an escape sequence");
  }

  #follow(names: readonly OptionName[]): void {
    const uses = this.#uses;
    const { config: { values }, emulator, window } = uses;
    const any = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
    if (any(COLOR_OPTIONS)) this.#loadColors();
    if (any(FONT_OPTIONS)) {
      uses.renderer.setFonts(values);
      uses.housekeeping.collectSoon();
    }
    if (names.includes("title")) emulator.title = values.title;
    if (names.includes("iconName")) emulator.iconName = values.iconName;
    if (names.includes("iconFile")) this.#loadIcon();
    if (names.includes("saveLines")) emulator.resize(emulator.cols, emulator.rows);
    if (any(/^(depth|visual)$/)) {
      uses.messages.warn("depth and visual count only when a window is opened");
    }
    if (any(/^(meta8|secondaryWheel)$/)) withUserModes(emulator.modes, values);
    if (any(/^pointer/)) uses.look.moved();
    if (any(INPUT_METHOD_OPTIONS)) uses.composer[Symbol.dispose]();
    if (names.includes("externalBorder")) {
      xlib.XSetWindowBorderWidth(uses.window.display.pointer, window.parent, values.externalBorder);
    }
    if (names.includes("geometry")) {
      window.resizeToGrid(values.geometry.columns, values.geometry.rows);
    } else if (any(FONT_OPTIONS) || any(LAYOUT_OPTIONS)) window.refit();
    uses.renderer.invalidate();
    uses.painter.request();
  }

  #loadColors(): void {
    const uses = this.#uses;
    const defaults = Object.entries(OPTIONS).map(([name, option]) => [name, option.default]);
    const fallbacks: ColorSettings = Object.fromEntries(defaults);
    loadPalette(
      uses.window.display,
      uses.emulator.palette,
      uses.config.values,
      fallbacks,
      (text) => uses.messages.warn(text),
    );
  }

  async #loadIcon(): Promise<void> {
    const uses = this.#uses;
    const { iconFile } = uses.config.values;
    if (iconFile === undefined) return;
    try {
      const { decodeImageFile } = await import("../../render/background/decode_image_file.ts");
      const { width, height, rgba } = decodeImageFile(resolvePath(uses.origin, iconFile));
      if (uses.life.closed) return;
      uses.window.manager.setIcon(width, height, rgba);
      uses.loop.wake();
    } catch (error) {
      uses.messages.warn(`iconFile: ${(error as Error).message}`);
    }
  }
}

/** A font list with each Xft size changed by `step`. */
function resized(fonts: string, step: number): string {
  return fonts.replace(
    /(size=|xft:[^:,]*-)(\d+(?:\.\d*)?)/g,
    (_, prefix: string, size: string) => prefix + Math.max(1, Number(size) + step),
  );
}
