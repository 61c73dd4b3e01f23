// Shows and hides the window when a key is pressed anywhere, with any modifiers. The window starts
// out hidden.
//
//   dxvt -kuake-hotkey F12
//:META:DESCRIPTION:show and hide the window with a global key
//:META:PERMISSION:x11 to notice the key in any window, and to show and hide this one
//:META:RESOURCE:%.hotkey:string:the key that shows and hides the window (F10)

import type { Package, Terminal } from "dxvt";

/** `_NET_ACTIVE_WINDOW` from a pager: the user's own wish, which is never taken for focus theft. */
const FROM_THE_USER = 2;

export default function (term: Terminal, dxvt: Package): void {
  const hotkey = term.xResource("%.hotkey") || dxvt.argv[0] || "F10";
  let keycode = 0;
  let held = false;

  function show(time: number): void {
    term.XMapWindow(term.parent);
    term.XRaiseWindow(term.parent);
    const root = term.DefaultRootWindow;
    if (term.XGetWindowProperty(root, term.XInternAtom("_NET_SUPPORTING_WM_CHECK"))) {
      term.sendWmMessage(term.XInternAtom("_NET_ACTIVE_WINDOW"), [FROM_THE_USER, time]);
    } else {
      const guard = term.on("mapNotify", () => {
        guard[Symbol.dispose]();
        term.XSetInputFocus(term.parent);
      });
    }
  }

  term.on("start", () => {
    const keysym = term.XStringToKeysym(hotkey);
    keycode = keysym && term.XKeysymToKeycode(keysym);
    if (keycode && term.XGrabKey(keycode, dxvt.AnyModifier)) return true;
    const reason = keycode ? "is taken by another program" : "is not a key on this keyboard";
    dxvt.warn(`${dxvt.name}.hotkey: ${hotkey} ${reason}, so the window stays shown`);
    return false;
  });

  term.on("rootEvent", (event) => {
    if (event.keycode !== keycode) return false;
    const repeated = held;
    held = event.type === dxvt.KeyPress;
    if (!held || repeated) return true;
    if (term.mapped) term.XUnmapWindow(term.parent);
    else show(event.time!);
    return true;
  });
}
