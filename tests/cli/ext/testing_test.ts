import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { EXT, extension } from "../../extensions/probe.ts";
import { createHome, PROJECT_ROOT, runDxvt } from "../../support/mod.ts";
import { ext, refusal } from "./ext.ts";

const suite = (body: string): string =>
  `import assert from "node:assert/strict";\nexport default (test) => {\n${body}\n};\n`;

describe("ext test", () => {
  it("drives a real terminal, under the declared scopes and in a home of its own", async () => {
    using home = createHome({
      ".Xresources": "*a.word: the user's",
      [`${EXT}/a/mod.ts`]: extension(
        ["input", "read=~/note", "env=HOME"],
        `term.on("bell", () => term.ttWrite(term.xResource("%.word") ?? "none"));
        term.bindAction("F1", "%:note");
        term.on("action", async () => {
          console.log(await Deno.readTextFile(Deno.env.get("HOME") + "/note"), dxvt.store.get("n"));
          dxvt.store.set("n", 2);
        });`,
      ),
      [`${EXT}/a/tests/words.ts`]: 'export const WORDS = "漢字 é";',
      [`${EXT}/a/tests/all_test.ts`]: `import { WORDS } from "./words.ts";\n` + suite(`
        test("screen", { resources: { geometry: "10x2" } }, async (term) => {
          await term.write("gone\\n" + WORDS + "\\n\\x1b[1;31mred");
          assert.deepEqual(term.lines(), [WORDS, "red"]);
          assert.deepEqual([term.style(1, 0).bold, term.style(1, 0).foreground], [true, 3]);
          await term.click(1, 1, "1", 2);
          assert.equal(term.selection(), "red");
        });
        test("input", async (term) => {
          await term.write("x".repeat(500000) + "\\x07");
          await term.type("Hi! <\\n");
          await term.press("Up", "C-c", "M-x");
          await term.paste("é");
          assert.equal(term.input(), "noneHi! <\\r\\x1b[A\\x03\\x1bxé");
        });
        test("setup", { files: { note: "hello" }, store: { n: 1 } }, async (term) => {
          await term.press("F1");
          await term.until(() => term.stored("n") === 2);
          assert.deepEqual(term.printed(), ["hello 1"]);
        });`),
    });
    assert.match(
      await ext(home, "test", "a"),
      /^(ok +all_test\.ts: \w+\n){3}3 passed, 0 failed\n$/,
    );
    assert.equal(home.read(".local/state/dxvt/store/a.json"), undefined);
    assert.equal(home.read(".config/dxvt/grants.json"), undefined);
  });

  it("fails on an assertion, on the extension's errors, and on what a test may not do", async () => {
    using home = createHome({
      [`${EXT}/a.ts`]: extension([], 'term.on("bell", () => term.ttWrite("x"));'),
      [`${EXT}/tests/a_test.ts`]: suite(`test("asserts", (term) => assert.equal(term.input(), "x"));
        test("rings", (term) => term.write("\\x07"));
        test("reads", () => Deno.readDirSync("/").next());
        test("evaluates", { resources: { "perl-eval": "1" } }, () => {});
        test("binds", { resources: { "keysym.F1": "eval:1" } }, () => {});
        test("passes", () => {});`),
      "broken.ts": "export default 5 5;",
      "empty.ts": suite(""),
    });
    const { status, stdout } = await runDxvt(["ext", "test", "a"], { home });
    assert.equal(status, 1);
    assert.match(stdout, /FAILED .*asserts\n +AssertionError[^]*?a_test\.ts:3:/);
    assert.match(stdout, /FAILED .*rings\n.*PERMISSION:input.*\n.*a\.ts:\d+/);
    assert.match(stdout, /FAILED .*reads\n +NotCapable/);
    assert.match(stdout, /may not set perl-eval[^]*may not set keysym[^]*1 passed, 5 failed\n$/);
    const others = await runDxvt(["ext", "test", "a", "broken.ts", "empty.ts"], { home });
    assert.match(others.stdout, /broken\.ts:1:[^]*it has no test\n0 passed, 2 failed\n$/);
  });

  it("loads no other extension for a test's resource", async () => {
    using home = createHome({ [`${EXT}/a.ts`]: extension([], "") });
    const setup = { resources: { "searchable-scrollback": "M-s" } };
    home.write(
      "t.ts",
      suite(`test("alone", ${JSON.stringify(setup)}, async (term) => {
      await term.press("M-s");
      assert.deepEqual([term.overlays(), term.input()], [[], "\\x1bs"]);
    });`),
    );
    await ext(home, "test", "a", "t.ts");
  });

  it("tests Perl, and gives a stranger's code nothing that it was not granted", async () => {
    using home = createHome({
      "ding": 'sub on_bell { $_[0]->tt_write("dong"); () }\n',
      [`${EXT}/tests/ding_test.ts`]: suite(`test("rings", async (term) => {
        await term.write("\\x07");
        assert.equal(term.input(), "dong");
      });`),
    });
    await ext(home, "add", "ding");
    assert.match(await refusal(home, ["test", "ding"]), /with input; first: dxvt ext grant ding/);
    await ext(home, "grant", "ding");
    assert.match(await ext(home, "test", "ding"), /1 passed, 0 failed/);
  });
});

describe("the bundled extensions' own tests", () => {
  const folder = `${PROJECT_ROOT}/tests/ext/suites`;
  for (const { name: file } of Deno.readDirSync(folder)) {
    it(`pass: ${file}`, async () => {
      using home = createHome();
      await ext(home, "test", file.replace(/\.ts$/, ""), `${folder}/${file}`);
    });
  }
});
