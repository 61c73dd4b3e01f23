// Makes pasted text safe to send to the child.

import type { PasteModes } from "./modes.ts";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const DEL = 0x7f;
/** In UTF-8, the C1 controls are this byte and then one below 0xA0. */
const C1_LEAD = 0xc2;

/** One pass over the bytes: `replace` takes seconds and gigabytes when there are many matches. */
function withoutControls(text: string): string {
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === C1_LEAD && bytes[i + 1] < 0xa0) i++;
    else if ((byte >= 0x20 && byte !== DEL) || byte === TAB) bytes[length++] = byte;
    else if (byte === CR || byte === LF) {
      if (byte === CR && bytes[i + 1] === LF) i++;
      bytes[length++] = CR;
    }
  }
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(0, length));
}

/**
 * What to send for a paste. Line ends become CR, as if typed. Every other control character but
 * Tab is dropped, so the text can neither end its own bracket nor act as a command key.
 */
export function encodePaste(text: string, modes: PasteModes): string {
  const safe = withoutControls(text);
  return modes.bracketedPaste ? `\x1b[200~${safe}\x1b[201~` : safe;
}
