// Popup menus. An entry's callback runs in the extension that added it, and so with its scopes.

import type { Attachment } from "../../session/attachment.ts";
import { call, type Members } from "../entry.ts";
import { oneFor, type Session } from "../../session/session.ts";
import type { MenuEntry, MenuRequest } from "../../panels/popup_menu.ts";
import { checkArguments } from "../../api/arguments.ts";

const MAX_ENTRIES = 200;
const MAX_ENTRY_LENGTH = 200;

interface Entry extends MenuEntry {
  readonly session: Session;
  readonly callback?: number;
}

/** A menu that is being built or shown. */
export interface Menu extends MenuRequest {
  readonly owner: Session;
  readonly entries: Entry[];
}

/** The menus that an extension may add to, by its numbers for them. */
const menusOf = oneFor((_: Session) => new Map<number, Menu>());

/** Lets an extension add to a menu for as long as `use` runs. */
export function lendMenu({ session }: Attachment, menu: Menu, use: (id: number) => boolean) {
  const id = session.newId();
  menusOf(session).set(id, menu);
  try {
    return use(id);
  } finally {
    menusOf(session).delete(id);
  }
}

function menuOf({ session }: Attachment, id: number, mustOwn = false): Menu {
  const menu = menusOf(session).get(id);
  if (menu && (!mustOwn || menu.owner === session)) return menu;
  throw new Error("the popup can no longer be changed");
}

function create(at: Attachment, event: unknown): number {
  const { session } = at;
  const given = ["xRoot", "yRoot"].map((field) => Object(event)[field]);
  const [xRoot, yRoot] = checkArguments("popup", ["int", "int"], given) as number[];
  const id = session.newId();
  const menu: Menu = { owner: session, entries: [], xRoot, yRoot };
  at.release("menu shown");
  at.hold("menu", () => {
    menusOf(session).set(id, menu);
    return () => {
      menusOf(session).delete(id);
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
  const text = hook === "selectionPopup" ? at.term.clipboard.text.PRIMARY : undefined;
  for (const subscriber of at.term.hooks.subscribers(hook)) subscriber.deliver([menu, text]);
}

function show(at: Attachment, id: number): void {
  const menu = menuOf(at, id, true);
  menusOf(at.session).delete(id);
  const closed = (chosen?: MenuEntry): void => {
    // The callback may well start the next menu, so this one is over first.
    const [entry] = chosen ? menu.entries.splice(menu.entries.indexOf(chosen as Entry), 1) : [];
    at.release("menu shown");
    at.release("menu");
    if (entry?.callback === undefined) return;
    entry.session.callback(entry.callback, entry.kind === "toggle" ? [!entry.checked] : []);
  };
  at.hold("menu shown", () => {
    const released = new AbortController();
    import("../../panels/popup_menu.ts").then(({ showPopupMenu }) => {
      if (!released.signal.aborted) showPopupMenu(at.term, menu, closed, released.signal);
    });
    return () => released.abort();
  });
}

/** The members of `Popup`, and the one that makes it. */
export const POPUP_MEMBERS: Members = {
  popup: call("keys", ["data"], create, { gives: "popup" }),
  "popup.addTitle": call("keys", ["int", "string"], (at, id, text) => {
    add(at, id, { kind: "title", text });
  }),
  "popup.addSeparator": call("keys", ["int", "string?"], (at, id, text) => {
    add(at, id, { kind: "separator", text: text || "─" });
  }),
  "popup.addButton": call("keys", ["int", "string", "callback"], (at, id, text, callback) => {
    add(at, id, { kind: "button", text, callback });
  }),
  "popup.addToggle": call(
    "keys",
    ["int", "string", "boolean", "callback"],
    (at, id, text, checked, callback) => add(at, id, { kind: "toggle", text, checked, callback }),
  ),
  "popup.addFromHook": call("keys", ["int", "string"], addFromHook),
  "popup.show": call("keys", ["int"], show),
};
