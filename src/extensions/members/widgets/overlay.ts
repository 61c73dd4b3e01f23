// Overlays.

import type { Attachment } from "../../session/attachment.ts";
import { call, KEEPS_TEXT, type Members, post } from "../entry.ts";
import { OverlayCells, textOverlay } from "./overlay_cells.ts";
import { RS_RVid } from "../../api/rendition_bits.ts";
import { oneFor, type Session } from "../../session/session.ts";

const MAX_OVERLAYS = 200;
/** For all of an extension's overlays together: several very large screens. */
const MAX_CELLS = 500_000;

const overlaysOf = oneFor((_: Session) => new Map<number, OverlayCells>());

function add(at: Attachment, cells: number, make: () => OverlayCells): number {
  const overlays = overlaysOf(at.session);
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
  const overlay = overlaysOf(at.session).get(id);
  const { painter } = at.term;
  if (!overlay) return;
  at.hold(`shown ${id}`, () => {
    painter.overlays.push(overlay);
    painter.request();
    return () => {
      painter.overlays.splice(painter.overlays.indexOf(overlay), 1);
      painter.request();
    };
  });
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
  const make = () => new OverlayCells(at.term.emulator, at.session, area, rendition, border !== 0);
  return add(at, (width + 1) * (height + 1), make);
}

const MAKES_ONE = { ...KEEPS_TEXT, gives: "overlay" } as const;

/** The members of `Overlay`, and those that make one. */
export const OVERLAY_MEMBERS: Members = {
  overlay: call("none", ["int", "int", "int", "int", "int?", "int?"], create, MAKES_ONE),
  overlaySimple: call("none", ["int", "int", "string"], (at, x, y, text) => {
    const overlay = textOverlay(at.term.emulator, x, y, text);
    return add(at, overlay.cols * overlay.rows, () => overlay);
  }, MAKES_ONE),
  "overlay.set": post("none", ["int", "int", "int", "string", "ints?"], (at, id, ...cells) => {
    overlaysOf(at.session).get(id)?.set(at.session, ...cells);
    at.term.painter.request();
  }, KEEPS_TEXT),
  "overlay.show": post("none", ["int"], show, KEEPS_TEXT),
  "overlay.hide": post("none", ["int"], (at, id) => at.release(`shown ${id}`), KEEPS_TEXT),
  "overlay.destroy": post("none", ["int"], (at, id) => {
    at.release(`shown ${id}`);
    at.release(`overlay ${id}`);
  }, KEEPS_TEXT),
};
