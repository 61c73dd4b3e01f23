// Sequences that designate and invoke character sets.

import { ASCII, isKnownCharset } from "../charsets.ts";
import { control, esc, type Handler, scs } from "../parser/handler.ts";

function designation(syntax: string, g: number, size: 94 | 96, summary: string): Handler {
  return scs(syntax, "SCS", summary, (vt, designator) => {
    const set = size === 96 ? "-" + designator : designator;
    if (isKnownCharset(set)) vt.charsets.designate(g, set);
  });
}

/** The family's handlers. */
export const charsetHandlers = (): Handler[] => [
  designation(
    "( Pc",
    0,
    94,
    "Designate G0: ASCII (`B`), line drawing (`0`), British (`A`), DEC Supplemental (`<`, `%5`), " +
      "DEC Technical (`>`), or with mode 42 a VT320's national set",
  ),
  designation(") Pc", 1, 94, "Designate G1"),
  designation("* Pc", 2, 94, "Designate G2"),
  designation("+ Pc", 3, 94, "Designate G3"),
  designation("- Pc", 1, 96, "Designate G1: the upper half of Latin-1 (`A`)"),
  designation(". Pc", 2, 96, "Designate G2 likewise"),
  designation("/ Pc", 3, 96, "Designate G3 likewise"),
  control("^O", "SI", "Use G0", (vt) => vt.charsets.shift(0)),
  control("^N", "SO", "Use G1", (vt) => vt.charsets.shift(1)),
  esc("n", "LS2", "Use G2", (vt) => vt.charsets.shift(2)),
  esc("o", "LS3", "Use G3", (vt) => vt.charsets.shift(3)),
  esc("N", "SS2", "Use G2 for one character", (vt) => vt.charsets.shiftOnce(2)),
  esc("O", "SS3", "Use G3 for one character", (vt) => vt.charsets.shiftOnce(3)),
  esc("% G", "DOCS", "Go back to ASCII in G0; text is always Unicode", (vt) => {
    vt.charsets.designate(0, ASCII);
    vt.charsets.shift(0);
  }),
];
