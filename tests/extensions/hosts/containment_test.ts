import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { MEMBERS } from "../../../src/extensions/members/mod.ts";
import {
  createHome,
  descendants,
  isAlive,
  runDxvt,
  sharedDisplay,
  type TestTerminal,
  until,
  untilEqual,
} from "../../support/mod.ts";
import { readProc } from "../../support/process.ts";
import { fc } from "../../support/property.ts";
import { extension, heard, hosts, install, rawWrite, said, startWith, warned } from "../probe.ts";

const BUSY = /stopped: it kept the processor busy/;
const SPIN = "for (const end = Date.now() + 50; Date.now() < end;);";

/** Holds all that an extension can hold, and then does `misdeed` at the bell. */
function holdingEverything(misdeed: string): string {
  return extension(
    ["keys", "input", "screen-write"],
    `
    term.overlay(0, 5, 1, 1, dxvt.SET_BGCOLOR(0, dxvt.RGB(1, 2, 3)), 0);
    term.bindAction("z", "bound");
    term.on("bell", () => {
      term.setPtyEvEvents(dxvt.EV_NONE);
      say(term.grab(dxvt.CurrentTime, true));
      ${misdeed};
    });`,
  );
}

async function expectRecovery(term: TestTerminal, host: number, message: RegExp): Promise<void> {
  await warned(term, message);
  await until(() => !isAlive(host), "the host to end");
  await term.type("z");
  await term.expectInput("z");
  await untilEqual(async () => (await term.cellPicture([5, 0])).count(0x010203), 0);
  assert.ok(term.stderr.split("\n").length < 12, term.stderr);
}

describe("an extension is stopped, and all that it held is let go, when it", () => {
  const CASES: [what: string, misdeed: string, message: RegExp][] = [
    [
      "loops in a listener",
      "for (;;);",
      /a: stopped: its bell listener took over 1 s/,
    ],
    [
      "blocks in a listener",
      "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0)",
      /bell listener took over 1 s/,
    ],
    [
      "loops in a timer",
      "setTimeout(() => { for (;;); })",
      BUSY,
    ],
    ["loops through promises", "(async () => { for (;;) await 0; })()", BUSY],
    ["spins in short stretches", `setInterval(() => { ${SPIN} })`, BUSY],
    [
      "spins in a worker of its own",
      `new Worker(URL.createObjectURL(new Blob(["for (;;);"], { type: "text/javascript" })), { type: "module" })`,
      BUSY,
    ],
    ["floods calls from a listener", "for (;;) term.ncol", /a: stopped: .* 1 s/],
    [
      "floods batched calls from a timer",
      "setTimeout(() => { for (;;) term.wantRefresh(); })",
      BUSY,
    ],
    ["exits in a listener", "Deno.exit(3)", /stopped: it exited/],
    ["exits in a timer", "setTimeout(() => self.close())", /stopped: it exited/],
    [
      "fills its heap",
      "const all = []; setInterval(() => all.push(new Array(5e5).fill(0.5)))",
      /stopped: it used over 256 MB/,
    ],
    [
      "fills buffers",
      "const all = []; setInterval(() => all.push(new Uint8Array(4e6).fill(1)))",
      /stopped: it used over 256 MB/,
    ],
    [
      "sends nonsense",
      rawWrite(new Uint8Array([1, 0, 0, 0, 99])),
      /stopped: it sent a malformed message/,
    ],
    [
      "announces a huge message",
      rawWrite(new Uint8Array([0, 0, 0, 127])),
      /stopped: it sent a message that is too long/,
    ],
    ["calls fatal", 'dxvt.fatal("giving up\\n")', /a: giving up; it has stopped/],
  ];
  for (const [what, misdeed, message] of CASES) {
    it(what, async () => {
      await using run = await startWith({ a: holdingEverything(misdeed) });
      const [host] = hosts(run.term);
      await run.term.child.print("\x07");
      assert.deepEqual(await heard(run.term), [true]);
      await expectRecovery(run.term, host, message);
    });
  }

  it("sends a few calls that each take long", async () => {
    const flips = "for (let i = 0; i < 500; i++) term.scrXorSpan(-1e6, 0, 0, 0)";
    await using run = await startWith({ a: holdingEverything(`setTimeout(() => { ${flips} })`) });
    const [host] = hosts(run.term);
    await run.term.child.print(`${"line\n".repeat(10_000)}\x07`);
    await expectRecovery(run.term, host, /a: stopped: (.* 1 s|it kept)/);
  });

  it("keeps the terminal busy with calls from a timer", async () => {
    const flip = "setInterval(() => term.scrXorSpan(-1e6, 0, 0, 0))";
    await using run = await startWith({ a: holdingEverything(flip) });
    const [host] = hosts(run.term);
    await run.term.child.print(`${"line\n".repeat(10_000)}\x07`);
    await expectRecovery(run.term, host, /a: stopped: (.* 1 s|it kept)/);
  });

  it("has its host killed", async () => {
    await using run = await startWith({ a: holdingEverything("") });
    const [host] = hosts(run.term);
    await run.term.child.print("\x07");
    await heard(run.term);
    Deno.kill(host, "SIGKILL");
    await expectRecovery(run.term, host, /stopped: it exited, or its process was killed/);
  });
});

