// Makes the wheel scroll programs such as less and man: on the alternate screen, each notch sends
// the Up or Down key three times. A program that asks for the mouse gets the wheel as it is.
//:META:DESCRIPTION:the wheel sends arrow keys on the alternate screen
//:META:PERMISSION:keys to see the wheel turn
//:META:PERMISSION:input to send arrow keys

import type { ButtonEvent, Package, Terminal } from "dxvt";

const ARROWS: Record<number, string | undefined> = { 4: "A", 5: "B" };
const LINES_A_NOTCH = 3;

export default function (term: Terminal, dxvt: Package): void {
  function applies({ button }: ButtonEvent): boolean {
    return ARROWS[button] !== undefined && term.currentScreen === 1 &&
      (term.privModes & dxvt.PrivMode_mouse_report) === 0;
  }

  term.on("buttonPress", (event) => {
    if (!applies(event)) return false;
    const introducer = term.privModes & dxvt.PrivMode_aplCUR ? "\x1bO" : "\x1b[";
    term.ttWrite((introducer + ARROWS[event.button]).repeat(LINES_A_NOTCH));
    return true;
  });
  term.on("buttonRelease", applies);
}
