// Resources that have had more than one name.

import type { Terminal } from "dxvt";

/** The first of `names` that is set, or else the first of all. */
export function firstSet(term: Terminal, ...names: string[]): string {
  return names.find((name) => term.xResource(name)) ?? names[0];
}
