// `dxvt.store`.

import type { Store } from "./types/mod.d.ts";

function parse<Value>(json: unknown): Value | undefined {
  return json === undefined ? undefined : JSON.parse(json as string);
}

function jsonOf(value: unknown): string | undefined {
  return JSON.stringify(value, (_, part) => {
    // These would be stored as {} or as nothing, without a word.
    if (typeof part === "function" || [Map, Set, Promise].some((kind) => part instanceof kind)) {
      throw new TypeError(`a store holds JSON values, and no ${part.constructor.name}`);
    }
    return part;
  });
}

/** Makes one extension's. */
export function createStore(call: (member: string, ...args: unknown[]) => unknown): Store {
  return {
    keys: () => call("store.keys") as string[],
    get: (key) => parse(call("store.get", key)),
    set: (key, value) => void call("store.put", key, jsonOf(value)),
    delete: (key) => void call("store.put", key),
    update(key, change) {
      for (;;) {
        const present = call("store.get", key);
        const value = change(parse(present));
        if (call("store.swap", key, jsonOf(value), present)) return value;
      }
    },
  };
}
