// When an extension's host starts, and what waits for it.

import assert from "node:assert/strict";
import { basename } from "node:path";
import { describe, it } from "node:test";
import { createHome, runDxvt, startTerminal, until } from "../../support/mod.ts";
import { EXT, extension, heard, hosts, install, startWith, warned } from "../probe.ts";

const TYPES_ACTION = `term.on("action", (action) => term.ttWrite("<" + action + ">"));`;
const KEYS = "//:META:KEY:F5:five:types five\n//:META:KEY::spare\n";

describe("a terminal that has waited for an extension", () => {
  it("takes no output before the keys that were pressed earlier", async () => {
    const body = `term.on("bell", () => say("bell"));
      term.on("action", (ms) => {
        say(ms);
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(ms));
      });`;
    await using run = await startWith({ a: extension([], body) }, {
      resources: { "keysym.F1": "a:400", "keysym.F2": "a:10" },
    });
    await run.term.key("--delay", "0", "F1", "F2", "F2", "F2");
    await run.term.write("\x07");
    assert.deepEqual(await heard(run.term, 5), ["400", "10", "10", "10", "bell"]);
  });
});

describe("an extension with a KEY line", () => {
  const source = KEYS + extension(["input"], TYPES_ACTION);

  for (const args of [[], ["-pe", "tabbed"]]) {
    it(`has no process until its key, which keeps its place among others ${args}`, async () => {
      await using run = await startWith({ a: source }, { args });
      const { term } = run;
      await term.type("x");
      await term.expectInput("x");
      assert.deepEqual(hosts(term), []);
      await term.key("a", "F5", "b", "F5", "c");
      await term.expectInput("a<five>b<five>c");
      assert.equal(hosts(term).length, 1);
    });
  }

  it("starts at a key of the user's, which also beats its own", async () => {
    await using run = await startWith({ a: source }, {
      resources: { "keysym.F5": "mine", "keysym.F6": "a:spare", "keysym.F7": "perl:a:spare" },
    });
    await run.term.key("F5", "F7", "F6");
    await run.term.expectInput("mine<spare><spare>");
  });

  it("starts at one of its sequences too", async () => {
    await using run = await startWith({
      a: `${KEYS}//:META:OSC_EXT:a:\n` +
        extension(["screen-read", "input"], `${TYPES_ACTION} term.on("oscSeqExt", say);`),
    });
    assert.deepEqual(hosts(run.term), []);
    await run.term.write("\x1b]777;a;1\x07\x1b]777;a;2\x07");
    await run.term.key("F5");
    await run.term.expectInput("<five>");
    assert.deepEqual(await heard(run.term, 2), ["a;1", "a;2"]);
  });

  it("needs the scope keys for a key that types, and names a key that does not exist", async () => {
    await using run = await startWith({
      a: "//:META:KEY:x:go\n" + extension([], ""),
      b: "//:META:KEY:C-Nokey:go\n//:META:KEY:F5\n" + extension([], ""),
    });
    await warned(run.term, /a: cannot start: bindAction needs the scope "keys"/);
    await warned(run.term, /b: there is no key C-Nokey/);
    await warned(run.term, /b\.ts:2: write \/\/:META:KEY:KEY:ACTION/);
  });

  it("lets the keys go on when it fails to load", async () => {
    await using run = await startWith({ a: `${KEYS} )(` });
    await run.term.key("F5", "x");
    await run.term.expectInput("x");
    await warned(run.term, /a: cannot load/);
  });

  it("is loaded at each save under a --dev grant, so that a mistake shows", async () => {
    using home = createHome({ [`${EXT}/a.ts`]: source });
    await runDxvt(["ext", "grant", "--dev", "a"], { home });
    await using term = await startTerminal({ home, args: ["-pe", "a"] });
    await term.type("x");
    await term.expectInput("x");
    home.write(`${EXT}/a.ts`, `${source} )(`);
    await warned(term, /a: cannot load/);
    home.write(`${EXT}/a.ts`, source.replace("F5:five", "F5:new"));
    await warned(term, /a: reloaded/);
    await term.key("F5");
    await term.expectInput("<new>");
  });

  it("is what ext new makes", async () => {
    using home = createHome();
    for (const verb of ["new", "grant"]) await runDxvt(["ext", verb, "hello"], { home });
    assert.match((await runDxvt(["ext", "info", "hello"], { home })).stdout, /C-M-h +hello:count/);
    await using term = await startTerminal({ home, args: ["-pe", "hello"] });
    await term.type("x");
    await term.expectInput("x");
    assert.deepEqual(hosts(term), []);
    await term.key("ctrl+alt+h");
    await until(() => hosts(term).length === 1);
  });
});

describe("a window", () => {
  /** Habits are kept by name, in a cache that all tests share. */
  const nameIn = (home) => basename(home.path);

  /** Whether the extension was ready before the program started, by the order of the trace. */
  async function waits(home, options = {}) {
    await using term = await startTerminal({
      home,
      args: ["--perl-ext-common", `${nameIn(home)},witness`],
      env: { URXVT_PERL_VERBOSITY: "3" },
      ...options,
    });
    await term.key("a", "F5", "b");
    await term.expectInput("a<five>b");
    await heard(term);
    return new RegExp(`${nameIn(home)}: loading[^]*witness: said`).test(term.stderr);
  }

  async function homeWith(body: string) {
    const home = createHome();
    await install(home, "witness", extension([], `term.on("start", () => say(0));`));
    await install(home, nameIn(home), keyed(body));
    return home;
  }

  const keyed = (body: string) =>
    extension(["input", "screen-read"], `term.bindAction("F5", "%:five"); ${TYPES_ACTION} ${body}`);

  it("does not wait for code that only bound keys when it last ran, until that changes", async () => {
    using home = await homeWith('term.xResource("%.word");');
    assert.deepEqual([await waits(home), await waits(home)], [true, false]);
    assert.equal(await waits(home, { resources: { [`${nameIn(home)}.word`]: "new" } }), true);
    await install(home, nameIn(home), keyed(""));
    assert.deepEqual([await waits(home), await waits(home)], [true, false]);
  });

  for (const body of ['term.on("init", () => {})', 'term.on("addLines", () => {})', "term.ncol"]) {
    it(`waits each time after ${body}`, async () => {
      using home = await homeWith(body);
      assert.deepEqual([await waits(home), await waits(home)], [true, true]);
    });
  }

  it("calls listeners in the order of their names, whichever it waited for", async () => {
    using home = createHome();
    const typing = (more: string) =>
      extension(["keys", "input"], `term.on("keyPress", () => term.ttWrite(dxvt.name)); ${more}`);
    await install(home, "a", typing(""));
    await install(home, "b", typing('term.on("init", () => {})'));
    for (let start = 0; start < 2; start++) {
      await using term = await startTerminal({ home, args: ["--perl-ext-common", "a,b"] });
      await term.type("x");
      await term.expectInput("abx");
    }
  });
});
