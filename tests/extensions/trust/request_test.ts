import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, runDxvt, type TestTerminal, until, untilEqual } from "../../support/mod.ts";
import { EXT, extension, heard, hosts, install, said, startWith, warned } from "../probe.ts";

const GRANTS = ".config/dxvt/grants.json";
const PANEL_BACKGROUND = 0x1c2333;

const ASKS = extension(
  ["screen-read"],
  `
  for (const hook of ["attach", "init", "start"]) term.on(hook, () => say(hook));`,
);

const showsRequest = async (term: TestTerminal) =>
  (await term.display.picture()).count(PANEL_BACKGROUND) > 0;

async function startAsking(others: Record<string, string> = {}, options = {}) {
  const run = await startWith(others, {
    files: { [`${EXT}/asks.ts`]: ASKS },
    resources: { "perl-ext": "asks" },
    ...options,
  });
  await until(() => showsRequest(run.term));
  return run;
}

/** Repeats an answer, since a request ignores those that come just as it appears. */
function answer(term: TestTerminal, give: () => Promise<void>) {
  return until(async () => !await showsRequest(term) || (await give(), false));
}

describe("the request in the window", () => {
  it("starts the extension and keeps the grant on Always", async () => {
    await using run = await startAsking();
    await warned(run.term, /asks: not granted; to allow it: dxvt ext grant asks/);
    assert.deepEqual(hosts(run.term), []);
    await answer(run.term, () => run.term.key("ctrl+alt+a"));
    assert.deepEqual(await heard(run.term, 3), ["attach", "init", "start"]);
    assert.deepEqual(JSON.parse(run.home.read(GRANTS)!).extensions.asks.scopes, ["screen-read"]);
  });

  it("says where the kernel's rule is wider than a scope, as ext grant does", async () => {
    const shown = async (scope: string) => {
      await using run = await startAsking({}, {
        files: { [`${EXT}/asks.ts`]: extension([scope], "") },
      });
      const pixels = (await run.term.display.picture()).count(PANEL_BACKGROUND);
      return { pixels, ...await runDxvt(["ext", "grant", "asks"], { home: run.home }) };
    };
    const [folder, file] = [await shown("read=~/.config"), await shown("read=~/.config/x")];
    assert.doesNotMatch(folder.stdout, /Left to Deno/);
    assert.match(file.stdout, /Left to Deno: the kernel lets it read all of \S+\/\.config,/);
    assert.ok(file.pixels > 1.05 * folder.pixels, "the request has a further line");
  });

  it("starts it and keeps nothing on a click on This once", async () => {
    await using run = await startAsking();
    await answer(run.term, () => run.term.click([23, 30]));
    await heard(run.term, 3);
    assert.equal(run.home.read(GRANTS), undefined);
  });

  it("is not answered or covered by typing, output, forged keys or another extension", async () => {
    await using run = await startAsking({
      other: extension(
        ["input", "keys", "x11"],
        `
        term.on("keyPress", (event) => {
          if (event.text !== "!") return;
          const a = term.XKeysymToKeycode(97);
          term.keyPress(dxvt.ControlMask | term.ModMetaMask, a);
          term.overlay(0, 0, term.ncol, term.nrow);
          const menu = term.popup(event);
          menu.addTitle("cover");
          menu.show();
          const [, , under] = term.XTranslateCoordinates(term.parent, term.parent, 50, term.height - 5);
          say(attempt(() => term.XUnmapWindow(under)));
        });`,
      ),
    });
    const { term } = run;
    const request = () => term.cellPicture([21, 0], 70, 3);
    await until(async () => (await request()).count(PANEL_BACKGROUND) > 0);
    const before = await request();
    await term.write(`\x1b]11;#ffffff\x07\x1b[41m${"y\n".repeat(50)}\x1b[2J`);
    await term.type("aAyY o\r");
    await term.click([10, 5], { count: 2 });
    await term.click([12, 5]);
    await term.type("!");
    assert.match((await heard(term))[0], /^NotCapable: no scope covers/);
    await term.sync();
    assert.equal(hosts(term).length, 1);
    assert.ok((await request()).equals(before));
  });

  it("is answered once for a window with tabs", async () => {
    await using run = await startAsking({}, {
      resources: { "perl-ext": "asks,tabbed" },
      files: {
        [`${EXT}/asks.ts`]: `//:META:PERMISSION:window to run around the tabs too\n${ASKS}`,
      },
    });
    await warned(run.term, /not granted[^]*not granted/);
    await answer(run.term, () => run.term.key("ctrl+alt+o"));
    await heard(run.term, 6);
  });

  it("leaves the extension off on Deny", async () => {
    await using run = await startAsking();
    await run.term.key("ctrl+alt+n");
    await untilEqual(() => showsRequest(run.term), false);
    assert.equal(await run.term.read(), "");
    assert.deepEqual([hosts(run.term), run.home.read(GRANTS)], [[], undefined]);
  });

  it("keeps its chord from a key listener, whose timers go on", async () => {
    await using run = await startAsking({
      a: extension(
        ["keys"],
        `let ticks = 0;
        term.on("keyPress", ({ keysym }) => void (keysym === 0x6e && say("saw it")));
        setInterval(() => dxvt.warn("tick " + ++ticks), 20);`,
      ),
    });
    await run.term.key("ctrl+alt+n");
    await untilEqual(() => showsRequest(run.term), false);
    const ticks = run.term.stderr.split("tick").length;
    await warned(run.term, new RegExp(`tick ${ticks + 5}\\n`));
    assert.deepEqual(said(run.term), []);
  });

  it("cannot be granted in a window too small to show it", async () => {
    await using run = await startAsking({}, { args: ["-geometry", "30x5"] });
    await run.term.key("ctrl+alt+a");
    assert.notEqual(await run.term.read(), "");
    await run.term.resize(80, 24);
    await answer(run.term, () => run.term.key("ctrl+alt+o"));
    await heard(run.term, 3);
  });

  it("comes again when the code has changed", async () => {
    using home = createHome();
    await install(home, "asks", `${ASKS}// as it was`);
    await using run = await startAsking({}, { home });
    await warned(run.term, /asks: changed since it was granted/);
    assert.deepEqual(said(run.term), []);
  });

  it("allows it this once, and says so, when the grants cannot be kept", async () => {
    using home = createHome({ [GRANTS]: "{ damaged" });
    await using run = await startAsking({}, { home });
    await warned(run.term, /grants\.json is damaged .* so it grants nothing/);
    await answer(run.term, () => run.term.key("ctrl+alt+a"));
    await heard(run.term, 3);
    await warned(run.term, /It is allowed this once/);
    assert.equal(home.read(GRANTS), "{ damaged");
  });
});

