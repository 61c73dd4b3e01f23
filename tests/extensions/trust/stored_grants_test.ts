// grants_version_1.json is as `dxvt ext grant` of release 0.1.0 wrote it. It must stay valid.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { runDxvt, startTerminal, until } from "../../support/mod.ts";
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

  it("outlast a change to a README, once a terminal has seen them hold", async () => {
    using home = storedHome();
    const { folder: before, ...others } = JSON.parse(home.read(GRANTS)).extensions;
    await using _term = await startTerminal({ home, args: ["-pe", "folder"] });
    await until(() => !home.read(GRANTS).includes(before.hash));
    const { folder: after, ...rest } = JSON.parse(home.read(GRANTS)).extensions;
    assert.deepEqual([rest, after.scopes], [others, before.scopes]);
    home.write(`${EXT}/folder/README.md`, "Other words.\n");
    assert.match((await runDxvt(["ext", "list"], { home })).stdout, /^folder +granted: read/m);
  });

  it("are kept whole when another is changed", async () => {
    using home = storedHome();
    const { lone: _, ...others } = JSON.parse(home.read(GRANTS)).extensions;
    assert.equal((await runDxvt(["ext", "revoke", "lone"], { home })).status, 0);
    assert.deepEqual(JSON.parse(home.read(GRANTS)).extensions, others);
  });
});
