// Key events as XIM carries them, which is as the X protocol does.

import { Struct } from "../../../ffi/memory.ts";
import { XAnyEvent, XEvent, XKeyEvent } from "../../../ffi/xlib_structs.ts";
import type { Display } from "../display.ts";
import { type Fields, longs, type Reader, shorts } from "./packet.ts";

const LONGS = [XKeyEvent.time, XKeyEvent.root, XAnyEvent.window, XKeyEvent.subwindow];
const SHORTS = [XKeyEvent.x_root, XKeyEvent.y_root, XKeyEvent.x, XKeyEvent.y, XKeyEvent.state];

/** The serial number's upper half, and then the event. */
export function writeKeyEvent(event: Struct): Fields {
  const serial = event.uint(XAnyEvent.serial);
  return [
    ...shorts(serial >>> 16),
    event.int(XAnyEvent.type),
    event.uint(XKeyEvent.keycode),
    ...shorts(serial),
    ...longs(...LONGS.map((field) => event.uint(field))),
    ...shorts(...SHORTS.map((field) => event.int(field)), event.int(XKeyEvent.same_screen)),
  ];
}

/** The reverse. The event is for `window`, whichever the server names. */
export function readKeyEvent(fields: Reader, display: Display, window: number): Struct {
  const [, , type, keycode] = fields.bytes(6);
  const event = new Struct(XEvent.sizeof)
    .setInt(XAnyEvent.type, type & 0x7f)
    .setPointer(XAnyEvent.display, display.pointer)
    .setInt(XKeyEvent.keycode, keycode);
  for (const field of LONGS) event.setInt(field, fields.long());
  for (const field of SHORTS) event.setInt(field, fields.short() << 16 >> 16);
  return event.setLong(XAnyEvent.window, window);
}
