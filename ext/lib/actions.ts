// Binds an extension's actions to keys, and dispatches them by name.

import type { Package, Terminal } from "dxvt";

/**
 * Warns of each of the user's keys that is bound to an action that the extension lacks. `names`
 * are those that it goes by.
 */
export function checkBindings(
  term: Terminal,
  dxvt: Package,
  names: readonly string[],
  exists: (action: string) => boolean,
): void {
  for (const { key, action: text } of term.keyBindings()) {
    const [, name, action = ""] = /^(?:perl:|(?=[\w.-]+:))([\w.-]+)(?::(.*))?$/s.exec(text) ?? [];
    if (names.includes(name) && !exists(action)) {
      dxvt.warn(`keysym.${key}: ${noAction(dxvt, action)}`);
    }
  }
}

/** What to say of an action that there is not. */
export function noAction(dxvt: Package, action: string): string {
  return `there is no action "${action}"; see dxvt ext info ${dxvt.name}`;
}

/** Runs `actions[NAME]` for a key bound to this extension's NAME, and warns of any other name. */
export function onActions(
  term: Terminal,
  dxvt: Package,
  actions: Record<string, () => unknown>,
): void {
  checkBindings(term, dxvt, [dxvt.name], (action) => Object.hasOwn(actions, action));
  term.on("action", (action) => {
    if (Object.hasOwn(actions, action)) actions[action]();
    else dxvt.warn(noAction(dxvt, action));
    return true;
  });
}

/** Binds this extension's `action` to the key that `resource` names, or else to `usual`. */
export function bindResourceKey(
  term: Terminal,
  dxvt: Package,
  resource: string,
  action: string,
  usual?: string,
): void {
  const key = term.xResource(resource) ?? usual;
  if (!key || key === "disabled" || term.bindAction(key, `%:${action}`)) return;
  dxvt.warn(`${resource.replace("%", dxvt.name)} is ignored: "${key}" is not a key such as M-s`);
}
