// Lets a program copy what you have selected to the clipboard. The program neither chooses nor sees
// the text. A `command:` key binding can send the sequence too.
//
//   printf '\033]777;clipboard;copy\007'
//:META:DESCRIPTION:an escape sequence that copies the selection to the clipboard
//:META:PERMISSION:screen-read to see the escape sequence
//:META:PERMISSION:selection to copy the selection to the clipboard

import type { Terminal } from "dxvt";
import { copySelection } from "./lib/clipboard.ts";

export default function (term: Terminal): void {
  term.on("oscSeqExt", (args) => {
    if (args !== "clipboard;copy") return false;
    copySelection(term);
    return true;
  });
}
