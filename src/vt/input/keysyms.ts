// The X keysyms that the encoders know by name, and the character that a keysym stands for.

/** Keysyms, named as in X11/keysymdef.h without `XK_`. */
export const XK = {
  ISO_Level3_Shift: 0xfe03,
  ISO_Level5_Shift: 0xfe11,
  ISO_Left_Tab: 0xfe20,
  BackSpace: 0xff08,
  Tab: 0xff09,
  Linefeed: 0xff0a,
  Return: 0xff0d,
  Pause: 0xff13,
  Scroll_Lock: 0xff14,
  Escape: 0xff1b,
  Home: 0xff50,
  Left: 0xff51,
  Up: 0xff52,
  Right: 0xff53,
  Down: 0xff54,
  Prior: 0xff55,
  Next: 0xff56,
  End: 0xff57,
  Begin: 0xff58,
  Select: 0xff60,
  Print: 0xff61,
  Execute: 0xff62,
  Insert: 0xff63,
  Menu: 0xff67,
  Find: 0xff68,
  Help: 0xff6a,
  Num_Lock: 0xff7f,
  KP_Space: 0xff80,
  KP_Enter: 0xff8d,
  KP_F1: 0xff91,
  KP_F4: 0xff94,
  KP_Home: 0xff95,
  KP_Left: 0xff96,
  KP_Up: 0xff97,
  KP_Right: 0xff98,
  KP_Down: 0xff99,
  KP_Prior: 0xff9a,
  KP_Next: 0xff9b,
  KP_End: 0xff9c,
  KP_Begin: 0xff9d,
  KP_Insert: 0xff9e,
  KP_Delete: 0xff9f,
  KP_Multiply: 0xffaa,
  KP_Add: 0xffab,
  KP_Separator: 0xffac,
  KP_Subtract: 0xffad,
  KP_Decimal: 0xffae,
  KP_Divide: 0xffaf,
  KP_0: 0xffb0,
  KP_9: 0xffb9,
  KP_Equal: 0xffbd,
  F1: 0xffbe,
  F4: 0xffc1,
  F10: 0xffc7,
  F13: 0xffca,
  F35: 0xffe0,
  Shift_L: 0xffe1,
  Shift_R: 0xffe2,
  Control_L: 0xffe3,
  Control_R: 0xffe4,
  Caps_Lock: 0xffe5,
  Meta_L: 0xffe7,
  Meta_R: 0xffe8,
  Alt_L: 0xffe9,
  Alt_R: 0xffea,
  Super_L: 0xffeb,
  Super_R: 0xffec,
  Hyper_L: 0xffed,
  Hyper_R: 0xffee,
  Delete: 0xffff,
} as const;

/** The keysym of the main-block key that a keypad's cursor, editing or PF key duplicates. */
export function withoutKeypad(keysym: number): number {
  if (keysym === XK.KP_Insert) return XK.Insert;
  if (keysym === XK.KP_Delete) return XK.Delete;
  if (keysym >= XK.KP_Home && keysym <= XK.KP_Begin) return keysym - XK.KP_Home + XK.Home;
  return keysym >= XK.KP_F1 && keysym <= XK.KP_F4 ? keysym - XK.KP_F1 + XK.F1 : keysym;
}

/** Whether a keysym is one of the keypad's. */
export function isKeypadKey(keysym: number): boolean {
  return keysym >= XK.KP_Space && keysym <= XK.KP_Equal;
}

/** The ASCII code of a keypad key that types a character, or of its Enter; otherwise 0. */
export function keypadCharacter(keysym: number): number {
  const types = keysym === XK.KP_Enter || keysym === XK.KP_Equal ||
    (keysym >= XK.KP_Multiply && keysym <= XK.KP_9);
  return types ? keysym - XK.KP_Space : 0;
}

