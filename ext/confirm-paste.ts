// Asks before pasting text that holds a newline, a tab or another control character, since a shell
// may act on it at once, and a web page can put in the clipboard what it never showed. The question
// shows how the text starts. `y` pastes; `n` or Escape does not.
//
// `default` loads it as `confirm-paste<lines>`, which asks only about line ends, and only if the
// program has not asked for bracketed paste. List `confirm-paste` itself to be asked about all of
// them, or `-confirm-paste` never to be asked.

//:META:DESCRIPTION:ask before pasting newlines and other control characters
//:META:PERMISSION:keys to see what is pasted, and to take your answer
//:META:PERMISSION:input to paste once you agree

import type { Package, Terminal } from "dxvt";
import { Mode } from "./lib/mode.ts";

/** More than fills the line that shows them. */
const PREVIEW_BYTES = 4096;

const LF = 0x0a;
const CR = 0x0d;

function countControls(octets: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < octets.length; at++) if (octets[at] < 0x20 || octets[at] === 0x7f) count++;
  return count;
}

function countLineEnds(octets: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < octets.length; at++) {
    if (octets[at] === CR || octets[at] === LF && octets[at - 1] !== CR) count++;
  }
  return count;
}

export default function (term: Terminal, dxvt: Package): void {
  const linesOnly = dxvt.argv.includes("lines");
  for (const argument of dxvt.argv.filter((each) => each !== "lines")) {
    dxvt.warn(`<${argument}> is ignored; the only argument is <lines>`);
  }

  term.on(linesOnly ? "plainPaste" : "ttPaste", (octets) => {
    const count = linesOnly ? countLineEnds(octets) : countControls(octets);
    if (count === 0) return false;
    const text = octets.slice();
    const what = `${count} ${linesOnly ? "line end" : "control character"}${count > 1 ? "s" : ""}`;
    const status = [
      `Paste ${text.length} bytes with ${what}? (y/n)`,
      term.localeDecode(text.subarray(0, PREVIEW_BYTES)),
    ];
    const nextPaste = term.on("ttPaste", () => question.leave());
    const question: Mode = new Mode(term, dxvt, {
      pausesOutput: false,
      view: () => ({ status }),
      key(name) {
        if (/^(?:[yn]|Escape|C-c)$/i.test(name)) question.leave();
        if (/^y$/i.test(name)) term.ttPaste(text);
      },
      left: () => nextPaste[Symbol.dispose](),
    });
    return true;
  });
}
