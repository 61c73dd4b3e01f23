// The palette as it looks right now: after reverse video, the visual bell and fading.

import { type Emulator, NO_COLOR, RGB_COLOR, Slot, SLOT_COUNT } from "../../vt/mod.ts";
import { mix } from "../colors.ts";
import type { Frame, RenderSettings } from "../settings.ts";

/** The alpha bits of a colour that hides what is under it. */
export const OPAQUE = 0xff << 24;

/** Colours here are signed 32-bit ARGB, which V8 keeps unboxed. */
export class ColorScheme {
  /** By palette slot. */
  readonly colors: Int32Array = new Int32Array(SLOT_COUNT);
  /** By palette slot: 1 if it has a colour. */
  readonly isSet: Uint8Array = new Uint8Array(SLOT_COUNT);
  /** Bold and blinking text take the bright colours. */
  brightens = false;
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

  /** A cell's colour that is not the default. */
  cellColor(color: number): number {
    if (!(color & RGB_COLOR)) return this.colors[color - 1];
    return this.#fade === 0 ? color | OPAQUE : mix(color | OPAQUE, this.#fadeColor, this.#fade);
  }
}
