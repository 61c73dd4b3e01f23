// Atoms and window properties.

import { cString } from "../../../../ffi/memory.ts";
import { xlib } from "../../../../ffi/xlib.ts";
import { getProperty, setProperty } from "../../../x11/properties.ts";
import type { Attachment } from "../../session/attachment.ts";
import { call, type Members } from "../entry.ts";
import { ask, askForList, neededFor } from "./requests.ts";

/** Properties through which selections pass. */
const SELECTION_PROPERTY = /^(CUT_BUFFER\d|DXVT_SELECTION)$/;
/** Properties from which terminals and session managers take commands to run. */
const COMMAND_PROPERTY = /^(RESOURCE_MANAGER|SCREEN_RESOURCES|WM_COMMAND)$/;

function atomName(at: Attachment, atom: number): string | undefined {
  return ask(at, () => at.term.display.atomName(atom));
}

function neededTo(access: "read" | "write") {
  return (at: Attachment, window: number, property: number): string[] => {
    const name = atomName(at, property) ?? "";
    return [
      ...neededFor(at, window),
      ...SELECTION_PROPERTY.test(name) ? ["selection"] : [],
      ...access === "write" && COMMAND_PROPERTY.test(name) ? ["terminals"] : [],
    ];
  };
}

/** The members of `TerminalWindows` that deal in properties. */
export const PROPERTY_MEMBERS: Members = {
  XInternAtom: call(
    "window",
    ["string", "boolean?"],
    (at, name, existing) => ask(at, (x) => xlib.XInternAtom(x, cString(name), +!!existing)) ?? 0,
  ),
  XGetAtomName: call("window", ["uint"], atomName),
  XListProperties: call("window", ["uint"], (at, window) =>
    askForList(
      at,
      (x, count) => xlib.XListProperties(x, window, count),
      (list, offset) => list.uint(offset),
      (list) => xlib.XFree(list),
    ), { needs: neededFor }),
  XGetWindowProperty: call("window", ["uint", "uint"], (at, window, property) => {
    const found = ask(at, () => getProperty(at.term.display, window, property));
    if (!found) return undefined;
    const { type, format, data } = found;
    const Items = format === 16 ? Uint16Array : Uint32Array;
    return [type, format, format === 8 ? data : Array.from(new Items(data.buffer))];
  }, { needs: neededTo("read") }),
  XChangeProperty: call(
    "window",
    ["uint", "uint", "uint", "uint", "data"],
    (at, window, property, type, format, given) => {
      const items = typeof given === "string" ? at.bytes(given) : given;
      const Items = { 8: Uint8Array, 16: Uint16Array, 32: Uint32Array }[format];
      const isBytes = format === 8 && items instanceof Uint8Array;
      if (!Items || !(isBytes || Array.isArray(items) && items.every(Number.isFinite))) {
        throw new TypeError("XChangeProperty: give octets in format 8, or numbers in 16 or 32");
      }
      const data = new Uint8Array(new Items(items).buffer);
      ask(at, () => setProperty(at.term.display, window, property, { type, format, data }));
    },
    { needs: neededTo("write") },
  ),
  XDeleteProperty: call("window", ["uint", "uint"], (at, window, property) => {
    ask(at, (x) => xlib.XDeleteProperty(x, window, property));
  }, { needs: neededTo("write") }),
};
