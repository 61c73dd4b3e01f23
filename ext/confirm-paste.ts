// Asks before pasting text that holds a newline, a tab or another control character, since a shell
// may act on it at once, and a web page can put in the clipboard what it never showed. The question
// shows how the text starts. `y` pastes; `n` or Escape does not.

//:META:DESCRIPTION:ask before pasting newlines and other control characters
//:META:PERMISSION:keys to see what is pasted, and to take your answer
//:META:PERMISSION:input to paste once you agree

import type { Package, Terminal } from "dxvt";
import { Mode } from "./lib/mode.ts";

/** More than fills the line that shows them. */
const PREVIEW_BYTES = 4096;

function countControls(octets: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < octets.length; at++) if (octets[at] < 0x20 || octets[at] === 0x7f) count++;
  return count;
}

export default function (term: Terminal, dxvt: Package): void {
  let question: Mode | undefined;
  term.on("ttPaste", (octets) => {
    question?.leave();
    const count = countControls(octets);
    if (count === 0) return false;
    const text = octets.slice();
    const status = [
      `Paste ${text.length} bytes with ${count} control character${count > 1 ? "s" : ""}? (y/n)`,
      term.localeDecode(text.subarray(0, PREVIEW_BYTES)),
    ];
    question = new Mode(term, dxvt, {
      pausesOutput: false,
      view: () => ({ status }),
      key(name) {
        if (/^(?:[yn]|Escape|C-c)$/i.test(name)) question?.leave();
        if (/^y$/i.test(name)) term.ttPaste(text);
      },
      left: () => question = undefined,
    });
    return true;
  });
}
