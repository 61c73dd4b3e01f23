// The self-unpacking executable's cache, in the hands of a cleaner.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, runDxvt, sharedDisplay, spawnDxvt, until } from "../support/mod.ts";

const built = Deno.env.get("DXVT");
const unpacks = built && Deno.readFileSync(built)[0] === "#".charCodeAt(0);

describe("the cache", { skip: !unpacks }, () => {
  it("is repaired by a start, and by a daemon whose executable is gone as well", async () => {
    using home = createHome({
      ".config/dxvt/ext/hello.ts": 'export default () => console.warn("started");',
    });
    const cache = `${home.path}/own-cache/dxvt`;
    const executable = `${home.path}/dxvt`;
    Deno.copyFileSync(built, executable);
    const own = { home, executable, env: { XDG_CACHE_HOME: `${home.path}/own-cache` } };
    await runDxvt(["ext", "grant", "hello"], own);

    const names = (folder) => Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
    const app = `${cache}/${names(cache)[0]}`;
    const files = names(app);
    Deno.removeSync(`${app}/${files.find((name) => name.startsWith("daemon-"))}`);
    assert.equal((await runDxvt(["daemon", "-q", "-f"], own)).stderr, "");
    assert.deepEqual(names(app), files);

    Deno.removeSync(executable);
    Deno.removeSync(`${home.path}/own-cache`, { recursive: true });
    const args = ["client", "-pe", "hello,digital-clock", "-e", "sleep", "1000"];
    const client = spawnDxvt(args, { home, display: await sharedDisplay() });
    await until(() => client.stderr.includes("started"), () => `${client}`);
    assert.equal(client.stderr, "dxvt: hello: started\n");
    // The folder of compiled code is for the next start to make.
    assert.deepEqual(names(app), files.filter((name) => name !== "deno"));
  });
});
