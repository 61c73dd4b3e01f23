// The test file's side. It runs in a sandbox with no scope, as the default export of a module.

import type { Test, TestSetup, TestTerminal } from "dxvt";

/** What the terminal's side offers. */
interface Driver extends Omit<TestTerminal, "stored" | "until"> {
  stored(key: string): string | undefined;
  pause(ms: number): Promise<void>;
  begin(name: string, setup: string): Promise<void>;
  end(failure?: string): Promise<void>;
  finish(failure?: string): void;
}

/** Runs a file's tests in turn. It uses nothing from outside itself, since only its text is sent. */
export async function runTests(driver: Driver, define: (test: Test) => unknown): Promise<void> {
  const UNTIL_MS = 10_000;
  type Body = (term: TestTerminal) => unknown;
  const describe = (error: unknown): string =>
    !(error instanceof Error) ? Deno.inspect(error) : (error.stack ?? error.message).split("\n")
      .filter((line) => !/^\s+at /.test(line) || /file:.*test\.m?[jt]s:/.test(line)).join("\n");
  const extras: Pick<TestTerminal, "stored" | "until"> = {
    stored(key) {
      const json = driver.stored(key);
      return json === undefined ? undefined : JSON.parse(json);
    },
    async until(check) {
      for (const end = performance.now() + UNTIL_MS;; await driver.pause(20)) {
        try {
          if (await check() === false) throw new Error(`still false: ${check}`);
          return;
        } catch (error) {
          if (performance.now() > end) throw error;
        }
      }
    },
  };
  const term = new Proxy(driver, {
    get: (_, name) => Reflect.get(extras, name) ?? Reflect.get(driver, name)?.bind(driver),
  }) as unknown as TestTerminal;

  const tests: [name: string, setup: TestSetup, body: Body][] = [];
  try {
    if (typeof define !== "function") throw new TypeError("it must export a default function");
    await define((name: string, second: TestSetup | Body, third?: Body): void => {
      tests.push(third ? [name, second as TestSetup, third] : [name, {}, second as Body]);
    });
  } catch (error) {
    return driver.finish(describe(error));
  }
  for (const [name, setup, body] of tests) {
    const run = async (): Promise<void> => {
      await driver.begin(String(name), JSON.stringify(setup));
      await body(term);
    };
    await driver.end(await run().then(() => undefined, describe));
  }
  driver.finish(tests.length === 0 ? "it has no test" : undefined);
}
