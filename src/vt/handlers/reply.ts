// Frames replies, and cleans the text that programs send.
// Without `insecure`, a body may hold numbers and our own words, but nothing a program wrote.

import type { Emulator } from "../emulator.ts";
import { MAX_NAME_LENGTH } from "../limits.ts";
import { decodeUtf8 } from "../parser/collector.ts";

const BEL = "\x07";
const ST = "\x1b\\";

/** `introducer` and `terminator` are 7-bit controls, which S8C1T turns into single bytes. */
function frame(vt: Emulator, introducer: string, body: string, terminator = ""): void {
  if (!vt.modes.eightBitReplies) return vt.reply(introducer + body + terminator);
  const c1 = (control: string) => control.length === 2 ? [control.charCodeAt(1) + 0x40] : [];
  const end = terminator === BEL ? [0x07] : c1(terminator);
  vt.reply(Uint8Array.from([...c1(introducer), ...new TextEncoder().encode(body), ...end]));
}

/** Replies with a control sequence. */
export function replyCsi(vt: Emulator, body: string): void {
  frame(vt, "\x1b[", body);
}

/** Replies with a device control string. */
export function replyDcs(vt: Emulator, body: string): void {
  frame(vt, "\x1bP", body, ST);
}

/** Replies with an operating system command that ends as the request did. */
export function replyOsc(vt: Emulator, body: string, terminator: string = ST): void {
  frame(vt, "\x1b]", withoutControls(body), terminator);
}

/** The text without its control characters. */
export function withoutControls(text: string): string {
  return text.replace(/[^ -~\xa0-\uffff]/g, "");
}

/** A program's text, fit to be a title or the like. */
export function cleanName(text: string): string {
  if (text.length <= MAX_NAME_LENGTH) return withoutControls(text);
  // A copy, for a slice would keep all of a huge string alive.
  return withoutControls([...text.slice(0, MAX_NAME_LENGTH)].join("")).toWellFormed();
}

/** The UTF-8 of a text, in upper-case hexadecimal. */
export function toHex(text: string): string {
  return new TextEncoder().encode(text).toHex().toUpperCase();
}

/** The text that hexadecimal UTF-8 stands for, if that is what it is. */
export function fromHex(hex: string): string | undefined {
  const valid = hex.length % 2 === 0 && !/[^0-9a-f]/i.test(hex);
  return valid ? decodeUtf8(Uint8Array.fromHex(hex)) : undefined;
}
