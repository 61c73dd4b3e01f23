// The sequences that show images. src/vt/graphics/ does the work.

import type { Emulator } from "../emulator.ts";
import { COLOR_REGISTERS, MAX_IMAGE_PIXELS, MAX_IMAGE_SIDE } from "../graphics/limits.ts";
import { Graphics } from "../graphics/mod.ts";
import type { StringHandler } from "../graphics/string_handler.ts";
import { cellSize } from "../graphics/place.ts";
import { apc, csi, dcs, type Handler, osc } from "../parser/handler.ts";
import { replyCsi } from "./reply.ts";

const REGISTERS_ITEM = 1;
const GEOMETRY_ITEM = 2;
const READ_MAXIMUM = 4;
/** Of the shapes that the limit on pixels allows, the one that a program would want. */
const LARGEST_SCREEN = [3840, 2160];
const BAD_ITEM = "1;0";
const BAD_ACTION = "2;0";

function graphicsOf(vt: Emulator): Graphics {
  return vt.graphics ??= new Graphics(vt);
}

/** The status and value that answer XTSMGRAPHICS. Setting gives what is in force all the same. */
function graphicsAttribute(vt: Emulator, item: number, action: number): string {
  if (item !== REGISTERS_ITEM && item !== GEOMETRY_ITEM) return BAD_ITEM;
  if (action < 1 || action > READ_MAXIMUM) return BAD_ACTION;
  if (item === REGISTERS_ITEM) return `0;${COLOR_REGISTERS}`;
  const cell = cellSize(vt);
  const wanted = action === READ_MAXIMUM
    ? LARGEST_SCREEN
    : [vt.cols * cell.width, vt.rows * cell.height];
  const width = Math.min(MAX_IMAGE_SIDE, wanted[0]);
  return `0;${width};${Math.min(MAX_IMAGE_SIDE, wanted[1], Math.floor(MAX_IMAGE_PIXELS / width))}`;
}

/** Takes the rest of an OSC that is too long to be collected, if its `start` is an image's. */
export function continueLongOsc(vt: Emulator, start: Uint8Array): StringHandler | undefined {
  if (String.fromCharCode(...start.subarray(0, 9)) !== "1337;File") return undefined;
  const handler = graphicsOf(vt).beginIterm();
  handler.put(start, "1337;".length, start.length);
  return handler;
}

function inlineImage(vt: Emulator, text: string): void {
  if (!/^(Multipart)?File/.test(text)) return;
  const handler = graphicsOf(vt).beginIterm();
  const bytes = new TextEncoder().encode(text);
  handler.put(bytes, 0, bytes.length);
  handler.end(true);
}

/** The family's handlers. */
export const graphicsHandlers = (): Handler[] => [
  dcs(
    "Pm q Pt",
    "SIXEL",
    "Draw a sixel image",
    (vt, p) => graphicsOf(vt).beginSixel(p.get(1) === 1),
  ),
  csi("? Pm S", "XTSMGRAPHICS", "Report sixel's colours or largest size", (vt, p) => {
    replyCsi(vt, `?${p.get(0)};${graphicsAttribute(vt, p.get(0), p.get(1))}S`);
  }),
  apc(
    "Pt",
    "KITTY",
    "A kitty graphics command, if it starts with G",
    (vt) => graphicsOf(vt).beginApc(),
  ),
  osc("1337 ; Pt", "", "Show an image as iTerm2 does: `File`, or `MultipartFile`", inlineImage),
];
