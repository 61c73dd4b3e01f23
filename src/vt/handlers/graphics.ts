// Sequences that carry images. The protocols themselves are in ../graphics/.

import type { Emulator } from "../emulator.ts";
import { Graphics } from "../graphics/mod.ts";
import { apc, dcs, type Handler } from "../parser/handler.ts";

function graphics(vt: Emulator): Graphics {
  return vt.graphics ??= new Graphics(vt);
}

/** The family's handlers. */
export const graphicsHandlers = (): Handler[] => [
  dcs(
    "Pa;Pb;Ph q Pt",
    "Sixel",
    "Show an image",
    (vt, p) => graphics(vt).beginSixel(p.get(1) === 1),
  ),
  apc("Pt", "", "With `G`, the kitty graphics protocol", (vt) => graphics(vt).beginApc()),
];
