// Ctrl and the right button open a menu that pastes, copies the selection to the clipboard, or
// rewrites it. Which rewrites it offers depends on the text: joining lines, rot13, quoting for a
// shell, undoing URL escapes, turning `file:line` into vi commands. A selected URL can be opened
// with `url-launcher`. Nothing in the menu evaluates the text.
//
// Other extensions add entries from the `selectionPopup` hook.

//:META:DESCRIPTION:a menu for the selection on Ctrl-right-click
//:META:PERMISSION:keys to open the menu on a click
//:META:PERMISSION:selection to read and rewrite the selection
//:META:PERMISSION:input to paste
//:META:PERMISSION:run to open a selected URL

import type { Package, Terminal } from "dxvt";
import { isButton } from "./lib/buttons.ts";
import { copy } from "./lib/cells.ts";
import { pasteClipboard } from "./lib/clipboard.ts";
import { Notice, preview } from "./lib/notice.ts";
import { rot13 } from "./lib/rot13.ts";
import { shellQuote } from "./lib/shell_command.ts";
import { launch } from "./lib/urls.ts";

const PREVIEW_WIDTH = 40;

function uriUnescape(text: string): string {
  return text.replace(
    /(?:%[\da-f]{2})+/gi,
    (escapes) => new TextDecoder().decode(Uint8Array.fromHex(escapes.replaceAll("%", ""))),
  );
}

/** The rewrites that make sense for `text`, by their labels. */
function* rewrites(text: string): Generator<[label: string, rewrite: () => string]> {
  if (text.includes("\n")) yield ["newlines to spaces", () => text.replaceAll("\n", " ")];
  if (/[a-z]/i.test(text)) yield ["rot13", () => rot13(text)];
  if (/^.$/su.test(text)) {
    const hex = text.codePointAt(0)!.toString(16);
    yield [`to unicode hex index (${hex})`, () => hex];
  }
  const [, file, line] = /^([^\s:]+):(\d+)(?::\d+)?:?$/.exec(text) ?? [];
  if (file) {
    const name = file.replace(/[^\w./\x80-\uffff]/g, "\\$&");
    yield ["vi commands to load the file", () => `:e ${name}\r:${line}\r`];
  }
  if (/%[\da-f]{2}/i.test(text)) yield ["uri unescape", () => uriUnescape(text)];
  if (text && shellQuote(text) !== text) yield ["shell quote", () => shellQuote(text)];
}

export default function (term: Terminal, dxvt: Package): void {
  const notice = new Notice(term, dxvt);
  term.on("buttonPress", (event) => {
    if (!isButton(term, dxvt, event, "C3")) return false;
    const text = term.selection();
    const popup = term.popup(event);
    popup.addTitle("Selection");
    if (text) popup.addTitle(preview(term, text, PREVIEW_WIDTH));
    popup.addSeparator();
    popup.addButton("paste primary selection", () => term.selectionRequest());
    popup.addButton("paste clipboard", () => pasteClipboard(term));
    if (text) popup.addButton("copy selection to clipboard", () => copy(term, text, true));
    for (const [label, rewrite] of rewrites(text)) {
      popup.addButton(label, () => {
        const rewritten = rewrite();
        copy(term, rewritten, false);
        notice.show(rewritten);
      });
    }
    const url = /^(?:[a-z]+:\/\/|mailto:|www\.)\S+$/i.exec(text.trim())?.[0];
    if (url) popup.addButton("open URL", () => launch(term, notice, [url]));
    popup.addFromHook("selectionPopup");
    popup.show();
    return true;
  });
}
