// The older way to ask for a background: -pixmap, -tr, -tint, -sh and -blr.

import type { Image } from "dxvt";
import { reasonOf } from "../notice.ts";
import { callOperator, type Value } from "./operators.ts";
import type { Painter, Scene } from "./scene.ts";

/** How a `-pixmap` file is laid out. All numbers are percentages; a size of 0 is the file's own. */
export interface Placement {
  width: number;
  height: number;
  x: number;
  y: number;
  tile: boolean;
  keepAspect: boolean;
  rootAlign: boolean;
}

/** All that the older settings can say. */
export interface Settings {
  file?: string;
  placement: Placement;
  transparent: boolean;
  tint?: string;
  /** 0 is black, 100 unchanged, 200 white. */
  shading: number;
  blur?: [number, number];
}

const MAX_BLUR = 128;

/** As in urxvt, the wallpaper shows through a file that lies on it. */
const HALF_OPAQUE = "[50]white";

const STYLES: Record<string, string> = {
  "tiled": "0x0+0+0:op=tile",
  "aspect-stretched": "100x100+50+50:op=keep-aspect",
  "stretched": "100x100",
  "centered": "0x0+50+50",
  "root-tiled": "0x0:op=tile:op=root-align",
};

const STRETCHED: Placement = {
  width: 100,
  height: 100,
  x: 50,
  y: 50,
  tile: false,
  keepAspect: false,
  rootAlign: false,
};

/** Applies what follows the semicolon in `-pixmap` to `before`, or throws a `SyntaxError`. */
export function parsePlacement(operations: string, before: Placement = STRETCHED): Placement {
  let placement = { ...before };
  for (const operation of operations.split(":").map((text) => text.trim().toLowerCase())) {
    const geometry = /^=?(\d+)?(?:x(\d+))?([-+]\d+)?([-+]\d+)?$/.exec(operation);
    const style = /^style=(.*)/.exec(operation)?.[1];
    if (geometry) {
      const [, width = geometry[2], height = width, x, y = x] = geometry;
      if (width) Object.assign(placement, { width: Number(width), height: Number(height) });
      if (x) Object.assign(placement, { x: Number(x), y: Number(y) });
    } else if (style && Object.hasOwn(STYLES, style)) placement = parsePlacement(STYLES[style]);
    else if (operation === "op=tile") placement.tile = true;
    else if (operation === "op=keep-aspect") placement.keepAspect = true;
    else if (operation === "op=root-align") placement.rootAlign = true;
    else {
      throw new SyntaxError(
        `"${operation}" is not WxH+X+Y, op=tile, op=keep-aspect, op=root-align or style=` +
          Object.keys(STYLES).join("|"),
      );
    }
  }
  return placement;
}

/** Splits `file;operations`. Either part may be empty. */
export function splitPixmap(value: string): [file: string, operations: string] {
  const semicolon = value.indexOf(";");
  return semicolon < 0 ? [value, ""] : [value.slice(0, semicolon), value.slice(semicolon + 1)];
}

/** Reads `-sh`. A negative number is an old spelling of a lighter shade. */
export function parseShading(value: string): number {
  const shading = Number(value);
  if (!(shading >= -100 && shading <= 200)) {
    throw new SyntaxError(`"${value}" is not a number from 0 to 200`);
  }
  return shading < 0 ? 100 - shading : shading;
}

/** Reads `-blr`. A radius of 0 turns blurring off. */
export function parseBlur(value: string): [number, number] | undefined {
  const match = /^(\d+)(?:x(\d+))?$/i.exec(value);
  if (!match) throw new SyntaxError(`"${value}" is not a radius such as 5 or 5x10`);
  const [horizontal, vertical] = [match[1], match[2] ?? match[1]].map(Number);
  if (horizontal === 0 || vertical === 0) return undefined;
  return [Math.min(horizontal, MAX_BLUR), Math.min(vertical, MAX_BLUR)];
}

/** Paints what `settings` holds at the time of each call. */
export function settingsPainter(settings: Settings): Painter {
  return (scene) => {
    const { transparent, file, placement } = settings;
    const [below] = transparent ? ifPossible(scene, () => wallpaper(scene, settings)) : [];
    const [above] = file ? ifPossible(scene, () => pixmap(scene, file, placement)) : [];
    if (!below || !above) return [below ?? above].filter(Boolean);
    // Merged as they are, the layers would make an image as large as the screen at each move.
    return [below, apply(scene, "tint", HALF_OPAQUE, above)]
      .map((layer) => apply(scene, "clip", layer));
  };
}

/** A missing wallpaper should not cost the file, nor a missing file the wallpaper. */
function ifPossible(scene: Scene, make: () => Image): Image[] {
  try {
    const image = make();
    scene.world.bounds(image);
    return [image];
  } catch (error) {
    scene.world.complain(reasonOf(error));
    return [];
  }
}

function apply(scene: Scene, operator: string, ...args: Value[]): Image {
  return callOperator(operator, scene, args)[0] as Image;
}

function wallpaper(scene: Scene, { blur, tint, shading }: Settings): Image {
  let image = apply(scene, "root");
  if (blur) image = apply(scene, "blur", ...blur, image);
  if (tint) image = apply(scene, "tint", tint, image);
  if (shading !== 100) image = apply(scene, "shade", shading / 100 - 1, image);
  return apply(scene, "rootalign", image);
}

function pixmap(scene: Scene, file: string, placement: Placement): Image {
  let image = apply(scene, "load", file);
  if (placement.width || placement.height) {
    const own = scene.world.bounds(image);
    const width = scene.read("TW") * placement.width / 100 || own.width;
    const height = scene.read("TH") * placement.height / 100 || own.height;
    image = apply(scene, placement.keepAspect ? "fit" : "resize", width, height, image);
  }
  image = apply(scene, placement.tile ? "tile" : "pad", image);
  if (placement.rootAlign) return apply(scene, "rootalign", image);
  return apply(scene, "align", placement.x / 100, placement.y / 100, image);
}
