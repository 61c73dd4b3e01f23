// After a resize, a shell goes up to where its command started and draws that again. It counts the
// rows as they were, not as reflow has left them, and so would repeat a row or erase the one above.
// Here the first output after a resize is examined, and such a move is made to land where it meant.

import type { Emulator } from "../emulator.ts";
import { type Position, ROW_WRAPPED } from "../grid/row.ts";
import { clamp } from "./cursor.ts";
import { index } from "./scroll.ts";

/** A shell's moves and erasures before its prompt are far shorter. */
const MAX_PRELUDE_BYTES = 4096;
/** What may come before the prompt: returns, line feeds, relative moves, erasures and settings. */
const PRELUDE =
  // deno-lint-ignore no-control-regex
  /[\r\n\x0f]|\x1b(?:\[([\d;:?>=]*)([ABCDGJKhilm]| q)|[=>]|\(B|\][^\x07\x1b]*(?:\x07|\x1b\\))/gy;

/** The rows of the screen as the program last knew them. */
export interface KnownRows {
  cursorRow: number;
  /** The cursor has gone to the first column since. */
  returned: boolean;
  /** How many bytes of output were examined since. */
  examined: number;
  /** By known row: where it is now, if a line starts on it. A resize keeps these up to date. */
  starts: (Position | undefined)[];
  /** The emulator's `lineOffset` when the positions were last right. */
  lineOffset: number;
}

/** What the program knows before a resize: the screen, unless it has yet to answer an earlier one. */
export function knownRows(vt: Emulator): KnownRows {
  const { cursor, lineOffset, knownRows: earlier } = vt;
  if (earlier?.lineOffset === lineOffset) return earlier;
  const starts = Array.from(
    { length: cursor.row + 1 },
    (_, row) => vt.rowFlags(row - 1) & ROW_WRAPPED ? undefined : { row, col: 0 },
  );
  return { cursorRow: cursor.row, returned: false, examined: 0, starts, lineOffset };
}

/** Call it before output is parsed. If that redraws from a known row, it moves the cursor to suit. */
export function meetRedraw(vt: Emulator, known: KnownRows, bytes: Uint8Array): void {
  const output = String.fromCharCode(...bytes.subarray(0, MAX_PRELUDE_BYTES - known.examined));
  let up = 0;
  let erases = false;
  let length = 0;
  for (const [whole, parameter, final] of output.matchAll(PRELUDE)) {
    if (/^\?(47|104[789])$/.test(parameter)) break;
    if (final === "A") up += Number(parameter) || 1;
    else if (final === "B") up -= Number(parameter) || 1;
    else if (whole === "\n") up--;
    known.returned ||= whole === "\r" || final === "G";
    erases ||= final === "J" || final === "K";
    length += whole.length;
  }
  known.cursorRow -= up;
  known.examined += length;
  // Moves may come in writes of their own. Until something is drawn, they do no harm.
  if (!erases && length === bytes.length) return;
  vt.knownRows = undefined;

  const start = known.starts[known.cursorRow];
  if (!start || !known.returned || up < 0) return;
  // The rows that the move passes over must exist, even if the text no longer needs them.
  vt.cursor.row = clamp(start.row - (vt.lineOffset - known.lineOffset), 0, vt.rows - 1);
  for (let rows = Math.min(up, vt.rows - 1); rows > 0; rows--) index(vt);
}
