// Evaluates expressions in a sandboxed extension.

import assert from "node:assert/strict";
import type { TerminalOptions } from "../support/mod.ts";
import { extension, heard, startWith } from "./probe.ts";

/** Checks what each expression comes to: its value, or its error's name and message, by pattern. */
export async function expectValues(
  scopes: string[],
  cases: [expression: string, expected: unknown][],
  options: TerminalOptions = {},
): Promise<void> {
  const steps = cases.map(([code]) =>
    `say(await (async () => ${code})().catch((e) => e.name + ": " + e.message) ?? "done");`
  );
  const body = `const text = (bytes) => new TextDecoder().decode(bytes);
    term.on("start", () => void (async () => { ${steps.join("\n")} })());`;
  await using run = await startWith({ a: extension(scopes, body) }, options);
  const values = await heard(run.term, cases.length);
  const got = cases.map(([code, expected], i) => {
    const matches = expected instanceof RegExp && expected.test(values[i]);
    return [code, matches ? expected : values[i]];
  });
  assert.deepEqual(got, cases);
}
