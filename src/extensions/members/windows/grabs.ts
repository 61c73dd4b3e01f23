// Grabs of the pointer and the keyboard.

import { xlib } from "../../../../ffi/xlib.ts";
import * as X from "../../../../ffi/xlib_constants.ts";
import { grabInput, POINTER_EVENTS } from "../../panels/grab.ts";
import type { Attachment } from "../../session/attachment.ts";
import { call, type Members } from "../entry.ts";
import { ask, neededFor, relayEvents } from "./requests.ts";

function allowEvents(at: Attachment, ...modes: number[]): void {
  for (const mode of modes) ask(at, (x) => xlib.XAllowEvents(x, mode, 0));
}

function grabButton(at: Attachment, button: number, state: number, window = at.term.window.vt) {
  return at.hold(`button ${button} ${state} ${window}`, () => {
    const mode = X.GrabModeSync;
    ask(at, (x) => xlib.XGrabButton(x, button, state, window, 0, POINTER_EVENTS, mode, mode, 0, 0));
    const stopRelay = relayEvents(at, window);
    return () => {
      stopRelay();
      ask(at, (x) => xlib.XUngrabButton(x, button, state, window));
      // A press may have frozen the devices, with nobody left to thaw them.
      allowEvents(at, X.AsyncBoth);
    };
  });
}

function grabKey(at: Attachment, keycode: number, state: number): boolean {
  const { display, display: { root } } = at.term;
  const mode = X.GrabModeAsync;
  return at.hold(`root key ${keycode} ${state}`, () => {
    const grab = () => xlib.XGrabKey(display.pointer, keycode, state, root, 0, mode, mode);
    if (!ask(at, () => display.succeeds(grab))) return undefined;
    const stopRelay = relayEvents(at, root);
    return () => {
      stopRelay();
      ask(at, (x) => xlib.XUngrabKey(x, keycode, state, root));
    };
  });
}

/** The members of `TerminalWindows` that grab. */
export const GRAB_MEMBERS: Members = {
  grabButton: call("keys", ["uint", "uint", "uint?"], grabButton, {
    needs: (at, _button, _state, window = at.term.window.vt) => [
      "keys",
      ...neededFor(at, window).filter((scope) => scope === "x11"),
    ],
  }),
  ungrabButton: call("keys", ["uint", "uint", "uint?"], (at, button, state, window) => {
    at.release(`button ${button} ${state} ${window ?? at.term.window.vt}`);
  }),
  grab: call("keys", ["uint", "boolean?"], (at, time, sync) => {
    const { display, window } = at.term;
    const mode = sync ? X.GrabModeSync : X.GrabModeAsync;
    return at.hold("grab", () => ask(at, () => grabInput(display, window.vt, time, mode)));
  }),
  ungrab: call("keys", [], (at) => at.release("grab")),
  allowEventsAsync: call("keys", [], (at) => allowEvents(at, X.AsyncBoth)),
  allowEventsSync: call("keys", [], (at) => allowEvents(at, X.SyncBoth)),
  allowEventsReplay: call("keys", [], (at) => allowEvents(at, X.ReplayPointer, X.ReplayKeyboard)),
  XGrabKey: call("x11", ["uint", "uint"], grabKey, {
    // X takes the low byte, and 0 for every key.
    needs: (_, keycode) => keycode & 0xff ? ["x11"] : ["x11", "keys"],
  }),
  XUngrabKey: call("x11", ["uint", "uint"], (at, keycode, state) => {
    at.release(`root key ${keycode} ${state}`);
  }),
};
