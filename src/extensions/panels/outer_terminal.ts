// Finds the terminal whose window holds another's, as a tab bar's holds its tabs.

import { Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import type { Terminal } from "../../terminal/terminal.ts";

/** The terminal that `term` lies directly in, if any. Only the server knows: extensions reparent. */
export function outerTerminal({ peers, display, window }: Terminal): Terminal | undefined {
  const [root, parent, children, count] = [8, 8, 8, 4].map((size) => new Struct(size));
  const found = !display.lost &&
    display.quietly(() =>
      xlib.XQueryTree(
        display.pointer,
        window.parent,
        root.bytes,
        parent.bytes,
        children.bytes,
        count.bytes,
      )
    );
  if (!found) return undefined;
  xlib.XFree(children.pointer(0));
  return [...peers].find((other) =>
    other.display === display && other.window.parent === parent.uint(0)
  );
}
