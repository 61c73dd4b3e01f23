// Mouse reports, in each tracking mode and encoding.

import { Modifier } from "./key.ts";
import type { MouseModes } from "./modes.ts";

/** A mouse event over the text area. Positions count from 0 at its top left. */
export interface MouseReport {
  readonly action: "press" | "release" | "motion";
  /** X's button number, 1 to 11. For motion, the lowest button that is held, or 0. */
  readonly button: number;
  /** {@link Modifier} bits. */
  readonly modifiers: number;
  readonly col: number;
  readonly row: number;
  /** In pixels, for mode 1016. */
  readonly x: number;
  readonly y: number;
}

const X10_TRACKING = 9;
const BUTTON_TRACKING = 1002;
const ANY_TRACKING = 1003;

const UTF8_ENCODING = 1005;
const SGR_ENCODING = 1006;
const URXVT_ENCODING = 1015;
const PIXEL_ENCODING = 1016;

const NO_BUTTON = 3;
const MOTION = 32;
/** The older encodings add this to each value to make it printable. */
const OFFSET = 32;

function isReported({ action, button }: MouseReport, tracking: number): boolean {
  if (tracking === 0 || button > 11) return false;
  if (tracking === X10_TRACKING) return action === "press" && button <= 3;
  if (action === "motion") {
    return tracking === ANY_TRACKING || (tracking === BUTTON_TRACKING && button !== 0);
  }
  // As in xterm, the wheel has no release, but its tilt has.
  return action === "press" || (button !== 4 && button !== 5);
}

function buttonCode(button: number): number {
  if (button <= 3) return button === 0 ? NO_BUTTON : button - 1;
  return (button >> 2) * 64 + (button & 3);
}

/**
 * The bytes to send to the child for a mouse event; undefined if the modes do not report it.
 * The caller drops a motion report that repeats the last one.
 */
export function encodeMouse(event: MouseReport, modes: MouseModes): Uint8Array | undefined {
  if (!isReported(event, modes.mouseTracking)) return undefined;
  const encoding = modes.mouseEncoding;
  const named = event.modifiers & (Modifier.Shift | Modifier.Alt | Modifier.Control);
  const flags = (modes.mouseTracking === X10_TRACKING ? 0 : named << 2) +
    (event.action === "motion" ? MOTION : 0);
  const released = event.action === "release";
  const position = encoding === PIXEL_ENCODING ? [event.x, event.y] : [event.col, event.row];
  const [x, y] = position.map((value) => Math.max(0, value) + 1);
  const utf8 = (text: string) => new TextEncoder().encode(text);

  if (encoding === SGR_ENCODING || encoding === PIXEL_ENCODING) {
    return utf8(`\x1b[<${buttonCode(event.button) + flags};${x};${y}${released ? "m" : "M"}`);
  }
  const code = (released ? NO_BUTTON : buttonCode(event.button)) + flags + OFFSET;
  if (encoding === URXVT_ENCODING) return utf8(`\x1b[${code};${x};${y}M`);
  // As in xterm, a position that the encoding cannot hold is sent as NUL.
  const limit = encoding === UTF8_ENCODING ? 0x7ff : 0xff;
  const values = [code, x + OFFSET, y + OFFSET].map((value) => value > limit ? 0 : value);
  if (encoding === UTF8_ENCODING) return utf8(`\x1b[M${String.fromCharCode(...values)}`);
  return Uint8Array.of(...utf8("\x1b[M"), ...values);
}