describe("a --dev grant", () => {
  it("reloads on each save, survives a syntax error, and asks when the scopes change", async () => {
    const version = (n: number, scopes = ["keys"]) =>
      extension(
        scopes,
        `term.on("start", () => say(${n})); term.on("keyPress", () => say("key ${n}"));`,
      );
    using home = createHome({ [`${EXT}/a.ts`]: version(1) });
    await runDxvt(["ext", "grant", "--dev", "a"], { home });
    await using run = await startWith({}, { home, args: ["-pe", "a"] });
    const { term } = run;
    await heard(term);
    home.write(`${EXT}/a.ts`, `${version(2)} )(`);
    await warned(term, /a: cannot load: .*[^]*a\.ts:\d+/);
    Deno.renameSync(home.write(`${EXT}/.draft`, version(3)), `${home.path}/${EXT}/a.ts`);
    await heard(term, 2);
    await term.type("x");
    assert.deepEqual(await heard(term, 3), [1, 3, "key 3"]);
    await until(() => hosts(term).length === 1);

    home.write(`${EXT}/a.ts`, version(4, ["keys", "input"]));
    await until(() => showsRequest(term));
    await untilEqual(() => hosts(term), []);
  });
});

describe("a running extension", () => {
  it("stops when one of its scopes is revoked, and no other does", async () => {
    const source = extension(["keys", "selection"], "");
    await using run = await startWith({ a: source, b: source });
    await runDxvt(["ext", "revoke", "a", "keys"], { home: run.home });
    await warned(run.term, /a: stopped: it is no longer granted keys\n/);
    await untilEqual(() => hosts(run.term).length, 1);
    await runDxvt(["ext", "revoke", "b"], { home: run.home });
    await untilEqual(() => hosts(run.term), []);
  });

  it("stops, and asks again, when a file that it has yet to import changes", async () => {
    await using run = await startWith(
      { a: extension(["keys"], `term.on("bell", () => import("./lib/late.ts"));`) },
      { home: createHome({ [`${EXT}/lib/late.ts`]: "" }) },
    );
    using home = run.home;
    home.write(`${EXT}/lib/late.ts`, "console.log('changed');");
    await warned(run.term, /a: changed since it was granted/);
    await untilEqual(() => hosts(run.term), []);
  });

  it("does not start if its files change while it loads", async () => {
    using home = createHome();
    const path = `${home.path}/${EXT}/a.ts`;
    await using run = await startWith(
      { a: `Deno.writeTextFileSync("${path}", "");\n${extension([`write=${path}`], "say(1);")}` },
      { home },
    );
    await warned(run.term, /a: cannot load: it changed while it was loading/);
    assert.deepEqual(said(run.term), []);
  });
});
