import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  createHome,
  run,
  runDxvt,
  sharedDisplay,
  spawnDxvt,
  until,
  untilEqual,
} from "../../support/mod.ts";

const built = Deno.env.has("DXVT");

/** All that is below a folder, but for the builds' own files. */
async function listing(folder, ...tests) {
  const argv = ["find", ".", "-mindepth", "1", "-name", "build-*", "-prune", "-o", ...tests];
  return (await run([...argv, "-printf", "%P\\n"], { cwd: folder })).split("\n").sort().slice(1);
}

function builds(prefix) {
  const names = Array.from(Deno.readDirSync(`${prefix}/lib/dxvt`), ({ name }) => name);
  return names.filter((name) => name.startsWith("build-"));
}

async function succeed(args, options) {
  const { status, stdout, stderr } = await runDxvt(args, options);
  assert.deepEqual([status, stderr], [0, ""]);
  return stdout;
}

describe("dxvt install", { skip: !built }, () => {
  it("fills ~/.local, and uninstall removes just that", async () => {
    using home = createHome({ ".local/share/applications/other.desktop": "" });
    const prefix = `${home.path}/.local`;
    Deno.mkdirSync(`${prefix}/share/man`);
    const before = await listing(prefix);
    const wrapper = ["sh", "-c", 'umask 077; exec "$@"', "sh"];
    assert.match(
      await succeed(["install", "--urxvt-links"], { home, wrapper }),
      /not on your PATH/,
    );
    assert.deepEqual(await listing(prefix, "!", "-type", "d"), [
      ...["bin/dxvt", "bin/urxvt", "bin/urxvtc", "bin/urxvtd", "lib/dxvt/installed.json"],
      ...["share/applications/dxvt.desktop", "share/applications/other.desktop"],
      ...["share/bash-completion/completions/dxvt", "share/fish/vendor_completions.d/dxvt.fish"],
      ...["share/icons/hicolor/scalable/apps/dxvt.svg", "share/man/man1/dxvt.1"],
      "share/zsh/site-functions/_dxvt",
    ]);
    assert.equal(await run(["find", `${prefix}/bin`, `${prefix}/lib`, "!", "-perm", "-o=r"]), "");

    const env = { XDG_CACHE_HOME: `${home.path}/own-cache` };
    const client = await runDxvt([], { home, env, executable: `${prefix}/bin/urxvtc` });
    assert.match(client.stderr, /no daemon answers/);
    assert.deepEqual(await listing(env.XDG_CACHE_HOME), ["dxvt"]);

    Deno.removeSync(`${prefix}/bin/urxvt`);
    home.write(".local/bin/urxvt", "the real one");
    await succeed(["uninstall"], { home });
    assert.deepEqual(await listing(prefix), ["bin", "bin/urxvt", ...before]);
  });

  it("upgrades under a running daemon, in a prefix with an awkward name", async () => {
    using home = createHome({
      ".config/dxvt/ext/hello.ts": 'export default () => console.warn("started");',
    });
    const prefix = `${home.path}/it's "$5" 100% #é`;
    const env = { XDG_CACHE_HOME: `${home.path}/own-cache` };
    const installed = { home, env, executable: `${prefix}/bin/dxvt` };
    await succeed(["install", "--prefix", prefix], { home });
    await run(["desktop-file-validate", `${prefix}/share/applications/dxvt.desktop`]);
    // A changed copy installs itself as another build.
    const change = () =>
      Deno.writeTextFileSync(`${prefix}/lib/dxvt/${builds(prefix)[0]}/more.js`, home.path);
    change();
    await succeed(["install", "--prefix", prefix], installed);
    await succeed(["ext", "grant", "hello"], installed);
    await succeed(["daemon", "-q", "-f"], installed);
    const [running] = builds(prefix).filter((name) =>
      Deno.readTextFileSync(installed.executable).includes(name)
    );
    Deno.utimeSync(`${prefix}/lib/dxvt/${running}`, 0, 0);

    await succeed(["install", "--prefix", prefix], { home });
    assert.equal(builds(prefix).length, 2);
    const args = ["client", "-pe", "hello,digital-clock", "-e", "sleep", "1000"];
    const client = spawnDxvt(args, { ...installed, display: await sharedDisplay() });
    await until(() => client.stderr.includes("started"), () => `${client}`);
    assert.equal(client.stderr, "dxvt: hello: started\n");

    await succeed(["client", "-k"], installed);
    await untilEqual(async () => {
      await succeed(["--version"], installed);
      return builds(prefix).includes(running);
    }, false);
    await succeed(["uninstall"], installed);
    assert.deepEqual(await listing(prefix), []);
  });

  it("changes nothing where another urxvt is in the way", async () => {
    using home = createHome({ ".local/bin/urxvtd": "the real one" });
    const { status, stderr } = await runDxvt(["install", "--urxvt-links"], { home });
    assert.equal(status, 1);
    assert.match(stderr, /bin\/urxvtd is another program/);
    assert.deepEqual(await listing(`${home.path}/.local`), ["bin", "bin/urxvtd"]);
  });

  it("says what is wrong with a command line or a prefix", async () => {
    for (
      const [args, status, message] of [
        [["install", "/opt"], 2, /usage: dxvt install/],
        [["install", "--prefix="], 2, /--prefix needs a folder/],
        [["install", "--prefix", "/dev/null/x"], 1, /cannot install in \/dev\/null\/x: Not a dir/],
        [["uninstall", "--urxvt-links"], 2, /usage: dxvt uninstall/],
        [["uninstall"], 1, /has put nothing in .*\.local/],
      ]
    ) {
      const result = await runDxvt(args);
      assert.match(result.stderr, message);
      assert.equal(result.status, status);
    }
  });
});
