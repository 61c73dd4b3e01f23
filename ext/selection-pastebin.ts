// Writes the selection to a private temporary file, named after the MD5 sum of its text, and runs
// your shell command on it. When that succeeds, the selection becomes your URL for the file. Both
// resources must be set: there is no default host.
//
//     URxvt.keysym.C-M-e: selection-pastebin:remote-pastebin
//     URxvt.selection-pastebin.cmd: scp % example.org:www/paste/
//     URxvt.selection-pastebin.url: https:\057\057example.org/paste/%

//:META:DESCRIPTION:upload the selection with your command, and select its URL
//:META:PERMISSION:selection to read the selection, and to replace it with the URL
//:META:PERMISSION:run to run your command
//:META:RESOURCE:%.cmd:string:the shell command that uploads; % is the file's path
//:META:RESOURCE:%.url:string:the URL of an upload; % is the file's name
//:META:ACTION:remote-pastebin:uploads the selection

import type { Package, Terminal } from "dxvt";
import { onActions } from "./lib/actions.ts";
import { copy } from "./lib/cells.ts";
import { Notice, reasonOf } from "./lib/notice.ts";
import { runShell } from "./lib/shell_command.ts";

/** The `%` of `date +%s` or of `%20` is not ours. */
const PLACEHOLDER = /%(?![\da-zA-Z])/g;

// The folder is what keeps the file private: scp and rsync carry the file's own mode to the server,
// which has to read it. The shell cleans up, so that happens even if the terminal closes meanwhile.
const WITH_FILE = `mkdir -m 700 "$1" || exit; trap 'rm -rf "$1"' EXIT; trap exit HUP INT TERM
  cat >"$1/$2" && chmod 644 "$1/$2" && sh -c "$3" </dev/null`;

/** Runs `command` on a file that holds `text`, and gives the file's name. */
async function upload(term: Terminal, command: string, text: string): Promise<string> {
  const name = `${(await runShell(term, "md5sum", text)).slice(0, 32)}.txt`;
  // Under /tmp rather than $TMPDIR, the path needs no quoting wherever the command has its `%`.
  const folder = `/tmp/dxvt-paste-${crypto.randomUUID()}`;
  const script = command.replace(PLACEHOLDER, `${folder}/${name}`);
  await runShell(term, WITH_FILE, text, folder, name, script);
  return name;
}

export default function (term: Terminal, dxvt: Package): void {
  const notice = new Notice(term, dxvt);

  async function pasteSelection(): Promise<void> {
    const command = term.xResource("%.cmd");
    const url = term.xResource("%.url");
    if (!command) return notice.fail(`set ${dxvt.name}.cmd to a command that uploads the file %`);
    if (!url) return notice.fail(`set ${dxvt.name}.url to where the file % is found once uploaded`);
    const text = term.selection();
    if (text === "") return notice.show("nothing is selected");
    try {
      const address = url.replace(PLACEHOLDER, await upload(term, command, text));
      copy(term, address, false);
      notice.show(`uploaded to ${address}`);
    } catch (error) {
      notice.fail(`${dxvt.name}.cmd: ${reasonOf(error)}`);
    }
  }

  onActions(term, dxvt, { "remote-pastebin": pasteSelection });
}
