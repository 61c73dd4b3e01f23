// The US keyboard, by which keys are known where a layout has no Latin letters.

/** Its characters without Shift and with it, from the X keycode of `1` on; spaces are gaps. */
const LEVELS = [
  "1234567890-=  qwertyuiop[]  asdfghjkl;'` \\zxcvbnm,./",
  '!@#$%^&*()_+  QWERTYUIOP{}  ASDFGHJKL:"~ |ZXCVBNM<>?',
];
const FIRST_KEYCODE = 10;

/** The character that the key in this place has on a US keyboard; 0 if none. */
export function usLayoutCode(keycode: number, shifted = false): number {
  const code = LEVELS[Number(shifted)].charCodeAt(keycode - FIRST_KEYCODE);
  return code > 0x20 ? code : 0;
}
