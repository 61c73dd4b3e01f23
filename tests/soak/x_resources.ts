// What the X server holds for its clients, by the X-Resource extension.

import { openLibrary } from "../../ffi/library.ts";
import { cString, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";

const XResClient = { sizeof: 16, resource_base: 0 };
const XResType = { sizeof: 16, count: 8 };

const xres = openLibrary("libXRes.so.1", "libxres1", {
  XResQueryClients: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  XResQueryClientResources: { parameters: ["pointer", "u32", "buffer", "buffer"], result: "i32" },
});

/** Calls a function that gives a count and an array, and reads one field of each element. */
function readArray(
  query: (count: Uint8Array, array: Uint8Array) => void,
  size: number,
  field: number,
) {
  const [count, array] = [new Struct(4), new Struct(8)];
  query(count.bytes, array.bytes);
  const elements = Struct.at(array.pointer(0), count.int(0) * size);
  const values = Array.from({ length: count.int(0) }, (_, i) => elements.uint(i * size + field));
  xlib.XFree(array.pointer(0));
  return values;
}

/** The number of windows, pixmaps, pictures, glyph sets and the like of all clients. */
export function countResources(displayName: string): number {
  const display = xlib.XOpenDisplay(cString(displayName));
  const clients = readArray(
    (count, array) => xres.XResQueryClients(display, count, array),
    XResClient.sizeof,
    XResClient.resource_base,
  );
  const counts = clients.flatMap((client) =>
    readArray(
      (count, array) => xres.XResQueryClientResources(display, client, count, array),
      XResType.sizeof,
      XResType.count,
    )
  );
  xlib.XCloseDisplay(display);
  return counts.reduce((a, b) => a + b);
}
