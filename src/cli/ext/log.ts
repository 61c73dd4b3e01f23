// `dxvt ext log`.

import { loggedNames, readEntries } from "../../extensions/state/journal.ts";
import type { Context } from "./context.ts";

/** Prints the errors and the output that one extension has left, or all, oldest first. */
export function showLog({ env, catalog, print }: Context, only?: string): void {
  const entries = (only === undefined ? loggedNames(env) : [only])
    .flatMap((name) => readEntries(env, name).map((entry) => ({ name, ...entry })))
    .sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
  if (entries.length === 0) {
    return print(
      `${
        only === undefined
          ? "No extension has said anything"
          : `${catalog.find(only).name} has said nothing`
      }.`,
    );
  }
  for (const { name, time, text } of entries) {
    // The Swedish way is that of ISO 8601, in the local time.
    print(`${new Date(time).toLocaleString("sv")} ${name}: ${text.replaceAll("\n", "\n  ")}`);
  }
}
