// Dispatches an extension's actions by name.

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
