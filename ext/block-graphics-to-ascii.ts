// Replaces the line-drawing and block characters, U+2500 to U+259F, with ASCII ones of a similar
// shape as they are printed. It is mostly an example of filtering output, which slows output down.

//:META:DESCRIPTION:show line-drawing and block characters as ASCII
//:META:PERMISSION:screen-read to see text before it is shown
//:META:PERMISSION:screen-write to show the changed text

import type { Terminal } from "dxvt";

const GRAPHICS = /[\u2500-\u259f]/g;

/** Each ASCII character, and what it stands for. All other lines become `+`, and blocks `#`. */
const LOOKALIKES = {
  "-": "─━┄┅┈┉╌╍╴╶╸╺╼╾▔",
  "|": "│┃┆┇┊┋╎╏║╵╷╹╻╽╿▍▎▏▕",
  "=": "═",
  "/": "╱",
  "\\": "╲",
  "X": "╳",
  "_": "▁▂▃",
  ".": "░▖▗",
  ":": "▒",
  "'": "▘▝",
};

function lookalike(graphic: string): string {
  const found = Object.entries(LOOKALIKES).find(([, graphics]) => graphics.includes(graphic));
  return found?.[0] ?? (graphic < "▀" ? "+" : "#");
}

export default function (term: Terminal): void {
  const known: Record<string, string> = {};
  term.on("addLines", (text) => {
    const plain = text.replace(GRAPHICS, (graphic) => known[graphic] ??= lookalike(graphic));
    if (plain === text) return false;
    term.scrAddLines(plain);
    return true;
  });
}
