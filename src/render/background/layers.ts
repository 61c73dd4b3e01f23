// Carries out image recipes, and remembers the steps that the last two backgrounds needed.

import type { Image, ImageBounds, ImageColor, ImageRepeat } from "dxvt";
import { parseColor } from "../colors.ts";
import type { RenderContext } from "../context.ts";
import { imageFileVersion, withImageFile } from "./decode_image_file.ts";
import {
  applyLevels,
  blur,
  type Channels,
  MAX_PIXELS,
  type Pixels,
  premultiply,
} from "./pixels.ts";
import { Surface } from "./surface.ts";
import { copyWallpaper } from "./wallpaper.ts";

/** A finished image: pixels, where they lie, and what lies around them. */
export interface Layer {
  readonly surface: Surface;
  readonly x: number;
  readonly y: number;
  readonly repeat: ImageRepeat;
}

/** Room for the largest image and the steps that shrink it, in 512 MB of the X server's memory. */
const MAX_HELD_PIXELS = 2 * MAX_PIXELS;

/** A wider blur gives a flat colour, and only takes longer. */
const MAX_BLUR_RADIUS = 4096;

/** Turns recipes into {@link Layer}s, which are good until the second `sweep` from now. */
export class Layers {
  readonly #context: RenderContext;
  #current = new Map<string, Surface>();
  /** Kept for one more round, so that switching between two backgrounds loads nothing. */
  #previous = new Map<string, Surface>();

  constructor(context: RenderContext) {
    this.#context = context;
  }

  /** The image that a recipe describes. Throws if a file or a colour cannot be had. */
  make(image: Image): Layer {
    switch (image.op) {
      case "load":
        return this.#source([image, imageFileVersion(image.path)], () => this.#load(image.path));
      case "root":
        return this.#source([image], () => copyWallpaper(this.#context));
      case "solid": {
        const color = this.#channels(image.color);
        return this.#source([image], () => this.#blank(image).fill(color));
      }
      case "merge": {
        const layers = image.images.map((part) => this.make(part));
        return this.#flatten(layers, union(layers.map(boundsOf)));
      }
      case "repeat":
        return { ...this.make(image.image), repeat: image.mode };
      case "move": {
        const layer = this.make(image.image);
        return { ...layer, x: layer.x + Math.round(image.dx), y: layer.y + Math.round(image.dy) };
      }
      case "clip":
        return this.#flatten([this.make(image.image)], wholePixels(image));
      case "resize":
        return this.#resize(this.make(image.image), wholePixels({ ...image, x: 0, y: 0 }));
      case "rotate":
        return this.#rotate(this.make(image.image), image.x, image.y, image.degrees);
      case "tint":
        return this.#levels(image.image, this.#channels(image.color), [0, 0, 0, 0]);
      case "fade": {
        const [r, g, b] = this.#channels(image.color).map((value) => value * image.amount);
        const kept = 1 - image.amount;
        return this.#levels(image.image, [kept, kept, kept, 1], [r, g, b, 0]);
      }
      case "levels":
        return this.#levels(image.image, image.multiply, image.add);
      case "blur": {
        const [x, y] = [image.horizontal, image.vertical]
          .map((radius) => Math.max(0, Math.min(MAX_BLUR_RADIUS, Math.round(radius))));
        return this.#repaint(image.image, ["blur", x, y], (pixels) => blur(pixels, x, y));
      }
    }
  }

  /** Ends a round: frees what neither this round nor the one before it has used. */
  sweep(): void {
    this.#freePrevious();
    this.#previous = this.#current;
    this.#current = new Map();
  }

  #freePrevious(): void {
    for (const surface of this.#previous.values()) surface.free();
    this.#previous.clear();
  }

  /** `step` says all that the result depends on. A position is never part of it. */
  #remember(step: unknown[], make: () => Surface): Surface {
    const key = JSON.stringify(step);
    let surface = this.#current.get(key) ?? this.#previous.get(key);
    if (!surface) {
      if (pixelsIn(this.#current) + pixelsIn(this.#previous) > MAX_HELD_PIXELS) {
        this.#freePrevious();
      }
      if (pixelsIn(this.#current) > MAX_HELD_PIXELS) {
        throw new RangeError(`the steps of one background may hold ${MAX_HELD_PIXELS} pixels`);
      }
      surface = make();
    }
    this.#previous.delete(key);
    this.#current.set(key, surface);
    return surface;
  }

  #source(step: unknown[], make: () => Surface): Layer {
    return { surface: this.#remember(step, make), x: 0, y: 0, repeat: "tile" };
  }

  #blank({ width, height }: { width: number; height: number }): Surface {
    return new Surface(this.#context, wholeSize(width), wholeSize(height));
  }

  #load(path: string): Surface {
    return withImageFile(path, (image) => {
      premultiply(image.rgba);
      return this.#blank(image).write(image.rgba);
    });
  }