describe("a slow extension", () => {
  it("is not stopped for the time that its listeners take in all", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-read"],
        `let n = 0; term.on("oscSeqExt", () => { ${SPIN} say(++n); return true; });`,
      ),
    });
    await run.term.write("\x1b]777;x\x07".repeat(50));
    await heard(run.term, 50);
    assert.doesNotMatch(run.term.stderr, /stopped/);
  });

  it("joins the terminal late if its module takes over a second", async () => {
    await using run = await startWith({
      a: `await new Promise((done) => setTimeout(done, 3000));
        ${extension([], `for (const hook of ["init", "start"]) term.on(hook, () => say(hook));`)}`,
    });
    assert.deepEqual(await heard(run.term, 2), ["init", "start"]);
    assert.match(run.term.stderr, /a: it is slow to load/);
  });
});

describe("a faulty extension", () => {
  it("that throws loses its grab, is reported once at the author's line, and goes on", async () => {
    await using run = await startWith({
      a: `//:META:PERMISSION:keys to grab
        interface Padding { that: "is stripped" }
        export default (term: any, dxvt: any) => {
          term.on("keyPress", () => {
            term.grab(0, true);
            throw new Error("boom");
          });
          setTimeout(() => { throw new Error("in a timer"); });
          Promise.reject(new Error("in a promise"));
        };`,
    });
    const { term } = run;
    await warned(term, /error in a timer: Error: in a timer\n.*a\.ts:8:/);
    await warned(term, /error in a promise: Error: in a promise/);
    await term.type("xyz");
    await term.expectInput("xyz");
    await warned(term, /a: error in keyPress: Error: boom\ndxvt: a: +at .*\/a\.ts:6:19\)?\n$/);
    assert.equal(term.stderr.match(/boom/g)?.length, 1);
  });

  it("does not take down the extension whose call ran its listener", async () => {
    await using run = await startWith({
      bad: extension(["keys"], `term.on("ttWrite", () => { for (;;); });`),
      good: extension(
        ["input"],
        `term.on("start", () => { term.ttWrite("sent"); say("alive"); });`,
      ),
    });
    assert.deepEqual(await heard(run.term), ["alive"]);
    await run.term.expectInput("sent");
    assert.doesNotMatch(run.term.stderr, /good: stopped/);
  });

  it("cannot keep the terminal from opening by looping or waiting while it loads", async () => {
    await using run = await startWith({
      loops: "for (;;); export default () => {};",
      waits: "export default () => new Promise(() => {});",
    });
    await warned(run.term, /loops: it is slow to load/);
    await warned(run.term, /loops: (stopped: it kept|cannot load: .* did not finish)/);
    await warned(run.term, /waits: cannot start: its default export did not finish within 1 s/);
    await untilEqual(() => hosts(run.term), []);
  });

  it("cannot flood stderr or steer the terminal that shows it", async () => {
    await using run = await startWith({
      a: extension(
        [],
        `console.log("\\x1b]2;title\\x07");
        term.on("bell", () => { for (let i = 0; i < 500; i++) console.log("x".repeat(10000)); });`,
      ),
    });
    await run.term.write("\x07");
    await warned(run.term, /a: \(too much output; some is dropped\)/);
    assert.ok(run.term.stderr.length < 1_000_000);
    assert.match(run.term.stderr, /a: �\]2;title�/);
  });

  // One extension cannot make more calls than these without being stopped for it.
  for (let round = 0; round < Math.min(30, Number(Deno.env.get("FUZZ_RUNS") ?? 1)); round++) {
    it("cannot harm the terminal with any arguments to any member", async () => {
      const value = fc.oneof(
        fc.integer({ min: -30, max: 100 }),
        fc.constantFrom(
          2 ** 31,
          -(2 ** 31),
          2 ** 32 - 1,
          1e300,
          0.5,
          "",
          "font",
          "\ud800\uffff漢",
          "PARENT",
        ),
        fc.string({ unit: "binary", maxLength: 8 }),
        fc.array(fc.integer(), { maxLength: 90 }),
        fc.jsonValue({ maxDepth: 2 }),
      );
      const byType: Record<string, fc.Arbitrary<unknown>> = {
        int: fc.oneof(fc.integer({ min: -3, max: 30 }), fc.integer(), fc.constant("PARENT")),
        uint: fc.oneof(fc.nat(300), fc.nat(), fc.constant("PARENT")),
        string: fc.string({ unit: "grapheme" }),
        octets: fc.string({ unit: "binary" }),
        ints: fc.array(fc.integer()),
        boolean: fc.boolean(),
      };
      const call = fc.constantFrom(...Object.keys(MEMBERS).filter((name) => !name.includes(".")))
        .chain((name) => {
          const typed = MEMBERS[name].args.map((spec) => byType[spec.replace(/[?*]/, "")] ?? value);
          return fc.tuple(
            fc.constant(name),
            fc.oneof(fc.tuple(...typed), fc.array(value, { maxLength: 6 })),
          );
        })
        // A window too large for the server to back is its right, and not what is tested here.
        .filter(([name]) => !/Resize|setPtyEvEvents/.test(name));
      const calls = fc.sample(call, {
        numRuns: 3000,
        seed: Number(Deno.env.get("FUZZ_SEED") ?? 1) + round,
      });
      await using run = await startWith({
        a: extension(
          ["screen-read", "screen-write", "keys", "selection", "window"],
          `
        term.on("start", async () => {
          const calls = JSON.parse(${
            JSON.stringify(JSON.stringify(calls))
          }, (_, v) => v === "PARENT" ? term.parent : v);
          const errors = new Set();
          for (const [i, [name, args]] of calls.entries()) {
            if (i % 20 === 0) await new Promise((done) => setTimeout(done));
            try { await term[name]?.apply?.(term, args); } catch (error) { errors.add(error.message); }
          }
          say([...errors].filter((text) => /Cannot read|not a function|not iterable|Invalid|out of/.test(text)));
        });`,
        ),
      }, { focus: false });
      await until(() => said(run.term).length > 0 || /stopped/.test(run.term.stderr));
      assert.doesNotMatch(run.term.stderr, /internal error|stopped|X error/);
      assert.deepEqual(said(run.term), [[]]);
      await run.term.sync();
    });
  }
});

