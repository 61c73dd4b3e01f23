// Sequences that choose how keys are encoded. The encoders are in ../input/.

import type { Emulator } from "../emulator.ts";
import { MAX_KEYBOARD_STACK } from "../limits.ts";
import { csi, esc, type Handler } from "../parser/handler.ts";
import { replyCsi } from "./reply.ts";

/** The five enhancements of the kitty keyboard protocol. */
const KITTY_FLAGS = 0b11111;
/** The number of modifyOtherKeys in XTMODKEYS. */
const OTHER_KEYS = 4;

function editStack(vt: Emulator, edit: (stack: number[]) => void): void {
  const stack = vt.screen.keyboardStack;
  edit(stack);
  if (stack.length > MAX_KEYBOARD_STACK) stack.shift();
  vt.modes.kittyKeyboardFlags = stack.at(-1) ?? 0;
}

/** The family's handlers. */
export const keyboardHandlers = (): Handler[] => [
  esc("=", "DECKPAM", "Application keypad", (vt) => {
    vt.modes.applicationKeypad = true;
  }),
  esc(">", "DECKPNM", "Numeric keypad", (vt) => {
    vt.modes.applicationKeypad = false;
  }),

  csi("> Pp;Pv m", "XTMODKEYS", "With 4, set modifyOtherKeys to 0, 1 or 2", (vt, p) => {
    if (p.get(0, OTHER_KEYS) === OTHER_KEYS) vt.modes.modifyOtherKeys = Math.min(p.get(1), 2);
  }),
  csi("> Pp n", "XTMODKEYS", "With 4, turn modifyOtherKeys off", (vt, p) => {
    if (p.get(0) === OTHER_KEYS) vt.modes.modifyOtherKeys = 0;
  }),
  csi("? Pp m", "XTQMODKEYS", "With 4, report modifyOtherKeys", (vt, p) => {
    if (p.get(0) === OTHER_KEYS) replyCsi(vt, `>4;${vt.modes.modifyOtherKeys}m`);
  }),

  csi("> Ps u", "", "Push kitty keyboard flags; each screen has its own stack", (vt, p) => {
    editStack(vt, (stack) => stack.push(p.get(0) & KITTY_FLAGS));
  }),
  csi("< Ps u", "", "Pop kitty keyboard flags", (vt, p) => {
    editStack(vt, (stack) => stack.splice(-p.count(0)));
  }),
  csi("= Pf;Pm u", "", "Replace (1), add (2) or remove (3) kitty keyboard flags", (vt, p) => {
    const flags = p.get(0) & KITTY_FLAGS;
    const how = p.count(1);
    if (how > 3) return;
    editStack(vt, (stack) => {
      const old = stack.pop() ?? 0;
      stack.push(how === 1 ? flags : how === 2 ? old | flags : old & ~flags);
    });
  }),
  csi("? u", "", "Report the kitty keyboard flags", (vt) => {
    replyCsi(vt, `?${vt.modes.kittyKeyboardFlags}u`);
  }),
];
