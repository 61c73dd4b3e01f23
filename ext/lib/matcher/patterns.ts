// The patterns in `matcher`'s resources, which `url-select` reads too.

import type { Package, Terminal } from "dxvt";
import type { Target } from "../finder.ts";
import { numberedResources, resourceTarget } from "../resources.ts";
import { urlTarget } from "../urls.ts";

/** The patterns by number. That for URLs is number 0, unless the user has another there. */
export function readPatterns(term: Terminal, dxvt: Package, extension: string): [number, Target][] {
  const name = `${extension}.pattern`;
  const value = term.xResource(name);
  const unnumbered = value ? [{ name, index: 0, value }] : [];
  const targets = new Map<number, Target>([[0, urlTarget(dxvt)]]);
  for (const resource of [...unnumbered, ...numberedResources(term, `${name}.`)]) {
    const target = resourceTarget(dxvt, resource);
    if (target) targets.set(resource.index, target);
  }
  return [...targets];
}
