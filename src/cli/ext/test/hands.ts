// A test's keys and clicks, as X events that take the same way as the server's own.

import { Struct } from "../../../../ffi/memory.ts";
import { xlib } from "../../../../ffi/xlib.ts";
import * as X from "../../../../ffi/xlib_constants.ts";
import { XAnyEvent, XEvent, XKeyEvent } from "../../../../ffi/xlib_structs.ts";
import { Modifier, parseKeyChord } from "../../../config/mod.ts";
import type { Terminal } from "../../../terminal/terminal.ts";
import { serverTime } from "../../../x11/server_time.ts";

/** A key or a button going down or up. */
interface Stroke {
  readonly type: number;
  /** The keycode, or the button's number, which has the same place in its event. */
  readonly detail: number;
  readonly state: number;
  readonly cell?: readonly [row: number, col: number];
}

const KEYS_OF_CONTROLS: Readonly<Record<string, string>> = {
  "\n": "Return",
  "\r": "Return",
  "\t": "Tab",
  " ": "space",
};

function stateOf({ keys: { masks } }: Terminal, modifiers: number): number {
  return modifiers & 0xff | (modifiers & Modifier.Meta ? masks.meta : 0) |
    (modifiers & Modifier.NumLock ? masks.numLock : 0) |
    (modifiers & Modifier.ISOLevel3 ? masks.level3 : 0);
}

/** The key that types a character. */
export function keyOf(character: string): string {
  return KEYS_OF_CONTROLS[character] ?? character;
}

/** The strokes of a key, spelt as in a `keysym` resource. */
export function keyStrokes(term: Terminal, key: string): Stroke[] {
  const { keysym, modifiers } = parseKeyChord(key);
  const { keyboard } = term.connection;
  // Going up from the first keycode finds the main keys before those that only some keyboards have.
  for (let detail = 8; detail < 256; detail++) {
    const level = keyboard.symbols(detail).indexOf(keysym);
    if (level < 0) continue;
    const state = stateOf(term, modifiers) | level * X.ShiftMask;
    return [X.KeyPress, X.KeyRelease].map((type) => ({ type, detail, state }));
  }
  throw new RangeError(`a US keyboard has no key ${key}; paste such text`);
}

/** The strokes of a click with a button such as `1` or `C-3`. */
export function clickStrokes(term: Terminal, cell: Stroke["cell"], button: string): Stroke[] {
  if (!/(^|-)[1-5]$/.test(button)) throw new RangeError("a button is 1 to 5, as in 1 or C-3");
  const [detail, state] = [Number(button.at(-1)), stateOf(term, parseKeyChord(button).modifiers)];
  return [
    { type: X.ButtonPress, detail, state, cell },
    { type: X.ButtonRelease, detail, state: state | X.Button1Mask << detail - 1, cell },
  ];
}

/** Hands the strokes to the terminal, all at one time, so that a double click is one under load. */
export function perform({ display, window, cell: size }: Terminal, strokes: readonly Stroke[]) {
  const time = serverTime(display);
  for (const { type, detail, state, cell } of strokes) {
    const [row, col] = cell ?? [0, 0];
    const event = new Struct(XEvent.sizeof)
      .setInt(XAnyEvent.type, type)
      .setPointer(XAnyEvent.display, display.pointer)
      .setLong(XAnyEvent.window, cell ? window.vt : window.parent)
      .setLong(XKeyEvent.root, display.root)
      .setLong(XKeyEvent.time, time)
      .setInt(XKeyEvent.x, col * size.width + 1)
      .setInt(XKeyEvent.y, row * size.height + 1)
      .setInt(XKeyEvent.state, state)
      .setInt(XKeyEvent.keycode, detail)
      .setInt(XKeyEvent.same_screen, 1);
    xlib.XPutBackEvent(display.pointer, event.bytes);
    display.pump();
  }
}
