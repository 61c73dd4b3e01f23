// Sequences that report settings, and that report and restore the cursor's state and the tabs.

import { isKnownCharset } from "../charsets.ts";
import { moveTo, originColumn, originRow } from "../edit/cursor.ts";
import type { Emulator } from "../emulator.ts";
import { BLINK, BOLD, PROTECTED, REVERSE, UNDERLINE_MASK, UNDERLINE_SINGLE } from "../grid/cell.ts";
import { csi, dcs, type Handler } from "../parser/handler.ts";
import { describeRendition } from "./rendition.ts";
import { replyDcs } from "./reply.ts";
import { cursorReport } from "./reports.ts";

/** The parameters that would make the setting which this sequence changes. */
function setting(vt: Emulator, sequence: string): string | number | undefined {
  const { margins, modes } = vt;
  switch (sequence) {
    case "m":
      return describeRendition(vt);
    case "r":
      return `${margins.top + 1};${margins.bottom + 1}`;
    case "s":
      return `${margins.left + 1};${margins.right + 1}`;
    case " q":
      return { block: 2, underline: 4, bar: 6 }[vt.cursorShape] - (vt.cursorBlinks ? 1 : 0);
    case '"q':
      return vt.pen.attrs & PROTECTED ? 1 : 0;
    case '"p':
      return `${60 + Math.min(modes.level, 4)};${modes.eightBitReplies ? 0 : 1}`;
    case "*x":
      return modes.rectangularExtent ? 2 : 0;
    case "t":
    case "*|":
      return vt.rows;
    case "$|":
      return vt.cols;
    case "$}": // There is no status line, so the main display is the active one.
    case "$~":
      return 0;
  }
}

/** DECCIR's renditions, from its lowest bit up. */
const RENDITIONS = [BOLD, UNDERLINE_MASK, BLINK, REVERSE];

/** DECCIR writes flags as one character. */
function flagCharacter(flags: unknown[]): string {
  return String.fromCharCode(flags.reduce<number>((sum, on, i) => on ? sum | 1 << i : sum, 0x40));
}

function cursorInformation(vt: Emulator): string {
  const { pen: { attrs }, charsets } = vt;
  const { sets, singleShift } = charsets;
  return [
    cursorReport(vt),
    1,
    flagCharacter(RENDITIONS.map((bits) => attrs & bits)),
    flagCharacter([attrs & PROTECTED]),
    flagCharacter([vt.modes.origin, singleShift === 2, singleShift === 3, vt.cursor.pendingWrap]),
    charsets.left,
    charsets.right,
    flagCharacter(sets.map((set) => set.startsWith("-"))),
    sets.map((set) => set.replace("-", "")).join(""),
  ].join(";");
}

function restoreCursorInformation(vt: Emulator, text: string): void {
  const match = /^(\d{1,5});(\d{1,5});\d+;(.);(.);(.);([0-3]);([0-3]);(.);(.*)$/.exec(text);
  if (!match) return;
  const has = (field: number, bit: number) => (match[field].charCodeAt(0) >> bit & 1) === 1;
  const { pen, charsets } = vt;
  vt.modes.origin = has(5, 0);
  moveTo(vt, originRow(vt) + Number(match[1]) - 1, originColumn(vt) + Number(match[2]) - 1);
  vt.cursor.pendingWrap = has(5, 3);
  pen.attrs = pen.attrs & ~PROTECTED | (has(4, 0) ? PROTECTED : 0);
  RENDITIONS.forEach((bits, i) => {
    pen.attrs &= ~bits;
    if (has(3, i)) pen.attrs |= bits === UNDERLINE_MASK ? UNDERLINE_SINGLE : bits;
  });
  match[9].match(/%?./g)?.slice(0, 4).forEach((designator, g) => {
    const set = has(8, g) ? "-" + designator : designator;
    if (isKnownCharset(set)) charsets.designate(g, set);
  });
  charsets.right = Number(match[7]);
  charsets.shift(Number(match[6]));
  charsets.shiftOnce(has(5, 1) ? 2 : has(5, 2) ? 3 : 0);
}

function restoreTabStops(vt: Emulator, text: string): void {
  vt.tabStops.clearAll();
  for (const stop of text.split("/").map(Number)) {
    if (Number.isInteger(stop) && stop >= 1 && stop <= vt.cols) vt.tabStops.set(stop - 1, true);
  }
}

/** The family's handlers. */
export const stateHandlers = (): Handler[] => [
  dcs(
    "$ q Pt",
    "DECRQSS",
    "Report SGR, DECSTBM, DECSLRM, DECSCUSR, DECSCA, DECSCL, DECSACE, DECSLPP, DECSNLS, DECSCPP, " +
      "DECSASD or DECSSDT",
    (vt) => ((sequence: string) => {
      const value = setting(vt, sequence);
      replyDcs(vt, value === undefined ? "0$r" : `1$r${value}${sequence}`);
    }),
    2,
  ),
  csi("Ps $ w", "DECRQPSR", "Report the cursor's state (1) or the tab stops (2)", (vt, p) => {
    if (p.get(0) === 1) replyDcs(vt, "1$u" + cursorInformation(vt));
    if (p.get(0) !== 2) return;
    const columns = Array.from({ length: vt.cols }, (_, col) => col + 1);
    replyDcs(vt, "2$u" + columns.filter((stop) => vt.tabStops.has(stop - 1)).join("/"));
  }, 3),
  dcs("Ps $ t Pt", "DECRSPS", "Restore what DECRQPSR reported", (vt, p) => {
    const restore = [undefined, restoreCursorInformation, restoreTabStops][p.get(0)];
    return restore && ((text: string) => restore(vt, text));
  }),
  csi("& u", "DECRQUPSS", "Report the supplemental set: Latin-1", (vt) => replyDcs(vt, "1!uA"), 3),
];
