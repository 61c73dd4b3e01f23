import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { EXT, extension } from "../../extensions/probe.ts";
import { createHome, type Home, run, runDxvt } from "../../support/mod.ts";
import { ext, refusal, repository } from "./ext.ts";

const SOURCES = ".config/dxvt/sources.json";
const GRANTS = ".config/dxvt/grants.json";
const PERL = "#:META:PERMISSION:keys why\nsub on_key_press { () }\n";

/** Every file of dxvt's settings, with its checksum. */
function settings(home: Home): Promise<string> {
  const script = "find .config -type f -exec md5sum {} + -o -print | sort";
  return run(["sh", "-c", script], { cwd: home.path });
}

const scopesOf = (home: Home, name: string) =>
  JSON.parse(home.read(GRANTS)).extensions[name].scopes;

describe("ext add from a repository", () => {
  it("installs the commit that a ref names, and records it", async () => {
    using home = createHome();
    const repo = await repository(home, "tool.git");
    const first = await repo.commit("One", { "mod.ts": extension(["keys"], ""), "README": "1" });
    await repo.git("tag", "v1");
    const second = await repo.commit("Two", { "README": "2" });
    assert.match(await ext(home, "add", repo.url), /It asks for:\n +keys/);
    await ext(home, "add", `${repo.url}#v1`, "tagged");
    await ext(home, "add", `${repo.path}#${first.slice(0, 8)}`, "pinned");
    const readmes = ["tool", "tagged", "pinned"].map((name) => home.read(`${EXT}/${name}/README`));
    assert.deepEqual(readmes, ["2", "1", "1"]);
    const { version, extensions: { tool, tagged } } = JSON.parse(home.read(SOURCES));
    assert.deepEqual([version, tool.commit, tagged.commit, tagged.ref], [1, second, first, "v1"]);
    assert.equal(home.read(GRANTS), undefined);
    assert.match(await ext(home, "update"), /^(\w+ is up to date.*\n){3}$/);
  });

  it("picks one of several, in Perl too", async () => {
    using home = createHome();
    const repo = await repository(home, "many");
    await repo.commit("All", { "one": PERL, "ext/two.ts": extension([], ""), "LICENSE": "Free." });
    assert.match(await refusal(home, ["add", repo.url]), /after the URL: two, one$/m);
    await ext(home, "add", repo.url, "one");
    await ext(home, "grant", "one");
    await repo.commit("More", { "one": `${PERL}# more\n` });
    await ext(home, "update", "--yes", "one");
    assert.equal(home.read(`${EXT}/one`), `${PERL}# more\n`);
    assert.match(await ext(home, "list"), /^one +granted: keys/m);
  });

  it("runs nothing, and takes no link, submodule or hidden file", async () => {
    using home = createHome({ secret: "secret" });
    const mark = `touch ${home.path}/ran`;
    const repo = await repository(home, "tool");
    Deno.symlinkSync(`${home.path}/secret`, `${repo.path}/link.txt`);
    const commit = await repo.commit("One", {
      "mod.ts": `console.log("ran");\n${extension([], "")}`,
      ".gitattributes": "* filter=mark\n",
      ".gitmodules": `[submodule "sub"]\npath = sub\nurl = ${repo.url}\n`,
    });
    await repo.git("update-index", "--add", "--cacheinfo", `160000,${commit},sub`);
    await repo.git("commit", "--quiet", "-m", "Two");
    await repo.git("config", "uploadpack.packObjectsHook", mark);
    for (const hook of ["post-checkout", "reference-transaction"]) {
      home.write(`tool/.git/hooks/${hook}`, `#!/bin/sh\n${mark}\n`);
    }
    home.write(".gitconfig", `[filter "mark"]\nsmudge = ${mark}\n[submodule]\nrecurse = true\n`);
    const said = await ext(home, "add", repo.url);
    assert.match(said, /^Left out, as links or submodules: link\.txt, sub\n/);
    assert.doesNotMatch(said, /^ran/m);
    assert.deepEqual([...Deno.readDirSync(`${home.path}/${EXT}/tool`)].map((f) => f.name), [
      "mod.ts",
    ]);
    assert.match(await refusal(home, ["add", `ext::${mark}`]), /not allowed/);
    assert.match(await refusal(home, ["add", "--", `--upload-pack=${mark}#x`]), /start with -/);
    assert.match(
      await refusal(home, ["add", `${repo.url}#--all`, "x"]),
      /no branch, tag or commit/,
    );
    assert.equal(home.read("ran"), undefined);
  });

  it("leaves all as it was when it fails", async () => {
    using home = createHome({ [`${EXT}/tool/mod.ts`]: "mine" });
    const repo = await repository(home, "tool");
    const before = await settings(home);
    const add = (url = repo.url) => refusal(home, ["add", "--force", url]);
    assert.match(await add(`${repo.url}-absent`), /git says: .*does not appear to be a git/);
    assert.match(await add(), /no commit on its main branch/);
    await repo.commit("Empty", { README: "" });
    assert.match(await add(), /has no mod\.ts/);
    await repo.commit("Odd", { "mod.ts": extension(["ffi"], "") });
    assert.match(await add(), /"ffi" is not a scope/);
    await repo.commit("Good", { "mod.ts": extension([], "") });
    assert.match(await refusal(home, ["add", repo.url]), /tool exists/);
    assert.equal(await settings(home), before);
    home.write(SOURCES, '{ "version": 2 }');
    assert.match(await add(), /sources\.json is in a newer format/);
    assert.deepEqual([home.read(SOURCES), home.read(`${EXT}/tool/mod.ts`)], [
      '{ "version": 2 }',
      "mine",
    ]);
  });
});

