import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { reworded } from "../../../src/extensions/hosts/deno/refusals.ts";
import { keepEntry, readEntries } from "../../../src/extensions/state/journal.ts";
import { Store } from "../../../src/extensions/state/store.ts";
import { ext } from "../../cli/ext/ext.ts";
import { createHome, startTerminal, until } from "../../support/mod.ts";
import { EXT, extension, heard, install, said, startWith, warned } from "../probe.ts";

const STORE = ".local/state/dxvt/store/a.json";
const LOG = ".local/state/dxvt/log/a.new.jsonl";

describe("the store", () => {
  it("opens version 1, keeps to its quota, and is one extension's alone", async () => {
    using home = createHome({ [STORE]: '{"version":1,"values":{"old":[1,"é"],"__proto__":null}}' });
    await using both = await startWith({
      a: extension(
        [],
        `const { store } = dxvt;
        store.set("new", { a: 1 });
        store.set("gone", 1);
        store.delete("gone");
        say([store.get("old"), store.get("__proto__"), store.get("gone") ?? "none", store.keys()]);
        say([1, 2].map((key) => attempt(() => store.set("big" + key, "x".repeat(600000)))));
        say(attempt(() => store.set("map", [new Map()])));`,
      ),
      b: extension([], "say(dxvt.store.keys())"),
    }, { home });
    assert.deepEqual(await heard(both.term, 4), [
      [[1, "é"], null, "none", ["old", "__proto__", "new"]],
      ["done", "RangeError: a store holds at most 1 MB; delete something"],
      "TypeError: a store holds JSON values, and no Map",
      [],
    ]);
    const { version, values } = JSON.parse(home.read(STORE));
    assert.deepEqual([version, Object.keys(values)], [1, ["old", "__proto__", "new", "big1"]]);
  });

  it("never overwrites a file that is damaged or newer", () => {
    for (const text of ['{"version":1,"val', '{"version":2,"values":{}}', '{"version":1}']) {
      using home = createHome({ [STORE]: text });
      assert.throws(() => new Store({ HOME: home.path }, "a").put("k", "1"), /left as it is/);
      assert.equal(home.read(STORE), text);
    }
  });

  it("loses no update when several windows count at once", async () => {
    using home = createHome();
    const count = `term.on("bell", async () => {
      for (let i = 0; i < 100; i++) await dxvt.store.update("n", (n = 0) => n + 1);
      say("done");
    });`;
    await install(home, "a", extension([], count));
    await using first = await startTerminal({ home, args: ["-pe", "a"] });
    await using second = await startTerminal({ home, args: ["-pe", "a"] });
    await Promise.all([first, second].map((term) => term.write("\x07").then(() => heard(term))));
    assert.equal(JSON.parse(home.read(STORE)).values.n, 200);
  });
});

describe("an async destroy listener", () => {
  const saving = (wait: string) =>
    extension(
      [],
      `say(dxvt.store.get("ends") ?? 0);
      term.on("destroy", async () => {
        await ${wait};
        dxvt.store.update("ends", (ends = 0) => ends + 1);
      });`,
    );
  const A_WHILE = "new Promise((done) => setTimeout(done, 100))";

  it("is waited for at a reload and at closing", async () => {
    using home = createHome({ [`${EXT}/a.ts`]: saving(A_WHILE) });
    await ext(home, "grant", "--dev", "a");
    await using term = await startTerminal({ home, args: ["-pe", "a"] });
    await heard(term);
    home.write(`${EXT}/a.ts`, `${saving(A_WHILE)}// edited`);
    assert.deepEqual(await heard(term, 2), [0, 1]);
    await term.child.exit(0);
    await term.process.exited();
    assert.equal(JSON.parse(home.read(STORE)).values.ends, 2);
  });

  it("is cut off at a limit, which the log says", async () => {
    await using one = await startWith({ a: saving("new Promise(() => {})") });
    await heard(one.term);
    await one.term.child.exit(0);
    await one.term.process.exited();
    assert.match(await ext(one.home, "log", "a"), /a: its destroy listener took over 2 s/);
  });
});

describe("an extension's errors", () => {
  it("show in the window, and are kept with the line to add and the author's place", async () => {
    const body =
      `say(attempt(() => Deno.hostname())); term.on("bell", () => Deno.env.get("HOME"));`;
    await using one = await startWith({ a: extension([], body) });
    const { term, home } = one;
    await heard(term);
    assert.match(said(term)[0], /^NotCapable: sys access .* \/\/:META:PERMISSION:sys REASON$/);
    const colours = async () => (await term.cellPicture([23, 1], 10)).colours().length;
    await until(async () => await colours() === 1);
    await term.write("\x07");
    await warned(term, /error in bell/);
    await until(async () => await colours() > 1);
    const log = await ext(home, "log");
    assert.match(log, /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d a: said/);
    assert.match(log, /a: error in bell: .*\/\/:META:PERMISSION:env=HOME .*\n +at .*a\.ts:5:\d+/);
    assert.doesNotMatch(log, /--allow/);
  });

  it("name a scope that can be granted, whatever Deno refused", () => {
    const scopeFor = (access: string) =>
      /PERMISSION:(\S+)|no scope/.exec(reworded(`Requires ${access}, run again with …`))[1];
    assert.deepEqual(
      [
        'read access to "/a/b c/d"',
        'read access to "x"',
        "write access to <TMP>",
        'net access to "example.org:443"',
        'run access to "ls"',
        "env access",
        'ffi access to "x"',
      ].map(scopeFor),
      ["read=/a", "read=/x", "write=/tmp", "net=example.org:443", "run=ls", "env", undefined],
    );
  });
});

describe("the log", () => {
  it("opens version 1, passes over what it cannot read, and stays small", () => {
    const entry = { time: "2026-01-02T03:04:05.000Z", error: true, text: "one\ntwo" };
    const lines = [{ version: 1, ...entry }, { version: 2 }].map((each) => JSON.stringify(each));
    using home = createHome({ [LOG]: `${lines.join("\n")}\n{"vers\n` });
    const env = { HOME: home.path };
    assert.deepEqual(readEntries(env, "a"), [entry]);
    for (let i = 0; i < 100; i++) keepEntry(env, "a", `${i}`.padEnd(10_000), false);
    const kept = readEntries(env, "a").map(({ text }) => Number(text));
    assert.ok(kept.length > 25 && kept.length < 55);
    assert.deepEqual(kept, kept.map((_, i) => 100 - kept.length + i));
  });
});
