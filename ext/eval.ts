// Runs the code in a key's `eval:` binding, which is Perl, as in urxvt, or JavaScript. The calls
// below and the terminal's methods, with constant arguments and joined by `;`, need no Perl
// installed.
//
//     URxvt.keysym.C-S-V: eval:paste_clipboard
//     URxvt.keysym.M-Up: eval:scroll_up 1
//     URxvt.keysym.F5: eval:$self->tt_write("make\\n")
//
// In JavaScript, `term`, `dxvt` and the calls below are defined. What is not JavaScript goes to
// Perl, which starts at the first such key.
//
//     URxvt.keysym.F6: eval:scroll_up(term.nrow / 3)
//     URxvt.keysym.F7: eval:$self->tt_write(scalar localtime)

//:META:DESCRIPTION:run the code in eval: key bindings
//:META:PERMISSION:screen-read for your code to read the screen
//:META:PERMISSION:screen-write for your code to scroll and to change the screen
//:META:PERMISSION:selection for your code to copy and paste
//:META:PERMISSION:input for your code to paste and type
//:META:PERMISSION:run for your code to start programs
//:META:PERMISSION:keys for your code to listen to keys
//:META:PERMISSION:x11 for your code to work windows
//:META:PERMISSION:terminals for your code to open and set up terminals
//:META:PERMISSION:net for your code to connect
//:META:PERMISSION:read for your code to read files
//:META:PERMISSION:write for your code to write files
//:META:PERMISSION:env for your code to read variables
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

/** Perl that also parses as JavaScript, where it could only fail or do nothing. */
const PERL_START = /^\s*(?:`|(?:system|exec|print|printf|warn|die|open|require)\s*\()/;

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

  /** A call as we can make it; undefined if it takes Perl's own functions or ways. */
  function plain({ name, args }: Call): (() => void) | undefined {
    const method = name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
    const callee = Object.hasOwn(helpers, name) ? helpers[name] : Reflect.get(term, method);
    const sets = args.length > 0 && `set${method[0].toUpperCase()}${method.slice(1)}` in term;
    const isCommandLine = name === "exec_async" && args.length === 1 && /\s/.test(`${args[0]}`);
    if (typeof callee === "function" && !sets && !isCommandLine) {
      return () => callee.apply(term, args);
    }
  }

  /** The code as a function; undefined if it takes Perl. */
  function compile(code: string): (() => void) | undefined {
    const calls = parseCalls(code)?.map(plain);
    if (calls) {
      return calls.includes(undefined) ? undefined : () => calls.forEach((call) => call!());
    }
    if (PERL_START.test(code)) return undefined;
    const scope = { term, dxvt, ...helpers };
    try {
      return new Function(...Object.keys(scope), code).bind(undefined, ...Object.values(scope));
    } catch {
      return undefined;
    }
  }

  async function run(code: string): Promise<void> {
    const compiled = compile(code);
    if (compiled) return compiled();
    await term.startPerl();
    term.runPerl(code);
  }

  term.on("action", (code) => {
    run(code).catch((error) => notice.fail(`eval:${code} failed: ${reasonOf(error)}`));
    return true;
  });
}
