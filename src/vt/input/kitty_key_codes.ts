// The numbers by which the kitty keyboard protocol names keys.

import { Modifier } from "./key.ts";
import { XK } from "./keysyms.ts";

/** Keys that type nothing are numbered in Unicode's private-use area. */
const CODES: Readonly<Record<number, number>> = {
  [XK.Tab]: 9,
  [XK.ISO_Left_Tab]: 9,
  [XK.Return]: 13,
  [XK.Escape]: 27,
  [XK.BackSpace]: 127,
  [XK.Caps_Lock]: 57358,
  [XK.Scroll_Lock]: 57359,
  [XK.Num_Lock]: 57360,
  [XK.Print]: 57361,
  [XK.Pause]: 57362,
  [XK.Menu]: 57363,
  [XK.KP_Decimal]: 57409,
  [XK.KP_Divide]: 57410,
  [XK.KP_Multiply]: 57411,
  [XK.KP_Subtract]: 57412,
  [XK.KP_Add]: 57413,
  [XK.KP_Enter]: 57414,
  [XK.KP_Equal]: 57415,
  [XK.KP_Separator]: 57416,
  [XK.KP_Left]: 57417,
  [XK.KP_Right]: 57418,
  [XK.KP_Up]: 57419,
  [XK.KP_Down]: 57420,
  [XK.KP_Prior]: 57421,
  [XK.KP_Next]: 57422,
  [XK.KP_Home]: 57423,
  [XK.KP_End]: 57424,
  [XK.KP_Insert]: 57425,
  [XK.KP_Delete]: 57426,
  0x1008ff14: 57428, // XF86AudioPlay
  0x1008ff31: 57429, // XF86AudioPause
  0x1008ff15: 57432, // XF86AudioStop
  0x1008ff97: 57433, // XF86AudioForward
  0x1008ff3e: 57434, // XF86AudioRewind
  0x1008ff17: 57435, // XF86AudioNext
  0x1008ff16: 57436, // XF86AudioPrev
  0x1008ff1c: 57437, // XF86AudioRecord
  0x1008ff11: 57438, // XF86AudioLowerVolume
  0x1008ff13: 57439, // XF86AudioRaiseVolume
  0x1008ff12: 57440, // XF86AudioMute
  [XK.Shift_L]: 57441,
  [XK.Control_L]: 57442,
  [XK.Alt_L]: 57443,
  [XK.Super_L]: 57444,
  [XK.Hyper_L]: 57445,
  [XK.Meta_L]: 57446,
  [XK.Shift_R]: 57447,
  [XK.Control_R]: 57448,
  [XK.Alt_R]: 57449,
  [XK.Super_R]: 57450,
  [XK.Hyper_R]: 57451,
  [XK.Meta_R]: 57452,
  [XK.ISO_Level3_Shift]: 57453,
  [XK.ISO_Level5_Shift]: 57454,
};

/** The modifier bit that each key from Shift_L to Hyper_R holds. */
const { Shift, Control, Alt, Super, Hyper, CapsLock, NumLock } = Modifier;
const HELD_BY = [Shift, Control, CapsLock, Alt, Alt, Super, Hyper];

/** The n in `CSI n u` of a key that is not named by its character. */
export function functionalCode(keysym: number): number | undefined {
  if (keysym >= XK.F13 && keysym <= XK.F35) return 57376 + keysym - XK.F13;
  if (keysym >= XK.KP_0 && keysym <= XK.KP_9) return 57399 + keysym - XK.KP_0;
  return CODES[keysym];
}

/** For a modifier or lock key, the {@link Modifier} bit that it sets, or 0. */
export function modifierHeldBy(keysym: number): number | undefined {
  if (keysym === XK.Num_Lock) return NumLock;
  const isLevel = keysym === XK.ISO_Level3_Shift || keysym === XK.ISO_Level5_Shift;
  if (isLevel || keysym === XK.Scroll_Lock) return 0;
  return keysym >= XK.Shift_L ? HELD_BY[(keysym - XK.Shift_L) >> 1] : undefined;
}
