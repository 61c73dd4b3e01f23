// Control characters, and the escape sequences that move by a row or a column.

import { carriageReturn, moveLeft, moveRight } from "../edit/cursor.ts";
import { tabForward } from "../edit/print.ts";
import {
  deleteCells,
  index,
  insertCells,
  lineFeed,
  reverseIndex,
  shiftColumns,
} from "../edit/scroll.ts";
import { control, esc, type Handler } from "../parser/handler.ts";

/** The family's handlers. */
export const controlHandlers = (): Handler[] => [
  control("^E", "ENQ", "Send `answerbackString`; without `-insecure`, less its newlines", (vt) => {
    const { answerbackString = "", insecure } = vt.settings;
    const answer = insecure ? answerbackString : answerbackString.replace(/[\r\n]/g, "");
    if (answer !== "") vt.reply(answer);
  }),
  control("^G", "BEL", "Ring the bell", (vt) => void vt.host.bell?.()),
  control("^H", "BS", "Move left", (vt) => moveLeft(vt, 1)),
  control("^I", "HT", "Move to the next tab stop", (vt) => tabForward(vt, 1)),
  control("^J", "LF", "Move down, or scroll", lineFeed),
  control("^K", "VT", "As LF", lineFeed),
  control("^L", "FF", "As LF", lineFeed),
  control("^M", "CR", "Move to the left margin", carriageReturn),
  esc("D", "IND", "Move down, or scroll", index),
  esc("E", "NEL", "Move to the start of the next row", (vt) => {
    index(vt);
    carriageReturn(vt);
  }),
  esc("M", "RI", "Move up, or scroll", reverseIndex),
  esc("6", "DECBI", "Move left, or scroll the region right", (vt) => {
    const { cursor, margins } = vt;
    if (cursor.col === margins.left) shiftColumns(vt, insertCells, margins.left, 1);
    else if (cursor.col > 0) moveLeft(vt, 1);
  }, 4),
  esc("9", "DECFI", "Move right, or scroll the region left", (vt) => {
    if (vt.cursor.col === vt.margins.right) shiftColumns(vt, deleteCells, vt.margins.left, 1);
    else moveRight(vt, 1);
  }, 4),
];