/** In most of X's older blocks, a keysym's low byte is its code in a national character set. */
const BLOCK_CHARSETS: Readonly<Record<number, string>> = {
  0x01: "iso-8859-2",
  0x02: "iso-8859-3",
  0x03: "iso-8859-4",
  0x04: "shift_jis",
  0x05: "iso-8859-6",
  0x06: "koi8-r",
  0x0c: "iso-8859-8",
  0x0d: "windows-874",
  0x13: "iso-8859-15",
};

/** The stretches that follow no character set: the first keysym, and the characters from it on. */
const IRREGULAR: readonly (readonly [number, string])[] = [
  [0x047e, "‾"],
  [0x04de, "゛゜"],
  [0x06a1, "ђѓёєѕіїјљњћќґўџ№ЂЃЁЄЅІЇЈЉЊЋЌҐЎЏ"],
  [0x07a1, "ΆΈΉΊΪ\0ΌΎΫ\0Ώ\0\0΅―\0άέήίϊΐόύϋΰώ"],
  [0x07c1, "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣ\0ΤΥΦΧΨΩ"],
  [0x07e1, "αβγδεζηθικλμνξοπρσςτυφχψω"],
  [0x08a1, "⎷┌─⌠⌡│⎡⎣⎤⎦⎛⎝⎞⎠⎨⎬"],
  [0x08bc, "≤≠≥∫∴∝∞\0\0∇\0\0∼≃\0\0\0⇔⇒≡"],
  [0x08d6, "√\0\0\0⊂⊃∩∪∧∨"],
  [0x08ef, "∂\0\0\0\0\0\0ƒ\0\0\0\0←↑→↓"],
  [0x09e0, "◆▒␉␌␍␊\0\0␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│"],
  [0x0aa1, "\u2003\u2002\u2004\u2005\u2007\u2008\u2009\u200a—–\0␣\0…‥⅓⅔⅕⅖⅗⅘⅙⅚℅\0\0‒⟨.⟩"],
  [0x0ac3, "⅛⅜⅝⅞\0\0™☓\0◁▷○▯‘’“”℞‰′″\0✝\0▬◀▶●▮◦"],
  [0x0ae1, "▫▭△▽☆•▪▲▼☜☞♣♦♥\0✠†‡✓✗♯♭♂♀☎⌕℗‸‚„"],
  [0x0ba3, "<\0\0>\0∨∧"],
  [0x0bc0, "¯\0⊤∩⌊\0_\0\0\0∘\0⎕\0⊥○\0\0\0⌈\0\0∪\0⊃\0⊂\0⊣"],
  [0x0bfc, "⊢"],
  [0x0ef0, "ㅱㅸㅿㆁㆄㆆㆍㆎ\u11eb\u11f0\u11f9\0\0\0\0₩"],
  [0x20ac, "€"],
];

/** The character that a keysym stands for; 0 for function keys. */
export function keysymToCodePoint(keysym: number): number {
  if ((keysym >= 0x20 && keysym < 0x7f) || (keysym >= 0xa0 && keysym <= 0xff)) return keysym;
  if (keysym >= 0x1000020 && keysym <= 0x110ffff) return keysym - 0x1000000;
  if (keysym >= XK.ISO_Level3_Shift) return 0;
  // Hangul letters, and then their final forms, are in Unicode's order.
  if (keysym >= 0x0ea1 && keysym <= 0x0ed3) return keysym - 0x0ea1 + 0x3131;
  if (keysym >= 0x0ed4 && keysym <= 0x0eee) return keysym - 0x0ed4 + 0x11a8;
  if (keysym === 0x0eef) return 0x316d;
  for (const [first, characters] of IRREGULAR) {
    const index = keysym - first;
    if (index >= 0 && index < characters.length) return characters.charCodeAt(index);
  }
  const charset = BLOCK_CHARSETS[keysym >> 8];
  if (!charset || (keysym & 0xff) <= 0xa0) return 0;
  // Shift JIS decodes to half-width kana, where the keysyms mean the ordinary ones.
  const decoded = new TextDecoder(charset).decode(Uint8Array.of(keysym));
  const code = (charset === "shift_jis" ? decoded.normalize("NFKC") : decoded).charCodeAt(0);
  return code === 0xfffd ? 0 : code;
}