describe("ext update", () => {
  it("shows commits and scopes, and changes nothing unless all goes well", async () => {
    using home = createHome();
    const repo = await repository(home, "tool");
    await repo.commit("First", { "mod.ts": extension(["keys", "sys"], "") });
    await ext(home, "add", repo.url);
    await ext(home, "grant", "tool", "keys", "sys", "env=A");
    await repo.commit("Explain", { "README.md": "", "mod_test.ts": "" });
    assert.match(await ext(home, "update"), /Explain.*\nIt asks for the same scopes.*\nUpdated/);

    await repo.commit("Type things", { "mod.ts": extension(["keys", "input"], "") });
    const before = await settings(home);
    const { status, stdout } = await runDxvt(["ext", "update"], { home, input: "n\n" });
    assert.equal(status, 1);
    assert.match(
      stdout,
      /:\n +\w+ Type things.*\nIt now also asks for:\n +input[^]*for: sys\nUpdate/,
    );
    assert.equal(await settings(home), before);
    Deno.symlinkSync("/dev/full", `${home.path}/${GRANTS}.new`);
    assert.match(await refusal(home, ["update", "--yes", "tool"]), /No space left/);
    assert.equal(await settings(home), before);

    assert.equal((await runDxvt(["ext", "update", "tool"], { home, input: "y\n" })).status, 0);
    assert.deepEqual(scopesOf(home, "tool"), ["keys", "env=A", "input"]);
    assert.match(await ext(home, "list"), /^tool +granted: .*\n +from file:.*tool at \w{7}$/m);
  });

  it("loses no edit of the user's, and grants nothing that was not granted", async () => {
    using home = createHome();
    const repo = await repository(home, "tool");
    await repo.commit("First", { "mod.ts": extension(["keys"], "") });
    await ext(home, "add", repo.url);
    home.write(`${EXT}/tool/notes.txt`, "mine");
    await repo.git("commit", "--quiet", "--amend", "-m", "Again");
    assert.match(await refusal(home, ["update", "tool"]), /has been edited/);
    const said = await ext(home, "update", "--force", "tool");
    assert.match(said, /history was rewritten[^]*not granted/);
    assert.equal(Deno.readTextFileSync(`${/are in (.*)\./.exec(said)[1]}/tool/notes.txt`), "mine");
    assert.equal(home.read(GRANTS), undefined);
  });
});

describe("ext remove and list", () => {
  it("take the files and the grant, keep one's own work, and show what is left over", async () => {
    const own = extension(["keys"], "");
    using home = createHome({ [`${EXT}/own.ts`]: own, [`${EXT}/gone.ts`]: own });
    const repo = await repository(home, "tool");
    await repo.commit("First", { "mod.ts": own });
    await ext(home, "add", repo.url);
    for (const name of ["tool", "own", "gone"]) await ext(home, "grant", name);
    Deno.removeSync(`${home.path}/${EXT}/gone.ts`);
    assert.match(await ext(home, "list"), /^gone +gone, but still granted: keys/m);
    assert.equal(await ext(home, "remove", "tool"), "Removed the files and the grant of tool.\n");
    const [, kept] = /are now in (.*)\./.exec(await ext(home, "remove", "own"));
    assert.equal(Deno.readTextFileSync(`${kept}/own.ts`), own);
    await ext(home, "remove", "gone");
    assert.doesNotMatch(await ext(home, "list"), /^(tool|own|gone) /m);
    for (const file of [GRANTS, SOURCES]) {
      assert.deepEqual(JSON.parse(home.read(file)).extensions, {});
    }
    assert.match(await refusal(home, ["remove", "selection"]), /it is bundled/);
    assert.match(await refusal(home, ["remove", "../ext"]), /use letters/);
  });

  it("read sources.json in version 1", async () => {
    const a = {
      url: "https://me:token@example.org/a",
      ref: "v1",
      commit: "1234567890",
      entry: "mod.ts",
    };
    const extensions = {
      a: { ...a, hash: "sha256:0" },
      b: { path: "/src/b.ts", hash: "sha256:0" },
    };
    using home = createHome({
      [SOURCES]: JSON.stringify({ version: 1, extensions }),
      [`${EXT}/a/mod.ts`]: "",
      [`${EXT}/b.ts`]: "",
    });
    assert.match(
      await ext(home, "list"),
      /^a .*\n +from https:\/\/example\.org\/a#v1 at 1234567\nb .*\n +from \/src\/b\.ts\n/,
    );
  });
});
