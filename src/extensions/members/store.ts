// What `dxvt.store` is made of. Values pass as JSON text.

import type { Attachment } from "../session/attachment.ts";
import { Store } from "../state/store.ts";
import { type Members, query } from "./entry.ts";

function storeOf({ term, session }: Attachment): Store {
  return new Store(term.env, session.name);
}

/** The members behind `Store`. */
export const STORE_MEMBERS: Members = {
  "store.keys": query("none", [], (at) => storeOf(at).keys()),
  "store.get": query("none", ["string"], (at, key) => storeOf(at).get(key)),
  "store.put": query("none", ["string", "string?"], (at, key, json) => storeOf(at).put(key, json)),
  "store.swap": query(
    "none",
    ["string", "string?", "string?"],
    (at, key, json, expected) => storeOf(at).put(key, json, (present) => present === expected),
  ),
};
