// Resources that hold Perl, and numbered lists of them.

import type { Package, Terminal } from "dxvt";
import type { Target } from "./finder.ts";
import { Pattern } from "./perl/pattern.ts";
import { PerlError } from "./perl/scanner.ts";

/** A resource that is set. */
export interface Resource {
  /** Its full name, for messages. */
  name: string;
  /** The number at the end of its name. */
  index: number;
  value: string;
}

/** A wildcard such as `URxvt.matcher.pattern.?` sets every number there is. */
const MAX_NUMBERED = 100;

/** The resources `prefix`0, `prefix`1 … up to the first gap. The list may also start at 1. */
export function numberedResources(term: Terminal, prefix: string): Resource[] {
  const resources: Resource[] = [];
  for (let index = 0; index < MAX_NUMBERED; index++) {
    const name = prefix + index;
    const value = term.xResource(name);
    if (value !== undefined) resources.push({ name, index, value });
    else if (index > 0) break;
  }
  return resources;
}

/** Gives what `compile` makes of a resource, or warns that it cannot be translated. */
export function translate<T>(
  dxvt: Package,
  { name, value }: Resource,
  compile: (source: string) => T,
): T | undefined {
  try {
    return compile(value);
  } catch (error) {
    if (!(error instanceof PerlError)) throw error;
    dxvt.warn(`${name} is ignored: ${error.message}`);
    return undefined;
  }
}

/** A pattern to look for, which warns under `name`, and only once, if it is too slow. */
export function namedTarget(dxvt: Package, name: string, pattern: Pattern): Target {
  let warned = false;
  const tooSlow = (error: Error) => {
    if (!warned) dxvt.warn(`${name}: ${error.message}`);
    warned = true;
  };
  return { pattern, tooSlow };
}

/** The pattern in a resource, unless it cannot be translated. */
export function resourceTarget(dxvt: Package, resource: Resource): Target | undefined {
  return translate(
    dxvt,
    resource,
    (source) => namedTarget(dxvt, resource.name, new Pattern(source)),
  );
}
