// Mouse buttons with modifiers, as resources spell them: "2", "C1", "C-S-3".

import type { ButtonEvent, Package, Terminal } from "dxvt";

/** Whether `spelling` is a button's number after any of C, S and M. */
export function isButtonSpelling(spelling: string): boolean {
  return /^[-CSM ]*\d+[-CSM ]*$/.test(spelling);
}

/** Whether `event` is of that button, with Ctrl, Shift and Meta held just as spelt. */
export function isButton(
  term: Terminal,
  dxvt: Package,
  event: ButtonEvent,
  spelling: string,
): boolean {
  const held = (letter: string, mask: number) =>
    spelling.includes(letter) === ((event.state & mask) !== 0);
  return event.button === Number(spelling.replace(/\D/g, "")) &&
    held("C", dxvt.ControlMask) && held("S", dxvt.ShiftMask) && held("M", term.ModMetaMask);
}
