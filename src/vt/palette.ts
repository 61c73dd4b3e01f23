// The terminal's colours: the 256 numbered ones, then the special ones.

/** A slot's value when it has no colour of its own. */
export const NO_COLOR = -1;

/** The slots after the numbered colours, named as their resources are. */
export const Slot = {
  foreground: 256,
  background: 257,
  cursorColor: 258,
  /** The text under the cursor. */
  cursorColor2: 259,
  pointerColor: 260,
  pointerColor2: 261,
  borderColor: 262,
  colorBD: 263,
  colorIT: 264,
  colorUL: 265,
  colorRV: 266,
  /** Blinking text. Only programs set it. */
  colorBL: 267,
  underlineColor: 268,
  highlightColor: 269,
  highlightTextColor: 270,
  scrollColor: 271,
  troughColor: 272,
  fadeColor: 273,
} as const;

/** How many slots there are. */
export const SLOT_COUNT = 274;

const OPAQUE = 0xff000000;

// deno-fmt-ignore
const ANSI_COLORS = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

/** dxvt's default colours. Text in these, unlike in any that someone chose, is adjusted for contrast. */
// deno-fmt-ignore
export const DXVT_COLORS: readonly string[] = [
  "#000000", "#d9534f", "#5fb358", "#d1a73c", "#23459c", "#b567cc", "#4cc0cb", "#d0d3d8",
  "#7f8590", "#ff7570", "#86dc7c", "#f7d560", "#75aeff", "#dd91f2", "#7de6f0", "#ffffff",
];
/** Likewise, for text with no colour of its own. */
export const DXVT_FOREGROUND = "#d8dbe0";

/** A slot's colour until it is given a default. */
export function standardColor(slot: number): number {
  if (slot < 16) return OPAQUE + ANSI_COLORS[slot];
  if (slot < 232) {
    const level = (step: number) => step % 6 === 0 ? 0 : 55 + 40 * (step % 6);
    const n = slot - 16;
    return OPAQUE + (level(Math.floor(n / 36)) << 16 | level(Math.floor(n / 6)) << 8 | level(n));
  }
  if (slot < 256) return OPAQUE + (8 + 10 * (slot - 232)) * 0x010101;
  if (slot === Slot.foreground) return OPAQUE + ANSI_COLORS[7];
  return slot === Slot.background ? OPAQUE : NO_COLOR;
}

/** Colours are unsigned 0xAARRGGBB, not premultiplied. */
export class Palette {
  /** Goes up with every change. */
  version = 0;

  readonly #defaults = Float64Array.from({ length: SLOT_COUNT }, (_, slot) => standardColor(slot));
  readonly #colors = this.#defaults.slice();
  /** A `version` at which every slot had its default. */
  #cleanVersion = 0;

  /** A slot's colour. A special one, but for foreground and background, may be `NO_COLOR`. */
  get(slot: number): number {
    return this.#colors[slot];
  }

  /** Changes a colour until it is reset. */
  set(slot: number, color: number): void {
    if (this.#colors[slot] === color) return;
    this.#colors[slot] = color;
    this.version++;
  }

  /** Sets the user's colour, to which a reset goes back. */
  setDefault(slot: number, color: number): void {
    this.#defaults[slot] = color;
    this.set(slot, color);
  }

  /** Gives the slots from `first` to `last` the user's colours again. */
  reset(first: number, last: number = first): void {
    if (this.version === this.#cleanVersion) return;
    for (let slot = first; slot <= last; slot++) this.set(slot, this.#defaults[slot]);
    if (last - first === SLOT_COUNT - 1) this.#cleanVersion = this.version;
  }
}

/** Whether black stands out more against this colour than white does, by Rec. 601 luma. */
export function isLight(rgb = 0): boolean {
  return 0.299 * (rgb >> 16 & 0xff) + 0.587 * (rgb >> 8 & 0xff) + 0.114 * (rgb & 0xff) >= 110;
}
