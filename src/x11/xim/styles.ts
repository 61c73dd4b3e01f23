// Input styles: who draws the text that is being composed, and where in the window.

import * as X from "../../../ffi/xlib_constants.ts";
import type { Rectangle } from "../windows.ts";
import { type Fields, shorts } from "./packet.ts";

/** The input styles that each `preeditType` stands for, best first. */
const STYLES: Record<string, readonly number[]> = {
  onthespot: [X.XIMPreeditCallbacks | X.XIMStatusNothing, X.XIMPreeditCallbacks | X.XIMStatusNone],
  overthespot: [X.XIMPreeditPosition | X.XIMStatusNothing, X.XIMPreeditPosition | X.XIMStatusNone],
  offthespot: [X.XIMPreeditArea | X.XIMStatusArea, X.XIMPreeditArea | X.XIMStatusNothing],
  root: [X.XIMPreeditNothing | X.XIMStatusNothing, X.XIMPreeditNothing | X.XIMStatusNone],
  none: [X.XIMPreeditNone | X.XIMStatusNone],
};

/** How many cells of the last row an OffTheSpot method gets for its status. */
const STATUS_CELLS = 8;

/** Where the text and the cursor are in the window, in pixels. */
export interface TextPlacement {
  readonly area: Rectangle;
  readonly cursor: Rectangle;
  readonly baseline: number;
}

/** The styles that names such as "OverTheSpot" stand for, best first, and then Root and None. */
export function stylesNamed(names: readonly string[]): number[] {
  return [...names, "Root", "None"].flatMap((name) => STYLES[name.trim().toLowerCase()] ?? []);
}

/** Whether the method draws inside our window in this style, and so needs a font and colours. */
export function drawsInWindow(style: number): boolean {
  return (style & (X.XIMPreeditPosition | X.XIMPreeditArea)) !== 0;
}

/** The attributes that say where the method is to draw, by the name of their group. */
export function placesFor(
  style: number,
  { area, cursor, baseline }: TextPlacement,
): Record<string, Record<string, Fields>> {
  if (!(style & X.XIMPreeditArea)) {
    // In the other styles too, the spot is where the list of candidates opens.
    const spotLocation = shorts(cursor.x, cursor.y + baseline);
    return {
      preeditAttributes: { spotLocation, ...drawsInWindow(style) && { area: rectangle(area) } },
    };
  }
  const row = { ...area, y: area.y + area.height - cursor.height, height: cursor.height };
  if (!(style & X.XIMStatusArea)) return { preeditAttributes: { area: rectangle(row) } };
  const width = Math.min(STATUS_CELLS * cursor.width, area.width >> 1);
  return {
    preeditAttributes: { area: rectangle({ ...row, x: row.x + width, width: row.width - width }) },
    statusAttributes: { area: rectangle({ ...row, width }) },
  };
}

function rectangle({ x, y, width, height }: Rectangle): Fields {
  return shorts(x, y, width, height);
}
