// Cuts placements into strips, and edits a row's list of them. A list is never changed in place.

import { ImageStrip, type Placement } from "./image.ts";
import { MAX_ROW_STRIPS, MAX_SIXEL_LAYERS } from "../limits.ts";

/** What a placement that starts in column `origin` shows on its row `line`, between two columns. */
export function cutStrip(
  placement: Placement,
  line: number,
  origin: number,
  from: number,
  to: number,
): ImageStrip | undefined {
  const col = Math.max(from, origin);
  const cols = Math.min(to, origin + placement.cols) - col;
  const strip = new ImageStrip(placement, line, origin, col, cols);
  return cols > 0 && strip.width > 0 && strip.height > 0 ? strip : undefined;
}

/** Whether a strip touches any column from `from` up to, but not including, `to`. */
export function touches(strip: ImageStrip, from: number, to: number): boolean {
  return strip.col < to && strip.col + strip.cols > from;
}

/** The strips that pass a test: the same list if all do, and no list if none does. */
export function keepStrips(
  strips: ImageStrip[] | undefined,
  keep: (strip: ImageStrip) => boolean,
): ImageStrip[] | undefined {
  const kept = strips?.filter(keep);
  if (!kept?.length) return undefined;
  return kept.length === strips!.length ? strips : kept;
}

/** A row's strips once the cells from `from` up to `to` are overwritten, which cuts sixels. */
export function eraseStrips(
  strips: ImageStrip[] | undefined,
  from: number,
  to: number,
): ImageStrip[] | undefined {
  const isCut = (strip: ImageStrip) => strip.placement.erasable && touches(strip, from, to);
  if (from >= to || !strips?.some(isCut)) return strips;
  const pieces: ImageStrip[] = [];
  for (const strip of strips) {
    const { placement, line, origin, col, cols } = strip;
    const cut = isCut(strip);
    const before = cut ? cutStrip(placement, line, origin, col, from) : strip;
    const after = cut && cutStrip(placement, line, origin, to, col + cols);
    if (before) pieces.push(before);
    if (after) pieces.push(after);
  }
  return pieces.length > 0 ? pieces.slice(-MAX_ROW_STRIPS) : undefined;
}

/** Orders strips as they are painted. Sorting is stable, so of equals the later is on top. */
export function byDepth(a: ImageStrip, b: ImageStrip): number {
  return a.z - b.z || a.placement.image.id - b.placement.image.id;
}

/** Whether `outer` covers `inner`. Both came by the same arithmetic if they are the same size. */
function covers(outer: ImageStrip, inner: ImageStrip): boolean {
  return outer.x <= inner.x && outer.x + outer.width >= inner.x + inner.width &&
    outer.height >= inner.height;
}

/** A row's strips with one more. An `opaque` sixel replaces the sixels that it covers. */
export function withStrip(
  strips: ImageStrip[] | undefined,
  added: ImageStrip,
  opaque: boolean,
): ImageStrip[] {
  if (!strips) return [added];
  const isCovered = (strip: ImageStrip) =>
    added.placement.erasable && strip.placement.erasable && covers(added, strip);
  let excess = opaque ? Infinity : strips.filter(isCovered).length - MAX_SIXEL_LAYERS + 1;
  const kept = strips.filter((strip) =>
    strip.placement.alive && !(isCovered(strip) && excess-- > 0)
  );
  return [...kept.slice(1 - MAX_ROW_STRIPS), added].sort(byDepth);
}
