// A terminal's images: the one object through which the emulator reaches the protocols.

import type { Emulator } from "../emulator.ts";
import { ROW_UNICODE, type RowView } from "../grid/row.ts";
import type { ImageStrip } from "../grid/image.ts";
import { ImageStore } from "./image_store.ts";
import { ItermImages } from "./iterm.ts";
import { KittyGraphics } from "./kitty.ts";
import type { GraphicsContext } from "./place.ts";
import { placeholderStrips } from "./placeholders.ts";
import { sixelHandler } from "./sixel.ts";
import { newRegisters, type Registers } from "./sixel_palette.ts";
import type { StringHandler } from "./string_handler.ts";
import { byDepth, keepStrips } from "../grid/strips.ts";
import { SETUP_COST, WorkBudget } from "./work_budget.ts";

/** Made when a program first sends an image. */
export class Graphics {
  readonly #context: GraphicsContext;
  readonly #kitty: KittyGraphics;
  readonly #iterm: ItermImages;
  /** The registers that images share while mode 1070 is reset. */
  #sharedRegisters: Registers | undefined;

  constructor(vt: Emulator) {
    const budget = new WorkBudget();
    this.#context = { vt, budget, store: new ImageStore(vt, budget) };
    this.#kitty = new KittyGraphics(this.#context);
    this.#iterm = new ItermImages(this.#context);
  }

  /** The memory that the images' pixels take. */
  get bytes(): number {
    return this.#context.store.bytes;
  }

  /** Takes a sixel image. With `transparent`, what it does not draw on shows through. */
  beginSixel(transparent: boolean): StringHandler {
    const { vt, budget } = this.#context;
    return this.#metered(() => {
      if (!budget.available) return undefined;
      budget.spend(SETUP_COST);
      const shared = vt.modes.sixelPrivateColors
        ? undefined
        : this.#sharedRegisters ??= newRegisters();
      return sixelHandler(this.#context, shared, transparent);
    });
  }

  /** Takes an APC, which may be a kitty graphics command. */
  beginApc(): StringHandler {
    return this.#metered(() => this.#kitty.handler());
  }

  /** Takes what follows the number of an OSC 1337. */
  beginIterm(): StringHandler {
    return this.#metered(() => this.#iterm.handler());
  }

  /** What a row shows, from the bottom up; undefined for nothing. */
  stripsOf(view: RowView): readonly ImageStrip[] | undefined {
    const { vt, store } = this.#context;
    const placed = keepStrips(view.images, (strip) => strip.placement.alive);
    if (!store.hasVirtualPlacements || !(view.flags & ROW_UNICODE)) return placed;
    const asked = placeholderStrips(vt, store, view);
    return asked.length === 0 ? placed : asked.concat(placed ?? []).sort(byDepth);
  }

  /** Frees the images whose rows have gone. */
  collect(): void {
    const { store, budget } = this.#context;
    if (store.bytes > 0 && budget.available) store.sweep();
  }

  /** Follows a full reset: as with text, only what is in the scrollback stays. */
  reset(): void {
    this.#kitty.abandonUpload();
    this.#iterm.abandon();
    this.#context.store.forgetIds();
    this.collect();
    this.#sharedRegisters = undefined;
  }

  /** Tells the budget when a string starts and ends, and how long it is. */
  #metered(begin: () => StringHandler | undefined): StringHandler {
    const { budget } = this.#context;
    budget.wake();
    const handler = begin();
    return {
      put(bytes: Uint8Array, start: number, end: number): void {
        budget.received(end - start);
        handler?.put(bytes, start, end);
      },
      end(complete: boolean): void {
        handler?.end(complete);
        budget.rest();
      },
    };
  }
}
