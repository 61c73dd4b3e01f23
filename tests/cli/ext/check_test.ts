import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { checkScopes } from "../../../src/cli/ext/check/scopes.ts";
import { bundledExtensions } from "../../../src/extensions/catalog/embedded.ts";
import { takeSnapshot } from "../../../src/extensions/trust/snapshot.ts";
import { EXT, extension } from "../../extensions/probe.ts";
import { createHome, PROJECT_ROOT, run, runDxvt } from "../../support/mod.ts";
import { ext } from "./ext.ts";

/** The scopes that it lacks and does not use, and the hooks that are none. */
async function findings(source: string, file = "a.ts"): Promise<string[]> {
  using home = createHome();
  const snapshot = await takeSnapshot("a", home.write(file, source));
  const { errors, warnings } = checkScopes(snapshot, [], "/home");
  return [...errors, ...warnings].map((text) =>
    /(?<=PERMISSION:)\S+|no hook.*/.exec(text)?.[0] ?? `unused ${/"(.*)"/.exec(text)[1]}`
  );
}

describe("the reading of scopes", () => {
  const cases: [declared: string[], body: string, found: string[]][] = [
    [[], 'term.on("bell", () => term.ttWrite("x"))', ["input"]],
    [[], "term.on({ bell() {}, async keyPress() {}, belll: f })", [
      "no hook belll; try bell",
      "keys",
    ]],
    [[], 'term.enable("bell", f("a", "b"), "selGrab", g)', ["selection"]],
    [[], "f(`${term.rowText(0)}`); (t: Terminal) => t?.setSelection('')", [
      "screen-read",
      "selection",
    ]],
    [[], '/* term.ttWrite() */ f("term.ttWrite()", /"/); other.line(); stream.on("data", f)', []],
    [["env=A*"], 'Deno.env.get("AB"); Deno.env.get("HOME")', ["env=HOME"]],
    [["run=ls", "run=cp"], 'term.execCapture(["ls"]); new Deno.Command("rm")', [
      "run=rm",
      "unused run=cp",
    ]],
    [["run=ls", "read=~/x"], "term.execAsync(name); Deno.readTextFile(path)", []],
    [["net=example.org"], 'fetch("https://example.org/"); fetch("http://example.com")', [
      "net=example.com:80",
    ]],
    [[], 'term.setResource("print-pipe", "x"); Deno.hostname()', ["terminals", "sys"]],
    [[], 'fs.readFileSync("/etc/x"); spawnSync("ls")', ["read=/etc/x", "run=ls"]],
    [["keys", "selection"], "helper(term).selection()", ["unused keys"]],
  ];
  for (const [declared, body, found] of cases) {
    it(`finds ${found.join(", ") || "nothing"} in ${body}`, async () => {
      assert.deepEqual(await findings(extension(declared, body)), found);
    });
  }

  it("does the same for Perl", async () => {
    const source = '#:META:PERMISSION:keys why\nsub on_bel { $_[0]->tt_write("x") }\n';
    assert.deepEqual(await findings(source, "a"), [
      "no hook on_bel; try on_bell",
      "input",
      "unused keys",
    ]);
  });

  it("finds no error in a bundled extension", async () => {
    for (const { name } of bundledExtensions()) {
      const snapshot = await takeSnapshot(name, `${PROJECT_ROOT}/ext/${name}.ts`);
      assert.deepEqual(checkScopes(snapshot, [], "/home").errors, []);
    }
  });
});

describe("ext check", () => {
  it("reports every kind of fault at once, with its line", async () => {
    using home = createHome({
      [`${EXT}/a.ts`]: `//:META:PERMISSION:selection why
//:META:PERMISION:input why
import type { Terminal } from "dxvt";
export default function (term: Terminal) {
  term.on("bell", () => term.ttWrite("x"));
  term.overlaySimple(0, 0, 5);
}`,
    });
    const { status, stderr } = await runDxvt(["ext", "check", "a"], { home });
    assert.equal(status, 1);
    assert.match(stderr, /^warning: .*a\.ts:1: the scope "selection" is declared but not used$/m);
    assert.match(stderr, /^error: .*a\.ts:2: "PERMISION" is no kind of META line/m);
    assert.match(stderr, /^error: .*a\.ts:5: ttWrite needs .* \/\/:META:PERMISSION:input /m);
    assert.match(stderr, /^error: .*a\.ts:6: Argument of type 'number'/m);
  });
});

describe("a lone file", () => {
  it("passes deno check once dxvt has seen it, and a user's deno.json stays", async () => {
    using home = createHome({
      [`${EXT}/a.ts`]:
        'import type { Terminal } from "dxvt";\nexport default (t: Terminal) => t.ncol;',
    });
    await ext(home, "grant", "a");
    await run([Deno.execPath(), "check", "--quiet", "a.ts"], { cwd: `${home.path}/${EXT}` });
    home.write(`${EXT}/deno.json`, "{}");
    assert.doesNotMatch(await ext(home, "list"), /^deno/m);
    assert.equal(home.read(`${EXT}/deno.json`), "{}");
  });
});
