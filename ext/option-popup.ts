// Ctrl and the middle button open a menu of the options that can change while the terminal runs.
// Other extensions add entries from the `optionPopup` hook.

//:META:DESCRIPTION:a menu of options on Ctrl-middle-click
//:META:PERMISSION:keys to open the menu on a click
//:META:PERMISSION:screen-write to turn options on and off
//:META:PERMISSION:terminals to turn the options that guard you, such as insecure, on and off

import type { Package, Terminal } from "dxvt";
import { isButton } from "./lib/buttons.ts";

const OPTIONS = `cursorBlink cursorUnderline disablePasteBrackets hold insecure intensityStyles
  iso14755 iso14755_52 jumpScroll mapAlert mouseWheelScrollPage pastableTabs pointerBlank
  scrollTtyKeypress scrollTtyOutput scrollWithBuffer secondaryScreen secondaryScroll
  skipBuiltinGlyphs skipScroll tripleclickwords urgentOnBell visualBell`;

export default function (term: Terminal, dxvt: Package): void {
  term.on("buttonPress", (event) => {
    if (!isButton(term, dxvt, event, "C2")) return false;
    const popup = term.popup(event);
    popup.addTitle("Options");
    popup.addSeparator();
    for (const name of OPTIONS.split(/\s+/)) {
      popup.addToggle(name, term.option(name), (on) => term.setOption(name, on));
    }
    popup.addFromHook("optionPopup");
    popup.show();
    return true;
  });
}
