// What has happened in a tab since the user last looked at it.

import type { Timeout } from "./settings.ts";

/** When a tab last printed and rang, in seconds. Either is unset if it has not. */
export interface Activity {
  outputAt?: number;
  bellAt?: number;
}

/** A hidden tab's mark at the time `now`, and when that changes if nothing more happens. */
export function markOf(
  { outputAt, bellAt }: Activity,
  timeouts: readonly Timeout[],
  now: number,
): { mark: string; until: number } {
  if (bellAt !== undefined) return { mark: "!", until: Infinity };
  if (outputAt === undefined) return { mark: "", until: Infinity };
  const passed = timeouts.findLastIndex(([seconds]) => outputAt + seconds <= now);
  return {
    mark: timeouts[passed]?.[1] ?? "*",
    until: outputAt + (timeouts[passed + 1]?.[0] ?? Infinity),
  };
}
