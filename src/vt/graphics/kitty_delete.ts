// The kitty graphics protocol's delete action.

import type { ImageStrip, Placement, StoredImage } from "../grid/image.ts";
import type { KittyCommand } from "./kitty_command.ts";
import type { GraphicsContext } from "./place.ts";
import { touches } from "../grid/strips.ts";

type StripTest = (strip: ImageStrip, row: number) => boolean;

/** Which strips on the screen a command picks out by their place or depth. */
function stripTest({ vt }: GraphicsContext, { d, x, y, z }: KittyCommand): StripTest | undefined {
  const inCell = (col: number, row: number): StripTest => (strip, stripRow) =>
    stripRow === row && touches(strip, col, col + 1);
  const inNamedCell = inCell(x - 1, y - 1);
  switch (d.toLowerCase()) {
    case "a":
      return () => true;
    case "c":
      return inCell(vt.cursor.col, vt.cursor.row);
    case "p":
      return inNamedCell;
    case "q":
      return (strip, row) => strip.z === z && inNamedCell(strip, row);
    case "x":
      return (strip) => touches(strip, x - 1, x);
    case "y":
      return (_, row) => row === y - 1;
    case "z":
      return (strip) => strip.z === z;
  }
}

/** Which images a command picks out by id or number. */
function namedImages({ store }: GraphicsContext, { d, i, I, x, y }: KittyCommand): StoredImage[] {
  const kind = d.toLowerCase();
  if (kind === "r") return store.identified().filter(({ id }) => id >= x && id <= y);
  const image = kind === "i" ? store.withId(i) : kind === "n" ? store.withNumber(I) : undefined;
  return image ? [image] : [];
}

/** Takes the strips of placements that were just deleted off the screen. */
export function clearDeleted({ vt, store }: GraphicsContext, deleted: Iterable<Placement>): void {
  store.filterRows(0, vt.rows - 1, () => true);
  // Placeholders and the scrollback have no strips to remove, but may be in view.
  if (vt.viewStart < 0 || [...deleted].some(({ virtual }) => virtual)) vt.damage.all = true;
}

/** Deletes placements; with a capital letter, also the images that are then left with none. */
export function deleteImages(context: GraphicsContext, command: KittyCommand): void {
  const { vt, store } = context;
  const deleted = new Set<Placement>();
  const images = new Set<StoredImage>();

  const test = stripTest(context, command);
  if (test) {
    store.filterRows(0, vt.rows - 1, (strip, row) => {
      if (!strip.placement.erasable && test(strip, row)) deleted.add(strip.placement);
      return true;
    });
  }
  for (const image of namedImages(context, command)) {
    const placement = image.placements.get(command.p);
    if (placement) deleted.add(placement);
    if (command.p !== 0) continue;
    image.generation++;
    images.add(image);
  }
  for (const placement of deleted) {
    placement.deleted = true;
    images.add(placement.image);
  }
  if (images.size === 0) return;
  clearDeleted(context, deleted);

  if (command.d === command.d.toLowerCase()) return;
  for (const image of images) image.kept = false;
  store.sweep();
  for (const image of images) image.kept = image.id !== 0;
}
