// Finds the handler of a sequence. The tables hold no terminal's state, and are made on first use.

import { FAMILIES } from "../handlers/mod.ts";
import type { Handler } from "./handler.ts";

/** Most sequences have no marker or intermediate, and are found by their final byte alone. */
class Table<Kind> {
  readonly #plain: (Handler | undefined)[] = new Array(0x80).fill(undefined);
  readonly #others = new Map<number, Handler>();

  add(key: number, handler: Handler): void {
    if (key < 0x80) this.#plain[key] = handler;
    else this.#others.set(key, handler);
  }

  /** `key` is an OSC's number, or else the sequence's fixed bytes, the final one lowest. */
  find(key: number): Handler & { kind: Kind } | undefined {
    return (key < 0x80 ? this.#plain[key] : this.#others.get(key)) as Handler & { kind: Kind };
  }
}

/** A table for each kind of sequence. */
export type Tables = { readonly [Kind in Handler["kind"]]: Table<Kind> };

/** The number by which a handler is found. */
export function keyOf({ kind, syntax }: Handler): number {
  if (kind === "OSC") return parseInt(syntax);
  if (kind === "C0") return syntax.charCodeAt(1) & 0x1f;
  let key = 0;
  for (const part of syntax.split(" ")) {
    if (part === "SP") key = key << 8 | 0x20;
    else if (part.length === 1) key = key << 8 | part.charCodeAt(0);
  }
  return key;
}

let tables: Tables | undefined;

/** The tables of every handler. */
export function dispatchTables(): Tables {
  if (tables) return tables;
  tables = {
    C0: new Table(),
    ESC: new Table(),
    SCS: new Table(),
    VT52: new Table(),
    CSI: new Table(),
    OSC: new Table(),
    DCS: new Table(),
    APC: new Table(),
  };
  for (const family of Object.values(FAMILIES)) {
    for (const handler of family()) tables[handler.kind].add(keyOf(handler), handler);
  }
  return tables;
}
