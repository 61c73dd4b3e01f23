// What the extension system remembers of each terminal.

import type { Terminal } from "../../terminal/terminal.ts";

/** The terminals that have extensions, or that one opened. */
export const extended: WeakSet<Terminal> = new WeakSet();

/** The extensions that opened each terminal, and those that opened the terminals before it. */
export const openers: WeakMap<Terminal, readonly string[]> = new WeakMap();
