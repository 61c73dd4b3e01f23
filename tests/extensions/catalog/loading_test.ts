import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  createHome,
  runDxvt,
  sharedDisplay,
  spawnDxvt,
  startTerminal,
  until,
  untilEqual,
} from "../../support/mod.ts";
import { EXT, extension, heard, hosts, said, startWith, warned } from "../probe.ts";

const saying = (what: string, meta = "") => meta + extension([], `say(${what});`);

describe("loading", () => {
  it("follows the search path, takes each kind of file, and passes arguments", async () => {
    const folders = ["lib", "dxvt-lib", "urxvt-lib", EXT, ".urxvt/ext"];
    // Extension i is in the folders from i on.
    const files = Object.fromEntries(
      folders.flatMap((folder, i) =>
        folders.slice(0, i + 1).map((_, j) => [
          `${folder}/e${j}${[".ts", ".js", "/mod.ts"][j % 3]}`,
          saying(`[dxvt.name, "${folder}", ...dxvt.argv]`),
        ])
      ),
    );
    await using term = await startTerminal({
      files,
      args: [
        "--ext-lib",
        "~/lib",
        "--ext-common",
        "e4,e3, e2,gone",
        "--ext",
        "-gone,e1,e0<a,b>,e0<c>",
      ],
      env: { DXVT_EXT_LIB: "nowhere:dxvt-lib", URXVT_PERL_LIB: "urxvt-lib" },
    });
    assert.deepEqual(await heard(term, 5), [
      ["e0", "lib", "a,b", "c"],
      ...folders.slice(1).map((folder, i) => [`e${i + 1}`, folder]),
    ]);
    assert.doesNotMatch(term.stderr, /gone/);
  });

  it("says what is wrong and where, and the terminal still opens", async () => {
    await using term = await startTerminal({
      files: {
        ".urxvt/ext/perly": "#! perl\nsub on_start { ( }",
        ".urxvt/ext/font-size": "#! perl",
        [`${EXT}/syntax.ts`]: "export default function () {\n  const = 1;\n}",
        [`${EXT}/nothing.ts`]: "export const a = 1;",
        [`${EXT}/throws.js`]: "export default () => {\n\n  null.x;\n}",
        [`${EXT}/greedy.ts`]: "\n//:META:PERMISSION:ffi for speed",
      },
      args: ["-pe", "perly,syntax,nothing,throws,greedy,missing,../up"],
    });
    await warned(term, /perly: cannot load: syntax error at .*\.urxvt\/ext\/perly line 2/);
    await warned(term, /syntax: cannot load: [^]*syntax\.ts:2:9/);
    await warned(term, /nothing: .*nothing\.ts must export a default function/);
    await warned(term, /throws: cannot start: TypeError[^]*throws\.js:3:/);
    await warned(term, /greedy: .*greedy\.ts:2: "ffi" is not a scope/);
    await warned(term, /missing: no such extension in .*\.config\/dxvt\/ext, .*\.urxvt\/ext/);
    await warned(term, /\.\.\/up: that is no name for an extension/);
    assert.doesNotMatch(term.stderr, /font-size/);
    assert.deepEqual(hosts(term), []);
  });

  it("is brought on by a META option, a META resource, a key and an OSC", async () => {
    const files = {
      [`${EXT}/flag.ts`]: saying(
        'term.xResource("%.word")',
        "//:META:RESOURCE:%.word:string:a word\n",
      ),
      [`${EXT}/set.ts`]: saying(
        'term.xResourceBoolean("%.n.3")',
        "//:META:RESOURCE:%.n.:boolean:some\n",
      ),
      [`${EXT}/barred.ts`]: saying('"barred"', "//:META:RESOURCE:%.x:string:x\n"),
      [`${EXT}/key.ts`]: extension(
        [],
        `term.on("action", say); term.on("userCommand", (c) => say("user " + c));`,
      ),
      [`${EXT}/osc.ts`]: "//:META:OSC_EXT:osc:test\n" +
        extension([], 'term.on("attach", () => say("osc"));'),
    };
    await using term = await startTerminal({
      files,
      args: ["--flag-word", "given", "-pe", "/barred"],
      resources: {
        "set.n.3": "yes",
        "barred.x": 1,
        "keysym.F1": "key:one",
        "keysym.F2": "perl:key:two",
      },
    });
    await term.key("F1", "F2");
    await term.write("\x1b]777;osc;go\x07");
    assert.deepEqual(await heard(term, 6), ["given", true, "one", "user key:two", "two", "osc"]);
    const { stdout } = await runDxvt(["--help"], { home: term.home });
    assert.match(stdout, /-flag-word.*\s+a word/);
  });

  it("runs nothing when both lists are empty", async () => {
    await using term = await startTerminal({
      files: { [`${EXT}/key.ts`]: saying('"ran"') },
      resources: { "perl-ext-common": "", "keysym.F1": "key:one" },
      env: { URXVT_PERL_VERBOSITY: "11" },
    });
    await term.sync();
    assert.deepEqual([term.stderr, hosts(term)], ["", []]);
  });

  it("lets the user's keys beat an extension's defaults", async () => {
    await using run = await startWith({
      a: extension(
        [],
        `term.on("action", say);
        term.on("init", () => { term.bindAction("F1", "%:one"); term.bindAction("F2", "%:two"); });
        term.on("start", () => say(term.lookupKeysym(term.XStringToKeysym("F1"), 0)));`,
      ),
    }, { resources: { "keysym.F1": "mine" } });
    await run.term.key("F1", "F2");
    await run.term.expectInput("mine");
    assert.deepEqual(await heard(run.term, 2), ["mine", "two"]);
  });

  it("runs perl-eval as JavaScript, with every scope", async () => {
    await using term = await startTerminal({
      args: ["--perl-eval", 'term.on("start", () => term.ttWrite(dxvt.RESCLASS + term.ncol))'],
    });
    await term.expectInput("Dxvt80");
    await using perl = await startTerminal({ args: ["--ext-eval", "$self->{x} = 1"] });
    await warned(perl, /perl-eval: cannot load: Global symbol.*as JavaScript: SyntaxError/);
  });

  for (const [level, shown] of [[2, 0], [3, 1], [10, 2], [11, 3]]) {
    it(`at verbosity ${level} tells ${shown} of loading, hooks and results`, async () => {
      await using run = await startWith({
        a: extension([], 'term.on("start", () => true && say(1));'),
      }, {
        env: { URXVT_PERL_VERBOSITY: String(level) },
      });
      await run.term.sync();
      const lines = [/a: loading .*a\.ts/, /a: hook start\n/, /a: hook start returned false/];
      assert.deepEqual(
        lines.map((line) => line.test(run.term.stderr)),
        lines.map((_, i) => i < shown),
      );
    });
  }

  it("starts a sandbox for a tab, and none for the window around it", async () => {
    await using run = await startWith({ a: saying("term.parent") }, { args: ["-pe", "tabbed"] });
    await heard(run.term);
    assert.equal(hosts(run.term).length, 1);
  });

  it("keeps a sequence that comes before the default extensions have loaded", async () => {
    const meta = "//:META:OSC_EXT:early:\n";
    await using term = await startTerminal({
      files: { [`${EXT}/a.ts`]: saying('"woken"', meta) },
      command: ["sh", "-c", "printf '\\033]777;early;\\007'; exec cat"],
    });
    assert.deepEqual(await heard(term), ["woken"]);
  });

  it("gives a daemon's window a sandbox, which prints to the client and ends with it", async () => {
    using home = createHome({ [`${EXT}/a.ts`]: extension([], 'console.log("in", dxvt.name);') });
    const daemon = spawnDxvt(["daemon"], { home });
    await until(() => daemon.stdout.includes("listening"));
    const script = "until [ -e done ]; do sleep 0.05; done";
    const client = spawnDxvt(["client", "-pe", "a", "-e", "sh", "-c", script], {
      home,
      display: await sharedDisplay(),
    });
    await until(() => client.stderr.includes("dxvt: a: in a\n"));
    assert.equal(hosts({ process: daemon }).length, 1);
    home.write("done", "");
    await untilEqual(() => hosts({ process: daemon }), []);
  });

  it("works with no HOME at all", async () => {
    using home = createHome({ "lib/a.ts": saying('"ran"') });
    await using term = await startTerminal({
      home,
      args: ["-pe", "a"],
      env: {
        HOME: undefined,
        XDG_CACHE_HOME: `${home.path}/.cache`,
        DXVT_EXT_LIB: `${home.path}/lib`,
      },
    });
    await heard(term);
    assert.deepEqual(said(term), ["ran"]);
  });
});
