// Meta-s starts a search, upwards from the bottom of the view, that follows your typing. Output
// waits meanwhile. All matches are highlighted, and the present one has a colour of its own.
//
// What you type is a Perl pattern, or plain text while it is not a valid one. It starts as `(?i)`,
// which ignores case; a capital letter or BackSpace takes that away.
//
// | Key               | Effect                                            |
// | ----------------- | ------------------------------------------------- |
// | Up, Down          | go to the match before or after this one          |
// | PageUp, PageDown  | scroll                                            |
// | End               | go to the bottom                                  |
// | BackSpace, Ctrl-u | erase a character, or all                         |
// | Insert            | add the PRIMARY selection                         |
// | Ctrl-Shift-v      | add the clipboard                                 |
// | Enter             | leave, and stay here; with Shift select the match |
// | Escape, Ctrl-c    | leave, and go back                                |

//:META:DESCRIPTION:search the scrollback as you type, on Meta-s
//:META:PERMISSION:screen-read to search the text
//:META:PERMISSION:screen-write to scroll, highlight matches and hold output back
//:META:PERMISSION:keys to take what you type while searching
//:META:PERMISSION:selection to search for the selection, and to select a match
//:META:RESOURCE:%:string:the key that starts a search, in place of M-s; disabled for none
//:META:ACTION:start:starts a search

import type { KeyEvent, Package, Position, Terminal } from "dxvt";
import { bindResourceKey, onActions } from "./lib/actions.ts";
import { rowsInView, select } from "./lib/cells.ts";
import { Mode } from "./lib/mode.ts";
import { Search } from "./lib/search.ts";

function startSearch(term: Terminal, dxvt: Package): void {
  const viewAtStart = term.viewStart();
  const endOfView = (): Position => [rowsInView(term)[1], Infinity];
  const search = new Search(term, dxvt, endOfView(), -1);
  let active = true;

  function scrollTo(row: number): void {
    term.setViewStart(row);
    search.restart(endOfView(), false);
  }

  async function appendSelection(clipboard: boolean): Promise<void> {
    const text = await term.selectionRead(clipboard);
    if (active) search.append(text);
  }

  function key(name: string, event: KeyEvent): unknown {
    switch (name) {
      case "Up":
        return search.step(-1);
      case "Down":
        return search.step(1);
      case "Prior":
        return scrollTo(term.viewStart() - Math.max(term.nrow - 1, 1));
      case "Next":
        return scrollTo(term.viewStart() + Math.max(term.nrow - 1, 1));
      case "End":
        return scrollTo(0);
      case "Insert":
        return appendSelection(false);
      case "C-V":
      case "C-M-v":
        return appendSelection(true);
      case "Return":
        return search.whenSettled(() => {
          if (search.hit && event.state & dxvt.ShiftMask) select(term, search.hit, event.time);
          mode.leave();
        });
      case "Escape":
      case "C-c":
        mode.leave();
        return term.setViewStart(viewAtStart);
      default:
        return search.edit(name, event);
    }
  }

  const mode: Mode = new Mode(term, dxvt, {
    pausesOutput: true,
    key,
    paste: (text) => search.append(text),
    view: () => ({
      status: [`Search: ${search.prompt}`],
      focus: search.hit,
      marks: search.marks(mode),
    }),
    reset: () => search.restart(endOfView(), true),
    left() {
      active = false;
      search.stop();
    },
  });
}

export default function (term: Terminal, dxvt: Package): void {
  bindResourceKey(term, dxvt, "%", "start", "M-s");
  onActions(term, dxvt, { start: () => startSearch(term, dxvt) });
}
