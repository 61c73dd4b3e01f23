// grants_version_1.json is as `dxvt ext grant` of release 0.1.0 wrote it. It must stay valid.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { runDxvt, startTerminal } from "../../support/mod.ts";
import { EXT, heard } from "../probe.ts";
import { homeWithExtensions } from "./stored_grants.ts";

const GRANTS = ".config/dxvt/grants.json";
const STORED = Deno.readTextFileSync(new URL("grants_version_1.json", import.meta.url));
const NAMES = Object.keys(JSON.parse(STORED).extensions);

function storedHome() {
  const home = homeWithExtensions();
  home.write(GRANTS, STORED.replaceAll("/home/user", home.path));
  home.write(`${EXT}/dev.ts`, `${home.read(`${EXT}/dev.ts`)}// edited since`);
  return home;
}

describe("grants stored in version 1", () => {
  it("start every extension, unasked", async () => {
    using home = storedHome();
    await using term = await startTerminal({ home, args: ["-pe", NAMES.join()] });
    await heard(term, NAMES.length);
    const lines = NAMES.map((name) => `dxvt: ${name}: said 1`);
    assert.deepEqual(term.stderr.trim().split("\n").sort(), lines.sort());
  });

  it("are kept whole when another is changed", async () => {
    using home = storedHome();
    const { lone: _, ...others } = JSON.parse(home.read(GRANTS)).extensions;
    assert.equal((await runDxvt(["ext", "revoke", "lone"], { home })).status, 0);
    assert.deepEqual(JSON.parse(home.read(GRANTS)).extensions, others);
  });
});
