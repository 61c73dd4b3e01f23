// Shows some text on a stage, for tests that compare one look with another.

import { after } from "node:test";
import { Stage, Theatre } from "./stage.ts";

export const MONO = "xft:DejaVu Sans Mono:pixelsize=15";

/** Call it within a `describe`, whose end closes the connection. */
export function stagehand(displayName: string) {
  const theatre = new Theatre(displayName);
  after(() => theatre[Symbol.dispose]());
  /** A stage with the text on it, and no cursor. */
  const show = (text: string, options = {}) =>
    new Stage(theatre, options).write(`\x1b[?25l${text}`);
  /** The first `cols` cells of such a stage. */
  const look = (text: string, options = {}, cols = 3) => {
    using stage = show(text, options);
    return stage.cells(0, 0, cols);
  };
  return { theatre, show, look };
}

/** How many pixels are not black. */
export const ink = (picture) => picture.pixels.length - picture.count(0);

export const isGray = (color: number) => color === (color & 255) * 0x010101;

/** For each column of pixels, whether it has ink. */
export function inkedColumns(picture): boolean[] {
  return Array.from(
    { length: picture.width },
    (_, x) => ink(picture.crop({ x, y: 0, width: 1, height: picture.height })) > 0,
  );
}

/** Whether the ink runs from its left end to its right without a gap. */
export function isUnbroken(picture): boolean {
  return /^0*1+0*$/.test(inkedColumns(picture).map(Number).join(""));
}
