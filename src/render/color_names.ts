// Asks Xlib and the server what a colour name means, as seldom as possible: each is a round trip.

import { cString, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import { XColor } from "../../ffi/xlib_structs.ts";
import type { Connection } from "./connection.ts";

/** More than the server has names, and than any colour scheme asks for in a second. */
const MAX_NAMES = 1024;

/** Red, green and blue, from 0 to 255. */
type Channels = readonly number[];

interface Answers {
  readonly byName: Map<string, Channels | undefined>;
  /** When `byName` was last emptied. */
  since: number;
}

const answers = new WeakMap<Connection, Answers>();

/**
 * The colour that X knows by `name`. If `rationed`, new names count as unknown while they come at
 * over {@link MAX_NAMES} a second, so that a program cannot stall the terminal with them.
 */
export function lookUpColor(
  connection: Connection,
  name: string,
  rationed: boolean,
): Channels | undefined {
  let known = answers.get(connection);
  if (!known) answers.set(connection, known = { byName: new Map(), since: performance.now() });
  if (known.byName.has(name)) return known.byName.get(name);
  if (known.byName.size >= MAX_NAMES) {
    if (rationed && performance.now() - known.since < 1000) return undefined;
    known.byName.clear();
    known.since = performance.now();
  }
  const channels = askServer(connection, name);
  known.byName.set(name, channels);
  return channels;
}

function askServer({ pointer, screen, lost }: Connection, name: string): Channels | undefined {
  const color = new Struct(XColor.sizeof);
  const colormap = xlib.XDefaultColormap(pointer, screen);
  if (lost || !xlib.XParseColor(pointer, colormap, cString(name), color.bytes)) return undefined;
  return [XColor.red, XColor.green, XColor.blue].map((field) => color.ushort(field) >> 8);
}
