// The objects that stand for overlays and popups.

import type { Overlay, Popup, PopupEntries } from "./types/mod.d.ts";
import type { Client } from "./client.ts";

/** Overlay number `id` of a terminal. */
export function createOverlay(client: Client, terminal: number, id: number): Overlay {
  const method = (name: string) => (...args: unknown[]): void =>
    void client.call(terminal, `overlay.${name}`, [id, ...args]);
  return {
    set: method("set"),
    hide: method("hide"),
    show: method("show"),
    destroy: method("destroy"),
    [Symbol.dispose]: method("destroy"),
  };
}

/** The way to add to menu number `id`. */
export function popupEntries(client: Client, terminal: number, id: number): PopupEntries {
  const add = (kind: string, ...args: unknown[]): void =>
    void client.call(terminal, `popup.add${kind}`, [id, ...args]);
  return {
    addTitle: (title) => add("Title", title),
    addSeparator: (character) => add("Separator", character),
    addButton: (text, chosen) => add("Button", text, client.register(chosen)),
    addToggle: (text, value, toggled) => add("Toggle", text, value, client.register(toggled)),
  };
}

/** Menu number `id`, for the extension that owns it. */
export function createPopup(client: Client, terminal: number, id: number): Popup {
  return {
    ...popupEntries(client, terminal, id),
    addFromHook: (hook) => void client.call(terminal, "popup.addFromHook", [id, hook]),
    show: () => void client.call(terminal, "popup.show", [id]),
  };
}
