// Sequences that choose the direction of paragraphs. The modes that go with them are in the table.

import { setBidi } from "../edit/bidi.ts";
import { ROW_RIGHT_TO_LEFT } from "../grid/row.ts";
import { csi, type Handler } from "../parser/handler.ts";

/** The family's handlers. */
export const bidiHandlers = (): Handler[] => [
  csi("Ps SP k", "SCP", "Paragraphs run left to right (0, 1) or right to left (2)", (vt, p) => {
    const path = p.get(0);
    if (path <= 2) setBidi(vt, ROW_RIGHT_TO_LEFT, path === 2 ? ROW_RIGHT_TO_LEFT : 0);
  }),
  csi("Ps SP S", "SPD", "Paragraphs run left to right (0) or right to left (3)", (vt, p) => {
    const path = p.get(0);
    if (path === 0 || path === 3) setBidi(vt, ROW_RIGHT_TO_LEFT, path && ROW_RIGHT_TO_LEFT);
  }),
];
