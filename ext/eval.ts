// Runs the code in a key's `eval:` binding. urxvt's usual Perl works unchanged: the calls below and
// the terminal's methods, with constant arguments, joined by `;`.
//
//     URxvt.keysym.C-S-V: eval:paste_clipboard
//     URxvt.keysym.M-Up: eval:scroll_up 1
//     URxvt.keysym.F5: eval:$self->tt_write("make\\n")
//
// Anything else is JavaScript, in which `term`, `dxvt` and the calls below are defined.
//
//     URxvt.keysym.F6: eval:scroll_up(term.nrow / 3)

//:META:DESCRIPTION:run the code in eval: key bindings
//:META:PERMISSION:screen-read for your code to read the screen
//:META:PERMISSION:screen-write for your code to scroll and to change the screen
//:META:PERMISSION:selection for your code to copy and paste
//:META:PERMISSION:input for your code to paste and type
//:META:PERMISSION:run for your code to start programs
//:META:ACTION:scroll_up N:scrolls up by N lines; scroll_up_pages, by N pages
//:META:ACTION:scroll_down N:scrolls down by N lines; scroll_down_pages, by N pages
//:META:ACTION:scroll_to_top:scrolls to the oldest line
//:META:ACTION:scroll_to_bottom:scrolls to the newest line
//:META:ACTION:selection_to_clipboard:copies the selection to the clipboard
//:META:ACTION:paste_primary:pastes PRIMARY
//:META:ACTION:paste_clipboard:pastes the clipboard

import type { Package, Terminal } from "dxvt";
import { copySelection, pasteClipboard } from "./lib/clipboard.ts";
import { Notice, reasonOf } from "./lib/notice.ts";
import { type Call, parseCalls } from "./lib/perl/calls.ts";

function makeHelpers(term: Terminal): Record<string, (count?: number) => void> {
  const scroll = (rows: number) => term.setViewStart(term.viewStart() + Math.trunc(rows));
  const page = () => Math.max(term.nrow - 1, 1);
  return {
    scroll_up: (count = 1) => scroll(-count),
    scroll_down: (count = 1) => scroll(count),
    scroll_up_pages: (count = 1) => scroll(-count * page()),
    scroll_down_pages: (count = 1) => scroll(count * page()),
    scroll_to_top: () => term.setViewStart(term.topRow),
    scroll_to_bottom: () => term.setViewStart(0),
    selection_to_clipboard: () => copySelection(term),
    paste_primary: () => term.selectionRequest(),
    paste_clipboard: () => pasteClipboard(term),
  };
}

export default function (term: Terminal, dxvt: Package): void {
  const notice = new Notice(term, dxvt);
  const helpers = makeHelpers(term);

  function call({ name, args }: Call): void {
    const method = name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
    const callee = Object.hasOwn(helpers, name) ? helpers[name] : Reflect.get(term, method);
    if (typeof callee !== "function") throw new Error(`there is no function ${name}`);
    callee.apply(term, args);
  }

  function runJavaScript(code: string): void {
    const scope = { term, dxvt, ...helpers };
    new Function(...Object.keys(scope), code)(...Object.values(scope));
  }

  term.on("action", (code) => {
    const calls = parseCalls(code);
    try {
      if (calls) calls.forEach(call);
      else runJavaScript(code);
    } catch (error) {
      const hint = calls ? "" : " (Perl other than plain calls has to be rewritten in JavaScript)";
      notice.fail(`eval:${code} failed: ${reasonOf(error)}${hint}`);
    }
    return true;
  });
}
