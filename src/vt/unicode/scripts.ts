// Which characters cannot simply be set one after the other, from left to right.

/** No code point below this is of interest here. */
export const FIRST_COMPLEX = 0x590;

/** Whether a code point lies in a block of the scripts that run from right to left. */
export function isRightToLeft(code: number): boolean {
  if (code < 0xfb1d) return code >= 0x590 && code < 0x900;
  return code < 0xfe00 || (code >= 0xfe70 && code < 0xfeff) ||
    (code >= 0x10800 && code < 0x11000) ||
    (code >= 0x1e800 && code < 0x1f000);
}

const scripts = new Map<number, number>();

/**
 * For the letters and signs of scripts that are shaped a word at a time, such as Arabic, Devanagari
 * and Thai, a number that those of one script share. For all others, 0.
 */
export function shapedScript(code: number): number {
  const candidate = code < 0xa800
    ? code >= 0x600 && (code < 0x10a0 || code >= 0x1780 && code < 0x1c50)
    : code < 0xab00 || code >= 0x11000 && code < 0x12000 || code >> 7 === 0x1e900 >> 7;
  if (!candidate) return 0;
  let script = scripts.get(code);
  if (script === undefined) {
    const char = String.fromCodePoint(code);
    // The scripts of India have half a page each, and only Arabic has more than one.
    const block = /\p{scx=Arabic}/u.test(char) ? 0x600 : code & (code < 0xf00 ? ~0x7f : ~0xff);
    scripts.set(code, script = /[\p{L}\p{M}]/u.test(char) ? block : 0);
  }
  return script;
}
