// Changes the size of the fonts as `font-size` does, with other names and keys: Ctrl-plus for
// larger, Ctrl-minus for smaller, Ctrl-equal for the size at the start, and Ctrl-? to see the font.
// Older configurations name further keys in resize-font.bigger, resize-font.smaller,
// resize-font.reset and resize-font.show.
//:META:DESCRIPTION:change the font size, under the name of the third-party extension
//:META:PERMISSION:screen-write to change the fonts
//:META:RESOURCE:%.step:string:how many points or pixels one step is (2)
//:META:ACTION:bigger:make the fonts larger
//:META:ACTION:smaller:make the fonts smaller
//:META:ACTION:reset:go back to the size at the start
//:META:ACTION:show:show the font's name

import type { Package, Terminal } from "dxvt";
import { bindResourceKey, onActions } from "./lib/actions.ts";
import { FontSize } from "./lib/font_size.ts";

const KEYS = { "C-plus": "bigger", "C-minus": "smaller", "C-equal": "reset", "C-question": "show" };

export default function (term: Terminal, dxvt: Package): void {
  const size = new FontSize(term, dxvt, 2);
  term.on("init", () => {
    for (const [key, action] of Object.entries(KEYS)) term.bindAction(key, `%:${action}`);
    for (const action of Object.values(KEYS)) bindResourceKey(term, dxvt, `%.${action}`, action);
  });
  onActions(term, dxvt, {
    bigger: () => size.step(1),
    smaller: () => size.step(-1),
    reset: () => size.reset(),
    show: () => size.show(),
  });
}
