// Turns Xlib's event structs into the plain data that handlers and hooks get.

import type {
  ButtonEvent,
  ClientMessageEvent,
  ConfigureEvent,
  PointerEvent,
  PropertyEvent,
  XAnyEvent,
  XEvent,
} from "dxvt";
import { Struct } from "../../../ffi/memory.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import * as layout from "../../../ffi/xlib_structs.ts";
import type { Position } from "../../vt/mod.ts";
import type { Loop } from "../../system/loop.ts";
import type { EventHandler } from "../../x11/display.ts";

/** Finds the cell at a point of one of a terminal's windows. */
export interface CellFinder {
  cellAt(window: number, x: number, y: number): Position;
}

/** A handler for the events of a terminal, which keeps them for as long as its `loop` is behind. */
export function inTurn(loop: Loop, handle: EventHandler): EventHandler {
  return (type, event) => {
    if (!loop.behind) return handle(type, event);
    const kept = new Struct(event.bytes.slice());
    loop.inTurn(() => handle(type, kept));
  };
}

/** What every event has. */
export function anyEvent(event: Struct): XAnyEvent {
  return {
    type: event.int(layout.XAnyEvent.type),
    window: event.uint(layout.XAnyEvent.window),
    sendEvent: event.int(layout.XAnyEvent.send_event) !== 0,
  };
}

/** What key, button and motion events share, which they also lay out alike. */
export function pointerEvent(event: Struct, cells: CellFinder): PointerEvent {
  const { time, state, x, y, x_root, y_root } = layout.XKeyEvent;
  // Spelt out, since each key comes through here and spreading an object is slow in cold code.
  const { type, window, sendEvent } = anyEvent(event);
  const { row, col } = cells.cellAt(window, event.int(x), event.int(y));
  return {
    type,
    window,
    sendEvent,
    time: event.uint(time),
    state: event.uint(state),
    x: event.int(x),
    y: event.int(y),
    xRoot: event.int(x_root),
    yRoot: event.int(y_root),
    row,
    col,
  };
}

/** A ButtonPress or ButtonRelease. */
export function buttonEvent(event: Struct, cells: CellFinder): ButtonEvent {
  return { ...pointerEvent(event, cells), button: event.uint(layout.XButtonEvent.button) };
}

/** A ConfigureNotify. */
export function configureEvent(event: Struct): ConfigureEvent {
  const { window, x, y, width, height } = layout.XConfigureEvent;
  return {
    ...anyEvent(event),
    window: event.uint(window),
    x: event.int(x),
    y: event.int(y),
    width: event.int(width),
    height: event.int(height),
  };
}

/** A PropertyNotify. */
export function propertyEvent(event: Struct): PropertyEvent {
  const { atom, time, state } = layout.XPropertyEvent;
  return {
    ...anyEvent(event),
    atom: event.uint(atom),
    time: event.uint(time),
    state: event.int(state),
  };
}

/** A ClientMessage. Only one of format 32 has data. */
export function clientMessageEvent(event: Struct): ClientMessageEvent {
  const { message_type, format, data } = layout.XClientMessageEvent;
  const length = event.int(format) === 32 ? 5 : 0;
  return {
    ...anyEvent(event),
    messageType: event.uint(message_type),
    data: Array.from({ length }, (_, i) => event.uint(data + i * 8)),
  };
}

/** Any event, with the fields that its type has. A key has its keycode but no meaning. */
export function xEvent(event: Struct, cells: CellFinder): XEvent {
  switch (event.int(layout.XAnyEvent.type)) {
    case X.KeyPress:
    case X.KeyRelease:
      return { ...pointerEvent(event, cells), keycode: event.uint(layout.XKeyEvent.keycode) };
    case X.ButtonPress:
    case X.ButtonRelease:
      return buttonEvent(event, cells);
    case X.MotionNotify:
      return pointerEvent(event, cells);
    case X.ConfigureNotify:
      return configureEvent(event);
    case X.PropertyNotify:
      return propertyEvent(event);
    case X.ClientMessage:
      return clientMessageEvent(event);
    default:
      return anyEvent(event);
  }
}
