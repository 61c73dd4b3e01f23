// Runs a shell command when the bell rings. A burst of bells runs it once.
//
//   URxvt.bell-command: notify-send 'The terminal wants you'
//:META:DESCRIPTION:run a command when the bell rings
//:META:PERMISSION:run=/bin/sh to run your command
//:META:RESOURCE:%:string:the command to run when the bell rings

import type { Package, Terminal } from "dxvt";
import { runResourceCommand } from "./lib/shell_command.ts";

// Any output can ring the bell, so these two bound what `cat` of a binary file starts.
const BURST_SECONDS = 0.2;
const MAX_RUNNING = 4;

export default function (term: Terminal, dxvt: Package): void {
  let startedAt = -Infinity;
  let running = 0;
  term.on("bell", () => {
    if (dxvt.NOW < startedAt + BURST_SECONDS || running === MAX_RUNNING) return;
    startedAt = dxvt.NOW;
    running++;
    runResourceCommand(term, dxvt, "%").finally(() => running--);
  });
}
