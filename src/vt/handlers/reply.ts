// Frames replies, and cleans the text that programs send.
// Without `insecure`, a body may hold numbers and our own words, but nothing a program wrote.

import type { Emulator } from "../emulator.ts";
import { MAX_NAME_LENGTH } from "../limits.ts";
import { decodeUtf8 } from "../parser/collector.ts";

function c1(vt: Emulator, final: string): string {
  return vt.modes.eightBitReplies ? String.fromCharCode(final.charCodeAt(0) + 0x40) : "\x1b" + final;
}

/** Replies with a control sequence. */
export function replyCsi(vt: Emulator, body: string): void {
  vt.reply(c1(vt, "[") + body);
}

/** Replies with a device control string. */
export function replyDcs(vt: Emulator, body: string): void {
  vt.reply(c1(vt, "P") + body + c1(vt, "\\"));
}

/** Replies with an operating system command that ends as the request did. */
export function replyOsc(vt: Emulator, body: string, terminator?: string): void {
  vt.reply(c1(vt, "]") + withoutControls(body) + (terminator === "\x07" ? "\x07" : c1(vt, "\\")));
}

/** The text without its control characters. */
export function withoutControls(text: string): string {
  return text.replace(/\p{Cc}/gu, "");
}

/** A program's text, fit to be a title or the like. */
export function cleanName(text: string): string {
  return withoutControls(text.slice(0, MAX_NAME_LENGTH)).toWellFormed();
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
