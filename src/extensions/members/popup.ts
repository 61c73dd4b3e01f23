// Popup menus. An entry's callback runs in the extension that added it, and so with its scopes.

import type { Attachment } from "../attachment.ts";
import { call, type Members } from "../member.ts";
import type { MenuEntry } from "../port.ts";
import type { Session } from "../session.ts";

const MAX_ENTRIES = 200;
const MAX_ENTRY_LENGTH = 200;

interface Entry extends MenuEntry {
  readonly session: Session;
  readonly callback?: number;
}

/** A menu that is being built or shown. */
export interface Menu {
  readonly owner: Session;
  readonly entries: Entry[];
  readonly xRoot: number;
  readonly yRoot: number;
  readonly time: number;
}

/** Lets an extension add to a menu for as long as `use` runs. */
export function lendMenu({ session }: Attachment, menu: Menu, use: (id: number) => boolean) {
  const id = session.newId();
  session.menus.set(id, menu);
  try {
    return use(id);
  } finally {
    session.menus.delete(id);
  }
}

function menuOf({ session }: Attachment, id: number, mustOwn = false): Menu {
  const menu = session.menus.get(id);
  if (menu && (!mustOwn || menu.owner === session)) return menu;
  throw new Error("the popup can no longer be changed");
}

function create(at: Attachment, xRoot: number, yRoot: number, time: number): number {
  const { session } = at;
  const id = session.newId();
  const menu: Menu = { owner: session, entries: [], xRoot, yRoot, time };
  at.release("menu shown");
  at.hold("menu", () => {
    session.menus.set(id, menu);
    return () => {
      session.menus.delete(id);
      for (const { session, callback } of menu.entries.splice(0)) {
        if (callback !== undefined) session.send(["release", [callback]]);
      }
    };
  });
  return id;
}

function add(at: Attachment, id: number, entry: Omit<Entry, "session">): void {
  const { entries } = menuOf(at, id);
  if (entries.length >= MAX_ENTRIES) throw new RangeError(`a popup has ${MAX_ENTRIES} entries`);
  entries.push({ ...entry, text: entry.text.slice(0, MAX_ENTRY_LENGTH), session: at.session });
}

function addFromHook(at: Attachment, id: number, hook: string): void {
  if (hook !== "optionPopup" && hook !== "selectionPopup") {
    throw new TypeError('addFromHook: the hook is "optionPopup" or "selectionPopup"');
  }
  const menu = menuOf(at, id, true);
  const text = hook === "selectionPopup" ? at.port.selection.text(false) : undefined;
  for (const subscriber of at.port.hooks.subscribers(hook)) subscriber.deliver([menu, text]);
}

function show(at: Attachment, id: number): void {
  const menu = menuOf(at, id, true);
  at.session.menus.delete(id);
  at.hold("menu shown", () =>
    at.port.showMenu(menu, (chosen) => {
      // The callback may well start the next menu, so this one is over first.
      const [entry] = chosen ? menu.entries.splice(menu.entries.indexOf(chosen as Entry), 1) : [];
      at.release("menu shown");
      at.release("menu");
      if (entry?.callback === undefined) return;
      entry.session.callback(entry.callback, entry.kind === "toggle" ? [!entry.checked] : []);
    }));
}

/** The members of `Popup`, and the one that makes it. */
export const POPUP_MEMBERS: Members = {
  popup: call("keys", ["int", "int", "int"], create),
  "popup.addTitle": call(
    "keys",
    ["int", "string"],
    (at, id: number, text: string) => add(at, id, { kind: "title", text }),
  ),
  "popup.addSeparator": call(
    "keys",
    ["int", "string?"],
    (at, id: number, text?: string) => add(at, id, { kind: "separator", text: text || "─" }),
  ),
  "popup.addButton": call(
    "keys",
    ["int", "string", "callback"],
    (at, id: number, text: string, callback: number) =>
      add(at, id, { kind: "button", text, callback }),
  ),
  "popup.addToggle": call(
    "keys",
    ["int", "string", "boolean", "callback"],
    (at, id: number, text: string, checked: boolean, callback: number) =>
      add(at, id, { kind: "toggle", text, checked, callback }),
  ),
  "popup.addFromHook": call("keys", ["int", "string"], addFromHook),
  "popup.show": call("keys", ["int"], show),
};
