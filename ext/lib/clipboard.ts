// What the clipboard extensions share.

import type { Package, Terminal } from "dxvt";
import { onActions } from "./actions.ts";
import { copy } from "./cells.ts";

/** Puts the selection on the clipboard. With nothing selected, the clipboard keeps what it has. */
export function copySelection(term: Terminal, time?: number): void {
  const text = term.selection();
  if (text !== "") copy(term, text, true, time);
}

/** Pastes the clipboard as the user's own paste does, so that confirm-paste sees it. */
export function pasteClipboard(term: Terminal): void {
  term.selectionRequest(undefined, true);
}

/** An extension with just the actions `copy` and `paste`. */
export function copyAndPaste(term: Terminal, dxvt: Package): void {
  onActions(term, dxvt, { copy: () => copySelection(term), paste: () => pasteClipboard(term) });
}
