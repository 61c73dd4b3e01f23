// Asks the window manager to make the window fill the screen, and to undo that.
//
//   URxvt.keysym.F11: fullscreen:switch
//:META:DESCRIPTION:switch the window to full screen and back
//:META:PERMISSION:window to ask the window manager for the full screen
//:META:ACTION:switch:enter or leave the full screen

import type { Package, Terminal } from "dxvt";
import { onActions } from "./lib/actions.ts";

const NET_WM_STATE_TOGGLE = 2;
const FROM_AN_APPLICATION = 1;

export default function (term: Terminal, dxvt: Package): void {
  onActions(term, dxvt, {
    switch() {
      const fullscreen = term.XInternAtom("_NET_WM_STATE_FULLSCREEN");
      const request = [NET_WM_STATE_TOGGLE, fullscreen, 0, FROM_AN_APPLICATION];
      term.sendWmMessage(term.XInternAtom("_NET_WM_STATE"), request);
    },
  });
}
