// The `dxvt` module: all that an extension can see. It holds types only, so import it with
// `import type`. Each member's `@scope` names what must be granted for it to work.

import type { Package } from "./package.d.ts";
import type { Terminal } from "./terminal.d.ts";

export type * from "./events.d.ts";
export type * from "./hooks.d.ts";
export type * from "./image.d.ts";
export type * from "./input.d.ts";
export type * from "./package.d.ts";
export type * from "./screen.d.ts";
export type * from "./selection.d.ts";
export type * from "./store.d.ts";
export type * from "./terminal.d.ts";
export type * from "./testing.d.ts";
export type * from "./watchers.d.ts";
export type * from "./widgets.d.ts";
export type * from "./windows.d.ts";

/** An extension's default export. It runs once for each terminal, before the `init` hook. */
export type Extension = (term: Terminal, dxvt: Package) => void | Promise<void>;