  #channels(color: ImageColor): Channels {
    if (typeof color !== "string") return color;
    const argb = parseColor(this.#context.connection, color);
    if (argb === undefined) throw new Error(`${JSON.stringify(color)} is not a colour`);
    const [red, green, blue, alpha] = [16, 8, 0, 24].map((shift) => (argb >>> shift & 255) / 255);
    return [red, green, blue, alpha];
  }

  #flatten(layers: Layer[], bounds: ImageBounds): Layer {
    const placed = layers.map((layer) => ({
      ...layer,
      x: layer.x - bounds.x,
      y: layer.y - bounds.y,
    }));
    const parts = placed.map(({ surface, x, y, repeat }) => [surface.id, x, y, repeat]);
    const surface = this.#remember(["flatten", bounds.width, bounds.height, parts], () => {
      const target = this.#blank(bounds);
      for (const { surface, x, y, repeat } of placed) target.draw(surface, x, y, repeat);
      return target;
    });
    return { surface, x: bounds.x, y: bounds.y, repeat: layers[0].repeat };
  }

  #resize(layer: Layer, { width, height }: ImageBounds): Layer {
    const source = layer.surface;
    if (source.width === width && source.height === height) return layer;
    return {
      surface: this.#remember(
        ["resize", source.id, width, height],
        () => source.scaled(width, height),
      ),
      x: Math.round(layer.x * width / source.width),
      y: Math.round(layer.y * height / source.height),
      repeat: layer.repeat,
    };
  }

  #rotate(layer: Layer, xShare: number, yShare: number, degrees: number): Layer {
    const { surface: source, repeat } = layer;
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f(degrees * Math.PI / 180));
    const [cx, cy] = [xShare * source.width, yShare * source.height];
    const corners = [0, source.width].flatMap((x) =>
      [0, source.height].map((y) => ({
        x: Math.round(cx + (x - cx) * cos - (y - cy) * sin),
        y: Math.round(cy + (x - cx) * sin + (y - cy) * cos),
        width: 0,
        height: 0,
      }))
    );
    const box = union(corners);
    const [dx, dy] = [box.x - cx, box.y - cy];
    const surface = this.#remember(
      ["rotate", source.id, repeat, xShare, yShare, degrees],
      () =>
        this.#blank(box).drawTransformed(source, repeat, [
          [cos, sin, cx + dx * cos + dy * sin],
          [-sin, cos, cy - dx * sin + dy * cos],
        ]),
    );
    return { surface, x: layer.x + box.x, y: layer.y + box.y, repeat };
  }

  #levels(image: Image, multiply: Channels, add: Channels): Layer {
    const step = ["levels", multiply, add];
    return this.#repaint(image, step, (pixels) => applyLevels(pixels, multiply, add));
  }

  #repaint(image: Image, step: unknown[], change: (pixels: Pixels) => void): Layer {
    const layer = this.make(image);
    const surface = this.#remember(
      [...step, layer.surface.id],
      () =>
        layer.surface.withPixels((pixels) => {
          change(pixels);
          return this.#blank(pixels).write(pixels.data);
        }),
    );
    return { ...layer, surface };
  }
}

/** The rectangle that a layer's own pixels cover. */
export function boundsOf({ surface: { width, height }, x, y }: Layer): ImageBounds {
  return { x, y, width, height };
}

function wholeSize(size: number): number {
  return Math.max(1, Math.round(size));
}

function wholePixels({ x, y, width, height }: ImageBounds): ImageBounds {
  return { x: Math.round(x), y: Math.round(y), width: wholeSize(width), height: wholeSize(height) };
}

function union(boxes: ImageBounds[]): ImageBounds {
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) - y;
  return { x, y, width, height };
}

function pixelsIn(surfaces: Map<string, Surface>): number {
  return surfaces.values().reduce((sum, { width, height }) => sum + width * height, 0);
}
