// The VT420's operations on rectangles. `Pt;Pl;Pb;Pr` are the top, left, bottom and right.

import { originColumn, originRow } from "../edit/cursor.ts";
import { eraseCells } from "../edit/erase.ts";
import type { Emulator } from "../emulator.ts";
import {
  BLINK,
  BOLD,
  EXTRA_MASK,
  INVISIBLE,
  REVERSE,
  UNDERLINE_MASK,
  UNDERLINE_SINGLE,
} from "../grid/cell.ts";
import { csi, type Handler } from "../parser/handler.ts";
import type { Parameters } from "../parser/parameters.ts";
import { charWidth } from "../unicode/mod.ts";
import { replyDcs } from "./reply.ts";

/** `bottom` and `right` are exclusive. */
interface Rectangle {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** What a program can address: the region in origin mode, or else the screen. */
function page(vt: Emulator): Rectangle {
  const { margins, modes: { origin } } = vt;
  return {
    top: originRow(vt),
    left: originColumn(vt),
    bottom: origin ? margins.bottom + 1 : vt.rows,
    right: origin ? margins.right + 1 : vt.cols,
  };
}

function rectangle(vt: Emulator, p: Parameters, first: number): Rectangle {
  const { top, left, bottom, right } = page(vt);
  return {
    top: Math.min(top + p.count(first), bottom) - 1,
    left: Math.min(left + p.count(first + 1), right) - 1,
    bottom: Math.min(top + p.count(first + 2, bottom), bottom),
    right: Math.min(left + p.count(first + 3, right), right),
  };
}

function erase(vt: Emulator, p: Parameters, spare: boolean): void {
  const { top, left, bottom, right } = rectangle(vt, p, 0);
  for (let row = top; row < bottom && left < right; row++) eraseCells(vt, row, left, right, spare);
}

const CHANGEABLE: Record<number, number> = {
  0: BOLD | UNDERLINE_MASK | BLINK | REVERSE | INVISIBLE,
  1: BOLD,
  4: UNDERLINE_MASK,
  5: BLINK,
  7: REVERSE,
  8: INVISIBLE,
};

/** Gives each cell `attrs & keep ^ flip`. */
function changeAttributes(vt: Emulator, p: Parameters, keep: number, flip: number): void {
  const { top, left, bottom, right } = rectangle(vt, p, 0);
  const whole = vt.modes.rectangularExtent ? { left, right } : page(vt);
  const change = (attrs: number): number => {
    attrs &= keep;
    // Flipping an underline of any style removes it.
    if (flip & attrs & UNDERLINE_MASK) attrs = attrs & ~UNDERLINE_MASK | UNDERLINE_SINGLE;
    return attrs ^ flip & (~UNDERLINE_MASK | UNDERLINE_SINGLE);
  };
  for (let row = top; row < bottom; row++) {
    const from = row === top ? left : whole.left;
    const to = row === bottom - 1 ? right : whole.right;
    if (from < to) vt.screen.mapAttributes(row, from, to, change);
  }
}

/** The family's handlers. */
export const rectangleHandlers = (): Handler[] => [
  csi("Pt;Pl;Pb;Pr;Pp;Pt;Pl;Pp $ v", "DECCRA", "Copy a rectangle", (vt, p) => {
    const source = rectangle(vt, p, 0);
    const { top, left } = rectangle(vt, p, 5);
    const { bottom, right } = page(vt);
    const height = Math.min(source.bottom - source.top, bottom - top);
    const width = Math.min(source.right - source.left, right - left);
    for (let i = 0; i < height; i++) {
      const down = top > source.top ? height - 1 - i : i;
      vt.screen.copy(source.top + down, source.left, top + down, left, width);
    }
  }, 4),
  csi("Pc;Pt;Pl;Pb;Pr $ x", "DECFRA", "Fill a rectangle with a character", (vt, p) => {
    const code = vt.charsets.translate(p.get(0), vt.modes.nationalCharsets);
    if (p.get(0) > 0xff || charWidth(code) !== 1) return;
    const { top, left, bottom, right } = rectangle(vt, p, 1);
    const { fg, bg, attrs } = vt.pen;
    for (let row = top; row < bottom; row++) {
      vt.screen.fill(row, left, right, code, fg, bg, attrs & ~EXTRA_MASK);
    }
  }, 4),
  csi("Pt;Pl;Pb;Pr $ z", "DECERA", "Erase a rectangle", (vt, p) => {
    erase(vt, p, vt.modes.isoProtection);
  }, 4),
  csi("Pt;Pl;Pb;Pr $ {", "DECSERA", "Erase a rectangle, but for what DECSCA protects", (vt, p) => {
    erase(vt, p, !vt.modes.isoProtection);
  }, 4),
  csi("Pt;Pl;Pb;Pr;Pm $ r", "DECCARA", "Change attributes in an area", (vt, p) => {
    let changed = 0;
    let set = 0;
    for (const code of p.length > 4 ? p.list(4) : [0]) {
      const bits = CHANGEABLE[code === 22 ? 1 : code > 20 ? code - 20 : code] ?? 0;
      changed |= bits;
      set = code === 0 || code > 20 ? set & ~bits : set | bits;
    }
    changeAttributes(vt, p, ~changed, set);
  }, 4),
  csi("Pt;Pl;Pb;Pr;Pm $ t", "DECRARA", "Reverse attributes in an area", (vt, p) => {
    let flip = 0;
    for (const code of p.length > 4 ? p.list(4) : [0]) {
      flip ^= code === 0 ? CHANGEABLE[0] & ~INVISIBLE : CHANGEABLE[code] ?? 0;
    }
    changeAttributes(vt, p, ~0, flip);
  }, 4),
  csi("Ps * x", "DECSACE", "That area is a stream of text (0, 1) or a rectangle (2)", (vt, p) => {
    if (p.get(0) <= 2) vt.modes.rectangularExtent = p.get(0) === 2;
  }, 4),
  csi(
    "Pi;Pp;Pt;Pl;Pb;Pr * y",
    "DECRQCRA",
    "Report the sum of a rectangle's characters (`-insecure`)",
    (vt, p) => {
      if (!vt.settings.insecure) return;
      const { top, left, bottom, right } = rectangle(vt, p, 2);
      let sum = 0;
      for (let row = top; row < bottom; row++) {
        const view = vt.row(row);
        for (let col = left; col < right; col++) {
          for (const character of vt.textOf(view.content(col))) sum += character.codePointAt(0)!;
        }
      }
      replyDcs(vt, `${p.get(0)}!~${(sum % 0x10000).toString(16).toUpperCase().padStart(4, "0")}`);
    },
    4,
  ),
];
