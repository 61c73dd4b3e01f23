// Reads the actions of the tab extensions.

/** What an action asks for. */
export type Command =
  | { kind: "new"; side?: "before" | "after"; args?: string }
  | { kind: "step" | "move"; by: 1 | -1; wrap: boolean }
  /** Counted from 0, or from the end if negative. */
  | { kind: "goto"; index: number }
  | { kind: "rename" | "kill" };

/** Undefined for an action that there is not. */
export function parseCommand(action: string): Command | undefined {
  const [opens, side, args] = /^new_tab(?:_(before|after)_this)?(?::(.*))?$/s.exec(action) ?? [];
  if (opens) return { kind: "new", side: side as "before" | "after" | undefined, args };
  const [, name, nowrap] =
    /^(next_tab|prev_tab|move_tab_left|move_tab_right)(:nowrap)?$/.exec(action) ?? [];
  if (name) {
    const by = /next|right/.test(name) ? 1 : -1;
    return { kind: name.startsWith("move") ? "move" : "step", by, wrap: !nowrap };
  }
  const number = Number(/^goto_tab[_:](-?[1-9]\d*)$/.exec(action)?.[1]);
  if (number) return { kind: "goto", index: number > 0 ? number - 1 : number };
  if (action === "rename_tab") return { kind: "rename" };
  return action === "kill_tab" ? { kind: "kill" } : undefined;
}
