// Xlib's error handlers. They are one pair for the whole process, and by default they exit.

import { MissingLibrary } from "../../ffi/library.ts";
import { readCString, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import { _XDisplay, XErrorEvent } from "../../ffi/xlib_structs.ts";

/** Told of one connection's errors, from inside Xlib: neither method may call Xlib. */
export interface ErrorListener {
  /** The request with this serial number failed. */
  failed(serial: number, message: string): void;
  /** The connection broke. */
  lost(): void;
}

const listeners = new Map<bigint, ErrorListener>();
/** Kept for good, since Xlib keeps their addresses. */
let callbacks: Record<"error" | "ioError" | "exit", { pointer: Deno.PointerObject }> | undefined;

/** Sends the errors of `display` to `listener` until the result is disposed of. */
export function listenForErrors(display: Deno.PointerObject, listener: ErrorListener): Disposable {
  if (callbacks === undefined) {
    callbacks = {
      error: new Deno.UnsafeCallback(
        { parameters: ["pointer", "pointer"], result: "i32" },
        onError,
      ),
      ioError: new Deno.UnsafeCallback({ parameters: ["pointer"], result: "i32" }, onIoError),
      exit: new Deno.UnsafeCallback({ parameters: [], result: "void" }, () => {}),
    };
    xlib.XSetErrorHandler(callbacks.error.pointer);
    xlib.XSetIOErrorHandler(callbacks.ioError.pointer);
  }
  // Before libX11 1.7 there is no way to outlive a connection: Xlib exits after our message.
  try {
    xlib.XSetIOErrorExitHandler(display, callbacks.exit.pointer, null);
  } catch (error) {
    if (!(error instanceof MissingLibrary)) throw error;
  }
  const key = Deno.UnsafePointer.value(display);
  listeners.set(key, listener);
  return { [Symbol.dispose]: (): void => void listeners.delete(key) };
}

function onError(display: Deno.PointerValue, pointer: Deno.PointerValue): number {
  const event = Struct.at(pointer, XErrorEvent.sizeof);
  const text = new Struct(128).bytes;
  xlib.XGetErrorText(display, event.bytes[XErrorEvent.error_code], text, text.length);
  const request = `${event.bytes[XErrorEvent.request_code]}.${event.bytes[XErrorEvent.minor_code]}`;
  const resource = event.uint(XErrorEvent.resourceid).toString(16);
  listeners.get(Deno.UnsafePointer.value(display))?.failed(
    event.uint(XErrorEvent.serial),
    `X error: ${readCString(Deno.UnsafePointer.of(text))}, in request ${request} on 0x${resource}`,
  );
  return 0;
}

function onIoError(display: Deno.PointerValue): number {
  // The write that failed may have been making room for a request. Xlib leaves its buffer full,
  // and that request would then be written through a null pointer.
  const state = Struct.at(display, _XDisplay.sizeof);
  state.setPointer(_XDisplay.bufptr, state.pointer(_XDisplay.buffer));
  listeners.get(Deno.UnsafePointer.value(display))?.lost();
  return 0;
}
