// What the members that talk to the X server share: whose window is whose, and how to ask.

import { Struct } from "../../../../ffi/memory.ts";
import type { Terminal } from "../../../terminal/terminal.ts";
import { inTurn, xEvent } from "../../../terminal/window/x_events.ts";
import { isPanelWindow } from "../../panels/panel_windows.ts";
import type { Attachment, Release } from "../../session/attachment.ts";
import { oneFor } from "../../session/session.ts";
import { NotCapable } from "../../trust/scopes.ts";

/** The other windows whose events go to a terminal's hooks, and how many want that of each. */
const relaysOf = oneFor((_: Terminal) => new Map<number, { users: number; relay: Disposable }>());

function isOwn({ window: { parent, vt } }: Terminal, window: number): boolean {
  return window === parent || window === vt;
}

/** Whether a window belongs to a terminal that the extension has. */
export function ownsWindow({ session }: Attachment, window: number): boolean {
  return session.attachments.values().some(({ term }) =>
    term.display.name === session.home.term.display.name && isOwn(term, window)
  );
}

/** The scope that acting on these windows needs. */
export function neededFor(at: Attachment, ...windows: number[]): string[] {
  if (windows.some((window) => isPanelWindow(at.term.display, window))) {
    throw new NotCapable("no scope covers the window of a grant request");
  }
  return [windows.every((window) => ownsWindow(at, window)) ? "window" : "x11"];
}

/** Makes requests that may fail. Those on a window that does not exist do nothing. */
export function ask<Result>(
  { term: { display } }: Attachment,
  requests: (display: Deno.PointerObject) => Result,
): Result | undefined {
  if (display.lost) return undefined;
  display.host.wake();
  return display.quietly(() => requests(display.pointer));
}

/** Reads and frees an array that Xlib makes, whose items are as wide as a pointer. */
export function askForList<Item>(
  at: Attachment,
  make: (display: Deno.PointerObject, count: Uint8Array<ArrayBuffer>) => Deno.PointerValue,
  read: (list: Struct, offset: number) => Item,
  free: (list: Deno.PointerValue) => unknown,
): Item[] {
  const count = new Struct(4);
  const pointer = ask(at, (x) => make(x, count.bytes));
  if (!pointer) return [];
  const list = Struct.at(pointer, count.int(0) * 8);
  const items = Array.from({ length: count.int(0) }, (_, i) => read(list, i * 8));
  free(pointer);
  return items;
}

/** Passes a window's events to the hooks. The terminal does that itself for its own. */
export function relayEvents({ term }: Attachment, window: number): Release {
  if (isOwn(term, window)) return () => {};
  const hook = window === term.display.root ? "rootEvent" : "xEvent";
  const emit = (_: number, event: Struct) => term.hooks.emit(hook, xEvent(event, term.window));
  const shared = relaysOf(term).getOrInsertComputed(window, () => ({
    users: 0,
    relay: term.display.subscribe(window, 0, inTurn(term.loop, emit)),
  }));
  shared.users++;
  return () => {
    if (--shared.users > 0) return;
    shared.relay[Symbol.dispose]();
    relaysOf(term).delete(window);
  };
}
