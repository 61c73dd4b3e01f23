// Seeded property tests. `deno task fuzz` runs every test file that imports this one, for longer.

import fc from "fast-check";

export { fc };

const DEFAULT_SEED = 1;

/**
 * Checks a fast-check property `runs` times from a fixed seed. FUZZ_RUNS multiplies the runs,
 * FUZZ_SEED replaces the seed. Await the result when the property is asynchronous.
 */
export function check<T>(property: fc.IRawProperty<T>, runs = 100): Promise<void> | void {
  return fc.assert(property, {
    numRuns: Math.ceil(runs * Number(Deno.env.get("FUZZ_RUNS") ?? 1)),
    seed: Number(Deno.env.get("FUZZ_SEED") ?? DEFAULT_SEED),
  });
}
