// Overlays.

import type { Attachment } from "../attachment.ts";
import { call, type Members, post } from "../member.ts";
import { OverlayCells, textOverlay } from "../overlay_cells.ts";
import { RS_RVid } from "../rendition_bits.ts";

const MAX_OVERLAYS = 200;
/** For all of an extension's overlays together: several very large screens. */
const MAX_CELLS = 500_000;

function add(at: Attachment, cells: number, make: () => OverlayCells): number {
  const { overlays } = at.session;
  const used = [...overlays.values()].reduce((sum, { cols, rows }) => sum + cols * rows, 0);
  if (overlays.size >= MAX_OVERLAYS || used + cells > MAX_CELLS) {
    throw new RangeError(
      `an extension has at most ${MAX_OVERLAYS} overlays, of ${MAX_CELLS} cells; destroy some`,
    );
  }
  const id = at.session.newId();
  at.hold(`overlay ${id}`, () => {
    overlays.set(id, make());
    return () => overlays.delete(id);
  });
  show(at, id);
  return id;
}

function show(at: Attachment, id: number): void {
  const overlay = at.session.overlays.get(id);
  if (overlay) at.hold(`shown ${id}`, () => at.port.showOverlay(overlay));
}

function create(
  at: Attachment,
  x: number,
  y: number,
  width: number,
  height: number,
  rendition = RS_RVid,
  border = 2,
): number {
  if (width < 0 || height < 0) throw new RangeError("overlay: a size is not negative");
  const area = { x, y, width, height };
  const make = () => new OverlayCells(at.port.emulator, at.session, area, rendition, border !== 0);
  return add(at, (width + 1) * (height + 1), make);
}

/** The members of `Overlay`, and those that make one. */
export const OVERLAY_MEMBERS: Members = {
  overlay: call("none", ["int", "int", "int", "int", "int?", "int?"], create),
  overlaySimple: call(
    "none",
    ["int", "int", "string"],
    (at, x: number, y: number, text: string) => {
      const overlay = textOverlay(at.port.emulator, x, y, text);
      return add(at, overlay.cols * overlay.rows, () => overlay);
    },
  ),
  "overlay.set": post(
    "none",
    ["int", "int", "int", "string", "ints?"],
    (at, id: number, x: number, y: number, text: string, renditions?: number[]) => {
      at.session.overlays.get(id)?.set(at.session, x, y, text, renditions);
      at.port.requestPaint();
    },
  ),
  "overlay.show": post("none", ["int"], show),
  "overlay.hide": post("none", ["int"], (at, id: number) => at.release(`shown ${id}`)),
  "overlay.destroy": post("none", ["int"], (at, id: number) => {
    at.release(`shown ${id}`);
    at.release(`overlay ${id}`);
  }),
};
