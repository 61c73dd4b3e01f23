// What a program may ask to be told as it changes: the colour scheme, and the size.

import type { Emulator } from "../emulator.ts";
import { isLight, Slot } from "../palette.ts";
import { replyCsi } from "./reply.ts";

/** Says whether the background is dark (1) or light (2). */
export function reportColorScheme(vt: Emulator): void {
  replyCsi(vt, `?997;${isLight(vt.palette.get(Slot.background)) ? 2 : 1}n`);
}

/** Says how many rows and columns there are, and their height and width in pixels. */
export function reportSize(vt: Emulator): void {
  const { width = 0, height = 0 } = vt.host.cellMetrics?.() ?? {};
  replyCsi(vt, `48;${vt.rows};${vt.cols};${vt.rows * height};${vt.cols * width}t`);
}
