// Sends the text that a listener will want along with its event, to spare it the round trips.

import type { Message } from "../api/protocol.ts";
import type { Prefetched } from "./wire.ts";

/** A line may wrap over the whole scrollback. Past this, rows are fetched when asked for. */
const MAX_ROWS = 400;

/** The answers for `message`. `invoke` calls a member with the extension's own scopes. */
export function prefetch(
  message: Message,
  invoke: (terminal: number, member: string, args: unknown[]) => unknown,
): Prefetched[] {
  const answers: Prefetched[] = [];
  if (message[0] !== "hook") return answers;
  const [, terminal, hook, args] = message;
  const fetch = (member: string, row: number): unknown => {
    const result = invoke(terminal, member, [row]);
    answers.push([member, row, result]);
    return result;
  };
  const fetchRows = (first: number, last: number): void => {
    for (let row = first; row <= last && answers.length < MAX_ROWS; row++) fetch("rowText", row);
  };
  try {
    if (hook === "lineUpdate") {
      fetch("ncol", 0);
      for (const row of args as number[]) fetchRows(...fetch("line", row) as [number, number]);
    } else if (hook === "scrollBack") {
      fetchRows(0, Math.min(args[0] as number, fetch("nrow", 0) as number) - 1);
    }
  } catch {
    // Calls are nested too deeply. The listener is told so if it asks.
  }
  return answers;
}
