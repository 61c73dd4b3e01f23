// Sends the text that a listener will want along with its event, to spare it the round trips.

import type { Link, Message, TextBlock } from "../api/protocol.ts";

/** Past this, rows are fetched when asked for. */
const MAX_ROWS = 400;

/** The rows for `message`. `invoke` calls a member with the extension's own scopes. */
export function prefetch(message: Message, invoke: Link): TextBlock[] {
  if (message[0] !== "hook") return [];
  const [, terminal, hook, args] = message;
  const block = (first: number, last: number): TextBlock[] => [
    invoke(terminal, "rows.text", [first, Math.min(last, first + MAX_ROWS - 1)]) as TextBlock,
  ];
  const numbers = args as number[];
  try {
    if (hook === "scrollBack") return block(0, numbers[0] - 1);
    if (hook !== "lineUpdate") return [];
    const [, last] = invoke(terminal, "line", numbers.slice(-1)) as number[];
    return block(numbers[0], last);
  } catch {
    // Calls are nested too deeply. The listener is told so if it asks.
    return [];
  }
}
