// One terminal's background image.

import type { Image, ImageBounds } from "dxvt";
import type { RenderContext } from "../context.ts";
import { boundsOf, Layers } from "./layers.ts";
import { Surface } from "./surface.ts";

/** What a background needs from its terminal. */
export interface BackgroundHost {
  readonly context: RenderContext;
  /** The size of the whole window, in pixels. */
  size(): { width: number; height: number };
  /** Paints with this window-sized picture from now on; 0 is none. The picture stays ours. */
  show(picture: number, textAreaOnly: boolean): void;
}

/** Turns image recipes into the picture that the renderer paints under the text. */
export class Background {
  readonly #host: BackgroundHost;
  readonly #layers: Layers;
  #shown?: { image: Image; textAreaOnly: boolean; surface: Surface };

  constructor(host: BackgroundHost) {
    this.#host = host;
    this.#layers = new Layers(host.context);
  }

  /** Where an image would lie. What that takes is kept for the `set` that follows. */
  bounds(image: Image): ImageBounds {
    return boundsOf(this.#layers.make(image));
  }

  /** Shows an image, or none. If it throws, the background stays as it was. */
  set(image: Image | null, textAreaOnly: boolean): void {
    if (image) {
      this.#show(image, textAreaOnly);
      this.#layers.sweep();
    } else {
      this.#host.show(0, false);
      this.dispose();
    }
  }

  /** Extends the image over the window again, if that has grown. */
  followSize(): void {
    if (!this.#shown) return;
    const { width, height } = this.#host.size();
    if (width <= this.#shown.surface.width && height <= this.#shown.surface.height) return;
    try {
      this.#show(this.#shown.image, this.#shown.textAreaOnly);
    } catch {
      // The image could be made before, so its file has gone; the old picture is the best there is.
    }
  }

  /** Frees all that the X server holds for it. */
  dispose(): void {
    this.#shown?.surface.free();
    this.#shown = undefined;
    this.#layers.sweep();
    this.#layers.sweep();
  }

  #show(image: Image, textAreaOnly: boolean): void {
    const layer = this.#layers.make(image);
    const { width, height } = this.#host.size();
    const surface = new Surface(this.#host.context, width, height)
      .draw(layer.surface, layer.x, layer.y, layer.repeat);
    this.#host.show(surface.picture, textAreaOnly);
    this.#shown?.surface.free();
    this.#shown = { image, textAreaOnly, surface };
  }
}
