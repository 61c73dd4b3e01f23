// What has happened in a tab since the user last looked at it.

import type { Package, Terminal } from "dxvt";
import type { Timeout } from "./settings.ts";

/** When a tab last printed and rang, in seconds. Either is unset if it has not. */
export interface Activity {
  outputAt?: number;
  bellAt?: number;
}

/** Output and bells are noted at once, and then at most this often, however fast it comes. */
export const ACTIVITY_SECONDS = 0.25;

/**
 * Calls `seen` when `tab` has had output, until the result is disposed of. A change in the row that
 * `ignored` gives, counted from 1 or from the bottom, is not output; 0 stands for no row.
 */
export function watchOutput(
  tab: Terminal,
  dxvt: Package,
  ignored: () => number,
  seen: () => void,
): Disposable {
  const otherRows = (): string => {
    const skipped = ignored() > 0 ? ignored() - 1 : tab.nrow + ignored();
    return Array.from({ length: tab.nrow }, (_, row) => row === skipped ? "" : tab.rowText(row))
      .join("\n");
  };
  let before = ignored() ? otherRows() : "";
  let comparing = false;
  const timer = dxvt.timer().stop().cb(() => {
    comparing = false;
    const now = otherRows();
    if (now !== before) seen();
    before = now;
  });
  const guard = tab.on("ttyActivity", () => {
    if (!ignored()) seen();
    else if (!comparing) timer.after(ACTIVITY_SECONDS);
    comparing = ignored() !== 0;
  });
  return {
    [Symbol.dispose](): void {
      timer.stop();
      guard[Symbol.dispose]();
    },
  };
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
