// Copies and pastes by keys of your choice. It uses X's clipboard, or else your own commands, which
// take the text on their input and give it on their output.
//
//   URxvt.keysym.M-c: clipboard:copy
//   URxvt.keysym.M-v: clipboard:paste
//   URxvt.keysym.M-C-v: clipboard:paste_escaped
//   URxvt.clipboard.copycmd: xsel -ib
//
// The older names `copyCommand` and `pasteCommand` work too.
//:META:DESCRIPTION:copy and paste actions, with commands of your own if you like
//:META:PERMISSION:selection to copy the selection and read the clipboard
//:META:PERMISSION:input to paste
//:META:PERMISSION:run=/bin/sh to run copycmd and pastecmd
//:META:RESOURCE:%.autocopy:boolean:copy whatever is selected, at once
//:META:RESOURCE:%.copycmd:string:a command that stores its input as the clipboard
//:META:RESOURCE:%.pastecmd:string:a command that prints the clipboard
//:META:ACTION:copy:copy the selection to the clipboard
//:META:ACTION:paste:paste the clipboard
//:META:ACTION:paste_escaped:paste the clipboard, quoted as one word for the shell

import type { Package, Terminal } from "dxvt";
import { onActions } from "./lib/actions.ts";
import { copySelection } from "./lib/clipboard.ts";
import { firstSet } from "./lib/resource_names.ts";
import { runResourceCommand } from "./lib/shell_command.ts";

export default function (term: Terminal, dxvt: Package): void {
  const copyCommand = firstSet(term, "%.copycmd", "copyCommand");
  const pasteCommand = firstSet(term, "%.pastecmd", "pasteCommand");

  function copy(time?: number): void {
    if (!term.xResource(copyCommand)) copySelection(term, time);
    else if (term.selection()) runResourceCommand(term, dxvt, copyCommand, term.selection());
  }

  async function paste(change: (text: string) => string): Promise<void> {
    const text = term.xResource(pasteCommand)
      ? await runResourceCommand(term, dxvt, pasteCommand)
      : await term.selectionRead(true);
    if (text) term.ttPasteUserInput(change(text));
  }

  onActions(term, dxvt, {
    copy: () => copy(),
    paste: () => paste(String),
    paste_escaped: () => paste(escapeForShell),
  });
  if (term.xResourceBoolean("%.autocopy")) term.on("selGrab", copy);
}

/** A backslash would remove a line break, so that goes in quotes. */
function escapeForShell(text: string): string {
  return text.replace(/[\t !"#$&'()*;<=>?[\\\]^`{|}~]/g, "\\$&").replace(/[\r\n]+/g, "'$&'");
}
