// The palette as it looks right now: after reverse video, the visual bell and fading.

import {
  DEFAULT_COLOR,
  DXVT_COLORS,
  DXVT_FOREGROUND,
  type Emulator,
  NO_COLOR,
  type Palette,
  RGB_COLOR,
  Slot,
  SLOT_COUNT,
} from "../../vt/mod.ts";
import { mix } from "../colors.ts";
import type { Frame, RenderSettings } from "../settings.ts";
import { readable } from "./contrast.ts";

/** The alpha bits of a colour that hides what is under it. */
export const OPAQUE = 0xff << 24;

/** A cell's colours below this are the default and the first sixteen. */
const BASIC = 17;

/** Colours here are signed 32-bit ARGB, which V8 keeps unboxed. */
export class ColorScheme {
  /** By palette slot. */
  readonly colors: Int32Array = new Int32Array(SLOT_COUNT);
  /** By palette slot: 1 if it has a colour. */
  readonly isSet: Uint8Array = new Uint8Array(SLOT_COUNT);
  /** Bold and blinking text take the bright colours. */
  brightens = false;
  /** What {@link readableInk} has worked out, by text and background colour; 0 for not yet. */
  readonly #inks = new Int32Array(BASIC * BASIC);
  #palette!: Palette;
  #version = -1;
  #swapped = false;
  #fade = 0;
  #fadeColor = 0;

  /** Catches up with the terminal. True if any colour may have changed. */
  update({ palette, modes }: Emulator, settings: RenderSettings, frame: Frame): boolean {
    const swapped = modes.reverseVideo !== frame.flash;
    const fade = frame.focused ? 0 : Math.round(settings.fading * 2.56);
    if (
      palette.version === this.#version && swapped === this.#swapped && fade === this.#fade &&
      settings.intensityStyles === this.brightens
    ) return false;
    this.#version = palette.version;
    this.#palette = palette;
    this.#inks.fill(0);
    this.#swapped = swapped;
    this.#fade = fade;
    this.#fadeColor = Math.max(0, palette.get(Slot.fadeColor)) | 0;
    this.brightens = settings.intensityStyles;
    const { colors, isSet } = this;
    for (let slot = 0; slot < SLOT_COUNT; slot++) {
      const color = palette.get(slot);
      isSet[slot] = color === NO_COLOR ? 0 : 1;
      colors[slot] = fade === 0 ? color : mix(color, this.#fadeColor, fade);
    }
    if (swapped) {
      const foreground = colors[Slot.foreground];
      colors[Slot.foreground] = colors[Slot.background] | OPAQUE;
      colors[Slot.background] = foreground;
    }
    return true;
  }

  /** The colour of `slot`, or `otherwise` if it has none. */
  slot(slot: number, otherwise: number): number {
    return this.isSet[slot] ? this.colors[slot] : otherwise;
  }

  /** What takes the place of `ink`, the plain look of a cell's colour `fg`, for text on `bg`. */
  readableInk(ink: number, fg: number, bg: number): number {
    if (fg >= BASIC || bg >= BASIC) return ink;
    return this.#inks[fg * BASIC + bg] ||= this.#adjust(fg, bg) ?? ink;
  }

  #adjust(fg: number, bg: number): number | undefined {
    const palette = this.#palette;
    const slotOf = (color: number, unset: number): number =>
      color === DEFAULT_COLOR ? unset : color - 1;
    const isOurs = (color: number): boolean =>
      palette.get(slotOf(color, Slot.foreground)) ===
        0xff000000 + parseInt((DXVT_COLORS[color - 1] ?? DXVT_FOREGROUND).slice(1), 16);
    const inkSlot = slotOf(fg, Slot.foreground);
    // Black and white are in everyone's palette, and on the background are often meant to vanish.
    const exempt = bg === DEFAULT_COLOR
      ? fg === DEFAULT_COLOR || inkSlot === 0 || inkSlot === 15
      : fg === bg || !isOurs(bg) || fg === DEFAULT_COLOR && this.#swapped;
    if (exempt || !isOurs(fg)) return undefined;
    const paperSlot = slotOf(bg, this.#swapped ? Slot.foreground : Slot.background);
    const ink = readable(palette.get(inkSlot), palette.get(paperSlot));
    return mix(ink, this.#fadeColor, this.#fade);
  }

  /** A cell's colour that is not the default. */
  cellColor(color: number): number {
    if (!(color & RGB_COLOR)) return this.colors[color - 1];
    return this.#fade === 0 ? color | OPAQUE : mix(color | OPAQUE, this.#fadeColor, this.#fade);
  }
}
