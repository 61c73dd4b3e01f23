// What the extension system remembers of each terminal.

import type { Terminal } from "../../terminal/terminal.ts";

/** The terminals that have extensions, or that one opened. */
export const extended: WeakSet<Terminal> = new WeakSet();

/** Resolves once those of a terminal's extensions that were slow to load have started. */
export const slowStarts: WeakMap<Terminal, Promise<unknown>> = new WeakMap();

/** Resolves once the extensions of a terminal that has closed are done with `destroy`. */
export const endings: WeakMap<Terminal, Promise<unknown>> = new WeakMap();

/** Has the entry of `term` in one of those wait for `work` too. */
export function alsoAwait(of: typeof endings, term: Terminal, work: Promise<unknown>): void {
  of.set(term, Promise.all([of.get(term), work]));
}

/** The extensions that opened each terminal, and those that opened the terminals before it. */
export const openers: WeakMap<Terminal, readonly string[]> = new WeakMap();
