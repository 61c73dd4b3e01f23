// Shift and the left button move the cursor of a shell or another line editor to the click, by
// sending it arrow keys. That happens only in the line that the cursor is in, on the primary
// screen, while the cursor shows and the program reads single keys but not the mouse. The options
// menu can turn it off.

//:META:DESCRIPTION:move the cursor of a line editor with Shift-click
//:META:PERMISSION:keys to see the click
//:META:PERMISSION:screen-read to count the characters between the cursor and the click
//:META:PERMISSION:input to send arrow keys

import type { Package, Position, Terminal } from "dxvt";
import { isButton } from "./lib/buttons.ts";
import { isPadding } from "./lib/cells.ts";

/** How many characters of the line come before the one at `cell`. */
function charactersBefore(term: Terminal, firstRow: number, [row, col]: Position): number {
  const { text, offsets } = term.rowsText(firstRow, row);
  // Blanks just typed before the cursor may count as unused cells.
  const cells = text.replace(/\n$/, "").padEnd(offsets[row - firstRow] + col + 1);
  let count = 0;
  for (let at = 1; at <= offsets[row - firstRow] + col; at++) if (!isPadding(cells, at)) count++;
  return count;
}

export default function (term: Terminal, dxvt: Package): void {
  let enabled = true;
  term.on("optionPopup", (popup) => popup.addToggle("readline", enabled, (on) => enabled = on));

  // The click is not consumed: it may be the start of a selection.
  term.on("buttonPress", (event) => {
    if (!enabled || !isButton(term, dxvt, event, "S1")) return;
    if (term.currentScreen !== 0 || term.hiddenCursor || term.ttyCanonical) return;
    // While a program has the mouse, Shift is how the user selects.
    if (term.privModes & dxvt.PrivMode_mouse_report) return;
    const cursor = term.screenCur();
    const { beg, end } = term.line(cursor[0]);
    if (event.row < beg || event.row > end) return;
    const lastCol = Math.max(term.rowLength(event.row), event.row === cursor[0] ? cursor[1] : 0);
    const click: Position = [event.row, Math.min(event.col, lastCol)];
    const distance = charactersBefore(term, beg, click) - charactersBefore(term, beg, cursor);
    const prefix = term.privModes & dxvt.PrivMode_aplCUR ? "\x1bO" : "\x1b[";
    term.ttWrite((prefix + (distance < 0 ? "D" : "C")).repeat(Math.abs(distance)));
  });
}