describe("a host process", () => {
  const STUCK = extension(
    ["run=sleep"],
    `
    new Deno.Command("sleep", { args: ["600"] }).spawn();
    term.on("bell", () => { say("busy"); for (;;); });`,
  );

  it("ends with its terminal, and so does what it started", async () => {
    await using run = await startWith({ a: STUCK });
    const programs = descendants(run.term.process.pid)
      .filter((pid) => readProc(pid, "comm") === "sleep\n");
    const family = [...hosts(run.term), ...programs];
    assert.equal(family.length, 2);
    await run.term.child.exit(0);
    await until(() => !family.some(isAlive));
  });

  it("ends when its terminal is killed in the middle of a listener", async () => {
    await using run = await startWith({ a: STUCK });
    const [host] = hosts(run.term);
    await run.term.child.print("\x07");
    await heard(run.term);
    run.term.process.kill("SIGKILL");
    await until(() => !isAlive(host));
  });
});

describe("fatal", () => {
  it("keeps the terminal from opening when it is called in init", async () => {
    using home = createHome();
    await install(home, "a", extension([], `term.on("init", () => dxvt.fatal("no way\\n"));`));
    const result = await runDxvt(["-pe", "a", "-e", "touch", "ran"], {
      home,
      display: await sharedDisplay(),
    });
    assert.deepEqual([result.status, result.stderr, home.read("ran")], [
      1,
      "dxvt: a: no way\n",
      undefined,
    ]);
  });
});
