// A connection's errors. Xlib's usual handlers exit, and are one pair for the whole process, while a
// callback of ours can be called only on its own thread; so these are the hooks of one connection.

import { MissingLibrary } from "../../ffi/library.ts";
import { readCString, Struct } from "../../ffi/memory.ts";
import { xlib, XLIB_SONAME } from "../../ffi/xlib.ts";
import { _XDisplay, XErrorEvent } from "../../ffi/xlib_structs.ts";

/** Told of one connection's errors, from inside Xlib: neither method may call Xlib. */
export interface ErrorListener {
  /** The request with this serial number failed. */
  failed(serial: number, message: string): void;
  /** The connection broke. */
  lost(): void;
}

const ERROR_CODES = 256;

const listeners = new Map<bigint, ErrorListener>();
/** Kept for good, since Xlib keeps their addresses. */
let callbacks: Record<"error" | "exit" | "nothing", { pointer: Deno.PointerValue }> | undefined;

/** Sends the errors of `display` to `listener` until the result is disposed of. */
export function listenForErrors(display: Deno.PointerObject, listener: ErrorListener): Disposable {
  callbacks ??= {
    error: new Deno.UnsafeCallback({ parameters: ["pointer", "pointer"], result: "i32" }, onError),
    exit: new Deno.UnsafeCallback({ parameters: ["pointer"], result: "void" }, onLoss),
    // A C function with a handler's signature and no effect.
    nothing: Deno.dlopen(XLIB_SONAME, { pointer: { name: "XConnectionNumber", type: "pointer" } })
      .symbols,
  };
  // The call makes the table, which has an entry for each error code.
  xlib.XESetWireToError(display, 0, callbacks.error.pointer);
  const table = Struct.at(display, _XDisplay.sizeof).pointer(_XDisplay.error_vec);
  new BigUint64Array(Struct.at(table, ERROR_CODES * 8).bytes.buffer)
    .fill(Deno.UnsafePointer.value(callbacks.error.pointer));
  // Before libX11 1.7 there is no way to outlive a connection: Xlib says that it broke, and exits.
  try {
    xlib.XSetIOErrorExitHandler(display, callbacks.exit.pointer, null);
    xlib.XSetIOErrorHandler(callbacks.nothing.pointer);
  } catch (error) {
    if (!(error instanceof MissingLibrary)) throw error;
  }
  const key = Deno.UnsafePointer.value(display);
  listeners.set(key, listener);
  return { [Symbol.dispose]: (): void => void listeners.delete(key) };
}

/** By its 0, Xlib takes the error no further. */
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

function onLoss(display: Deno.PointerValue): void {
  // The write that failed may have been making room for a request. Xlib leaves its buffer full,
  // and that request would then be written through a null pointer.
  const state = Struct.at(display, _XDisplay.sizeof);
  state.setPointer(_XDisplay.bufptr, state.pointer(_XDisplay.buffer));
  listeners.get(Deno.UnsafePointer.value(display))?.lost();
}
