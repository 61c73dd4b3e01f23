import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { grantFor, judge, readGrants, updateGrants } from "../../../src/extensions/trust/grants.ts";
import { placesOf } from "../../../src/extensions/catalog/places.ts";
import { takeSnapshot } from "../../../src/extensions/trust/snapshot.ts";
import { createHome, type Home } from "../../support/home.ts";

const GRANTS = ".config/dxvt/grants.json";
const KEYS = "//:META:PERMISSION:keys why\n";
const placesIn = (home: Home) => placesOf({ HOME: home.path }, undefined, "/");

describe("a grants file that is damaged or newer", () => {
  const entry = (grant: unknown) => JSON.stringify({ version: 1, extensions: { a: grant } });
  const TEXTS = [
    "",
    "null",
    '{"version": 1, "extensions": []}',
    '{"version": 2, "extensions": {}}',
    entry(null),
    entry({ hash: "h", scopes: ["ffi"] }),
    entry({ hash: "h", scopes: [], dev: true }),
  ];
  for (const text of TEXTS) {
    it(`such as ${text || "an empty one"} grants nothing and is not overwritten`, async () => {
      using home = createHome({ [GRANTS]: text });
      assert.throws(
        () => readGrants(placesIn(home)),
        /is (damaged|in a newer format).*grants nothing/,
      );
      await assert.rejects(updateGrants(placesIn(home), () => {}));
      assert.equal(home.read(GRANTS), text);
    });
  }
});

describe("the grants file", () => {
  it("stays a link, and holds any name", async () => {
    using home = createHome({
      "dotfiles/g": '{"version":1,"extensions":{}}',
      ".config/dxvt/x": "",
    });
    Deno.symlinkSync(`${home.path}/dotfiles/g`, `${home.path}/${GRANTS}`);
    await updateGrants(placesIn(home), (all) => all.set("__proto__", { hash: "h", scopes: [] }));
    assert.match(home.read("dotfiles/g")!, /__proto__/);
    assert.deepEqual([...readGrants(placesIn(home)).keys()], ["__proto__"]);
  });
});

describe("a grants file that another tool made", () => {
  const grant = (home: Home) =>
    updateGrants(placesIn(home), (all) => all.set("a", { hash: "h", scopes: [] }));

  it("stays a link that leads nowhere yet", async () => {
    using home = createHome({ "dotfiles/x": "", ".config/dxvt/x": "" });
    Deno.symlinkSync("../../dotfiles/link", `${home.path}/${GRANTS}`);
    Deno.symlinkSync("g", `${home.path}/dotfiles/link`);
    await grant(home);
    assert.match(home.read("dotfiles/g")!, /"a"/);
    assert.ok(Deno.lstatSync(`${home.path}/${GRANTS}`).isSymlink);
  });

  it("stays a link into a folder that is missing, and says so", async () => {
    using home = createHome({ ".config/dxvt/x": "" });
    Deno.symlinkSync("../../unmounted/g", `${home.path}/${GRANTS}`);
    await assert.rejects(grant(home), /cannot write .*grants.json: No such file.*unmounted/);
    assert.ok(Deno.lstatSync(`${home.path}/${GRANTS}`).isSymlink);
  });

  it("may start with a byte order mark", async () => {
    const text = '\ufeff{"version":1,"extensions":{"b":{"hash":"h","scopes":[]}}}';
    using home = createHome({ [GRANTS]: text });
    await grant(home);
    assert.deepEqual([...readGrants(placesIn(home)).keys()], ["b", "a"]);
  });
});

describe("a grant", () => {
  it("lapses without stopping an edited extension that declares nothing", async () => {
    using home = createHome();
    const saved = (text: string) => takeSnapshot("a", home.write("a.ts", text));
    const grant = grantFor(await saved("1"), ["net=host"], false);
    const verdict = judge(await saved("2"), grant, "");
    assert.deepEqual(verdict, { obstacle: undefined, scopes: [], dev: false });
  });

  it("covers a folder of links, and nothing else of the folder that they lead to", async () => {
    using home = createHome({
      "dots/mod.ts": 'import "./util.ts";',
      "dots/util.ts": "",
      "dots/deep/words.txt": "",
      "dots/unlinked.ts": "",
      "secret": "",
      "a/.keep": "",
    });
    for (const name of ["mod.ts", "util.ts", "deep"]) {
      Deno.symlinkSync(`../dots/${name}`, `${home.path}/a/${name}`);
    }
    Deno.symlinkSync("../secret", `${home.path}/a/out.ts`);
    const { files } = await takeSnapshot("a", `${home.path}/a/mod.ts`);
    assert.deepEqual(files, ["mod.ts", "deep/words.txt", "util.ts"]);
  });

  it("is void once any file of the extension changes, but for hidden ones", async () => {
    using home = createHome({ "a/mod.ts": KEYS, "a/deep/data.txt": "1" });
    const snapshot = () => takeSnapshot("a", `${home.path}/a/mod.ts`);
    const grant = grantFor(await snapshot(), ["keys"], false);
    home.write("a/.git/index", "x");
    assert.equal(judge(await snapshot(), grant, "").obstacle, undefined);
    home.write("a/deep/data.txt", "2");
    assert.deepEqual(judge(await snapshot(), grant, ""), {
      obstacle: "changed since it was granted",
      scopes: [],
      dev: false,
    });
  });

  it("covers the helpers of a lone file, and nothing that a link leads out to", async () => {
    using home = createHome({
      "e/a.ts": 'import "./lib/one.ts"; import "./lib/out.ts"; import "./b.ts";',
      "e/b.ts": "",
      "e/lib/one.ts": 'export * from "./two.ts";',
      "e/lib/two.ts": 'import "./one.ts";',
      "e/f/mod.ts": "",
      "secret": "",
    });
    for (const link of ["e/lib/out.ts", "e/f/out.ts"]) {
      Deno.symlinkSync(`${home.path}/secret`, `${home.path}/${link}`);
    }
    const files = async (name: string, path: string) =>
      (await takeSnapshot(name, `${home.path}/e/${path}`)).files;
    assert.deepEqual(await files("a", "a.ts"), ["a.ts", "lib/one.ts", "lib/two.ts"]);
    assert.deepEqual(await files("f", "f/mod.ts"), ["mod.ts"]);
  });

  it("with dev outlasts edits, but not other scopes or another path", async () => {
    using home = createHome();
    const saved = (path: string, text: string) => takeSnapshot("a", home.write(path, text));
    const grant = grantFor(await saved("a.ts", KEYS), ["keys"], true);
    const starts = async (path: string, text: string) =>
      !judge(await saved(path, text), grant, "").obstacle;
    assert.ok(await starts("a.ts", `${KEYS}edited`));
    assert.ok(!await starts("a.ts", `${KEYS}//:META:PERMISSION:sys why`));
    assert.ok(!await starts("other/a.ts", `${KEYS}edited`));
  });
});
