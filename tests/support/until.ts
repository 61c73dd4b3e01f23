// Waiting on a condition, which is the only way a test waits.

import assert from "node:assert/strict";

/** Generous, because it is only ever reached by a failing test. */
export const PATIENCE_MS = Number(Deno.env.get("TEST_PATIENCE") ?? 30) * 1000;

/**
 * Polls until `condition` gives a truthy value, and returns that. A condition that throws has not
 * come true yet, so it may hold assertions; the last one to fail is what a time-out reports.
 */
export async function until<T>(
  condition: () => T | Promise<T>,
  what: string | (() => string) = () => String(condition),
): Promise<NonNullable<Exclude<T, false>>> {
  const deadline = performance.now() + PATIENCE_MS;
  for (let pause = 2;; pause = Math.min(pause * 1.5, 150)) {
    let failure = "";
    try {
      const value = await condition();
      if (value) return value as NonNullable<Exclude<T, false>>;
    } catch (error) {
      failure = `\n${error instanceof Error ? error.message : error}`;
    }
    if (performance.now() > deadline) {
      throw new Error(
        `timed out waiting for ${typeof what === "string" ? what : what()}${failure}`,
      );
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

/** Polls until `read` gives a value deeply equal to `expected`. */
export async function untilEqual<T>(read: () => T | Promise<T>, expected: T): Promise<void> {
  await until(async () => {
    assert.deepEqual(await read(), expected);
    return true;
  }, String(read));
}
