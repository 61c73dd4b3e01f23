// Lines that linger in resource files because urxvt does nothing with them. They must not come
// alive here, unless they were written for dxvt: under its own name, or as a flag.

import type { ResourceEntry } from "./resource_database.ts";

/** urxvt has dropped these names of `transparent`. */
const DROPPED = /^(inheritPixmap|ip)$/;

/** The originals of these extensions declare no resources, so urxvt loads them only from a list. */
const UNDECLARED = /^(clipboard|keyboard-select|url-select|resize-font)\./;

/** urxvt's manual says that a numbered resource loads its extension, but none does. */
const NUMBERED = /\.\d+$/;

function isForDxvt({ components }: ResourceEntry): boolean {
  return /^dxvt$/i.test(components[0]);
}

/** Whether the line `entry`, which sets `name`, is not read at all. */
export function isDropped(name: string, entry: ResourceEntry): boolean {
  return DROPPED.test(name) && !isForDxvt(entry);
}

/** Whether the line `entry`, which sets `name`, is no reason to load a bundled extension. */
export function loadsNothing(name: string, entry: ResourceEntry): boolean {
  if (isForDxvt(entry)) return false;
  return DROPPED.test(name) || UNDECLARED.test(name) ||
    NUMBERED.test(name) && entry.source !== "-xrm";
}
