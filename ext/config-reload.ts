// Reads the X resources again on SIGHUP, and applies the colours, fonts and options in them to the
// running terminal. Options on the command line still win.
//
//   xrdb -merge ~/.Xresources && pkill -HUP dxvt
//:META:DESCRIPTION:reload the resources on SIGHUP
//:META:PERMISSION:screen-write to apply the new colours and fonts

import type { Terminal } from "dxvt";

export default function (term: Terminal): void {
  term.on("sighup", () => term.reloadResources());
}
