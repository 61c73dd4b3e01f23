// Puts whatever you select on the clipboard too, so that Ctrl-V pastes it in other programs.
//:META:DESCRIPTION:copy every selection to the clipboard
//:META:PERMISSION:selection to copy the selection to the clipboard

import type { Terminal } from "dxvt";
import { copySelection } from "./lib/clipboard.ts";

export default function (term: Terminal): void {
  term.on("selGrab", (time) => copySelection(term, time));
}
