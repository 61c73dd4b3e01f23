// Works out where a kitty placement's pixels go, in cells.

import type { PixelSize } from "../host.ts";
import { type Box, Placement, type StoredImage } from "../grid/image.ts";
import type { KittyCommand } from "./kitty_command.ts";
import { MAX_PLACEMENT_CELLS } from "./limits.ts";

/** At the cursor, `c` and `r` stretch the image. With one of them, the other keeps its shape. */
function stretched({ c, r, X, Y }: KittyCommand, natural: PixelSize, cell: PixelSize): Box {
  const x = Math.min(X, cell.width - 1) / cell.width;
  const y = Math.min(Y, cell.height - 1) / cell.height;
  const scaleX = c && (c - x) / natural.width;
  const scaleY = r && (r - y) / natural.height;
  return {
    x,
    y,
    width: Math.min(MAX_PLACEMENT_CELLS - x, natural.width * (scaleX || scaleY || 1)),
    height: Math.min(MAX_PLACEMENT_CELLS - y, natural.height * (scaleY || scaleX || 1)),
  };
}

/** Behind placeholders, the image keeps its shape, and is centred in `c` by `r` cells. */
function fitted({ c, r }: KittyCommand, natural: PixelSize): Box {
  const cols = Math.min(MAX_PLACEMENT_CELLS, c || Math.ceil(natural.width));
  const rows = Math.min(MAX_PLACEMENT_CELLS, r || Math.ceil(natural.height));
  const scale = Math.min(cols / natural.width, rows / natural.height);
  const width = natural.width * scale;
  const height = natural.height * scale;
  return { x: (cols - width) / 2, y: (rows - height) / 2, width, height };
}

/** The placement that a command asks for; undefined if it shows no part of the image. */
export function layOut(
  command: KittyCommand,
  image: StoredImage,
  cell: PixelSize,
): Placement | undefined {
  const { x, y, w, h } = command;
  const width = Math.min(w || image.width, image.width - x);
  const height = Math.min(h || image.height, image.height - y);
  if (width <= 0 || height <= 0) return undefined;
  const natural = { width: width / cell.width, height: height / cell.height };
  const target = command.U ? fitted(command, natural) : stretched(command, natural, cell);
  const placement = new Placement(image, { x, y, width, height }, target);
  placement.z = command.z;
  placement.virtual = command.U !== 0;
  return placement;
}
