// Runs a test of a bundled extension twice: as it is shipped, and as a user's copy in the sandbox.

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { it } from "node:test";
import {
  createHome,
  descendants,
  PROJECT_ROOT,
  runDxvt,
  startTerminal,
  type TerminalOptions,
  type TestTerminal,
} from "../support/mod.ts";

type Start = (options?: TerminalOptions) => Promise<TestTerminal>;

/** `start` is `startTerminal`; the test enables the extension `name` as a user would. */
export function itBothWays(name: string, title: string, test: (start: Start) => Promise<void>) {
  it(title, () => test(startTerminal));
  it(`${title}, in the sandbox`, async () => {
    using home = createHome();
    const folder = `${home.path}/.config/dxvt/ext/${name}`;
    cpSync(`${PROJECT_ROOT}/ext/lib`, `${folder}/lib`, { recursive: true });
    cpSync(`${PROJECT_ROOT}/ext/${name}.ts`, `${folder}/mod.ts`);
    const grant = await runDxvt(["ext", "grant", name], { home });
    assert.equal(grant.status, 0, grant.stderr);
    await test(async (options) => {
      const term = await startTerminal({ ...options, home });
      const shell = [term.child.pid, ...descendants(term.child.pid)];
      const others = descendants(term.process.pid).filter((pid) => !shell.includes(pid));
      assert.notDeepEqual(others, [], `no sandbox was started by ${term.process}`);
      return term;
    });
  });
}
