import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, run, runDxvt, startTerminal, until } from "../../support/mod.ts";
import { EXT, extension } from "../../extensions/probe.ts";
import { ext, refusal } from "./ext.ts";

const GRANTS = ".config/dxvt/grants.json";
const TWO_SCOPES = extension(["keys", "input"], "");

describe("dxvt ext", () => {
  it("grants, lists, shows and revokes, with no display and without running the file", async () => {
    using home = createHome({ [`${EXT}/a.ts`]: `// About a.\n${TWO_SCOPES} throw 1;` });
    assert.match(await ext(home, "list"), /^a +not granted\n[^]*^selection +bundled, default/m);
    assert.match(await ext(home, "grant", "a", "keys"), /will not start until it also has: input/);
    assert.match(
      await ext(home, "grant", "a"),
      /input +type into .*RUN ANY COMMAND\n.*for the test/,
    );
    assert.match(await ext(home, "info", "a"), /Status: granted: keys, input\n\nAbout a\./);
    await ext(home, "revoke", "a", "input");
    assert.match(await ext(home, "list"), /^a +asks for more than it has/m);
    await ext(home, "revoke", "a");
    assert.deepEqual(JSON.parse(home.read(GRANTS)!), { version: 1, extensions: {} });
  });

  it("says what the kernel holds, and where that is wider than the grant", async () => {
    const meta = ["write=~/notes.txt", "read=~/.config", "net=a:443"]
      .map((scope) => `//:META:PERMISSION:${scope} why\n`).join("");
    using home = createHome({ [`${EXT}/a.ts`]: meta });
    await ext(home, "grant", "a");
    const text = await ext(home, "info", "a");
    assert.match(text, /Landlock +in force.*\n +seccomp +in force/);
    assert.deepEqual(text.match(/(?<=the kernel lets it ).*/g), [
      `write all of ${home.path}, as ${home.path}/notes.txt is no folder`,
      "reach any host, at TCP ports 443, 53",
    ]);
  });

  it("refuses bad input in one line", async () => {
    using home = createHome({ [`${EXT}/a.ts`]: TWO_SCOPES, "perl-thing": "#! perl" });
    const cases: [string[], RegExp][] = [
      [["grant", "b"], /b: no such extension in /],
      [["grant", "a", "ffi"], /"ffi" is not a scope/],
      [["grant"], /usage: dxvt ext grant \[--dev\] \[--force\] NAME/],
      [["list", "--dev"], /usage: dxvt ext list/],
      [["grant", "--all", "a"], /Unknown option '--all'/],
      [["frob"], /ext has no command "frob"; there are list/],
      [["new", "a"], /a\.ts exists/],
      [["new", "../x"], /use letters/],
      [["add", "perl-thing"], /a \.ts or \.js file/],
      [["add", "absent.ts"], /absent\.ts: .*No such file/],
    ];
    for (const [args, message] of cases) assert.match(await refusal(home, args), message);
    assert.equal(home.read(GRANTS), undefined);
  });

  it("loses no grant when many processes write at once", async () => {
    const names = ["a", "b", "c", "d", "e", "f"];
    using home = createHome(
      Object.fromEntries(names.map((name) => [`${EXT}/${name}.ts`, TWO_SCOPES])),
    );
    await Promise.all(names.map((name) => ext(home, "grant", name)));
    assert.deepEqual(Object.keys(JSON.parse(home.read(GRANTS)!).extensions).sort(), names);
  });

  it("keeps the old grants when the disk is full, and says when there is nowhere to write", async () => {
    using home = createHome({ [`${EXT}/a.ts`]: TWO_SCOPES, "file": "" });
    await ext(home, "grant", "a", "keys");
    const before = home.read(GRANTS);
    Deno.symlinkSync("/dev/full", `${home.path}/${GRANTS}.new`);
    assert.match(await refusal(home, ["grant", "a"]), /cannot write .*grants\.json: No space left/);
    assert.equal(home.read(GRANTS), before);

    const grant = ["grant", "--ext-lib", `${home.path}/${EXT}`, "a"];
    const unwritable = { env: { XDG_CONFIG_HOME: `${home.path}/file` } };
    assert.match(await refusal(home, grant, unwritable), /cannot write .*Not a directory/);
    const homeless = { env: { HOME: undefined, XDG_CACHE_HOME: `${home.path}/.cache` } };
    assert.match(await refusal(home, grant, homeless), /neither HOME nor XDG_CONFIG_HOME is set/);
  });

  it("makes an extension that checks against its own types and works", async () => {
    using home = createHome();
    await ext(home, "new", "mine");
    await run([Deno.execPath(), "check", "--quiet", "mod.ts", "mod_test.ts"], {
      cwd: `${home.path}/${EXT}/mine`,
    });
    await ext(home, "grant", "mine");
    assert.equal(await ext(home, "check", "mine"), "mine loads.\n");
    await using term = await startTerminal({ home, args: ["-pe", "mine"] });
    const corner = () => term.cellPicture([1, 70], 5);
    await until(async () => (await corner()).colours().length === 1);
    await term.key("ctrl+alt+h");
    await until(async () => (await corner()).colours().length > 1);
  });

  it("adds a file with its helpers, shows what it asks for, and grants nothing", async () => {
    using home = createHome({
      "src/tool.ts": `import "./lib/helper.ts";\n${extension(["write=~/.config"], "")}`,
      "src/lib/helper.ts": "",
    });
    assert.match(
      await ext(home, "add", "src/tool.ts"),
      /write=~\/\.config.*\n +Warning: this covers the grants/,
    );
    assert.equal(await ext(home, "check", "tool"), "tool loads (not granted).\n");
    assert.match(await refusal(home, ["add", "src/tool.ts"]), /exists; .* --force/);
    home.write("src/tool.ts", "export default 5 5;");
    await ext(home, "add", "--force", "src/tool.ts");
    assert.match((await runDxvt(["ext", "check", "tool"], { home })).stderr, /tool\.ts:1:/);
  });
});
