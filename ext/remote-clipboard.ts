// Adds two entries to the selection popup (Ctrl and the right button): one hands the selection to a
// command, and one makes what a command prints the selection. Neither command has a default.
//
//   URxvt.remote-clipboard.store: ssh shared 'cat >.selection'
//   URxvt.remote-clipboard.fetch: ssh shared 'cat .selection'
//
// The older names remote-selection.store and remote-selection.fetch work too.
//:META:DESCRIPTION:share the selection through commands of your own
//:META:PERMISSION:keys to add to the selection popup
//:META:PERMISSION:selection to read and replace the selection
//:META:PERMISSION:run=/bin/sh to run your commands
//:META:RESOURCE:%.store:string:a command that stores its input, in UTF-8
//:META:RESOURCE:%.fetch:string:a command that prints what was stored, in UTF-8

import type { Package, Terminal } from "dxvt";
import { copy } from "./lib/cells.ts";
import { Notice } from "./lib/notice.ts";
import { firstSet } from "./lib/resource_names.ts";
import { runResourceCommand } from "./lib/shell_command.ts";

export default function (term: Terminal, dxvt: Package): void {
  const notice = new Notice(term, dxvt);

  async function run(job: "store" | "fetch", input?: string): Promise<string | undefined> {
    const name = firstSet(term, `${dxvt.name}.${job}`, `remote-selection.${job}`);
    const output = await runResourceCommand(term, dxvt, name, input);
    if (output === undefined) {
      notice.show(term.xResource(name) ? `${name} failed` : `Set URxvt.${name} first`);
    }
    return output;
  }

  async function fetchSelection(): Promise<void> {
    const text = await run("fetch");
    if (text !== undefined) copy(term, text, false);
  }

  term.on("selectionPopup", (popup, text) => {
    popup.addButton("selection => remote", () => void run("store", text));
    popup.addButton("remote => selection", () => void fetchSelection());
  });
}
