// Binds an extension's actions to keys, and dispatches them by name.

import type { Package, Terminal } from "dxvt";

/** Runs `actions[NAME]` for a key bound to this extension's NAME, and warns of any other name. */
export function onActions(
  term: Terminal,
  dxvt: Package,
  actions: Record<string, () => unknown>,
): void {
  term.on("action", (action) => {
    if (Object.hasOwn(actions, action)) actions[action]();
    else {
      const known = Object.keys(actions).filter(Boolean).join(", ");
      dxvt.warn(`there is no action "${action}"; there are ${known}`);
    }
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
