// Several windows of one process, and the hosts that they have in common.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, spawnDxvt, startTerminal, until, untilEqual } from "../../support/mod.ts";
import { extension, heard, hosts, install, said, startWith, warned } from "../probe.ts";

const sleep = (ms: number) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms})`;

/** A daemon that has the extension `a`. */
async function daemonWith(source: string) {
  const stack = new AsyncDisposableStack();
  const home = stack.use(createHome());
  await install(home, "a", source);
  const process = stack.use(spawnDxvt(["daemon"], { home }));
  await until(() => process.stdout.includes("listening"));
  return {
    hosts: () => hosts({ process }),
    open: async (env = {}, list = "a") =>
      stack.use(await startTerminal({ home, env, args: ["client", "--perl-ext-common", list] })),
    [Symbol.asyncDispose]: () => stack.disposeAsync(),
  };
}

/** Counts bells in module state, and does `misdeed` at a sequence. */
const counting = (misdeed = "") =>
  "let bells = 0;\n" + extension(
    ["screen-read"],
    `term.on("bell", () => { say(++bells); console.log("rang", bells); });
    term.on("oscSeqExt", () => { ${misdeed} });`,
  );

describe("one host", () => {
  it("serves all windows, each with its own module state and stderr, until the last", async () => {
    await using daemon = await daemonWith(counting());
    const [one, two] = [await daemon.open(), await daemon.open()];
    const [host, ...more] = daemon.hosts();
    assert.deepEqual(more, []);
    await one.write("\x07");
    await warned(one, /a: rang 1\n/);
    await one.write("\x07");
    await warned(one, /a: rang 2\n/);
    await one.child.exit(0);
    await one.process.result();
    await two.write("\x07");
    await warned(two, /^dxvt: a: said 1\ndxvt: a: rang 1\n$/);
    assert.deepEqual(daemon.hosts(), [host]);
    await two.child.exit(0);
    await untilEqual(daemon.hosts, []);
  });

  it("ends the timers of a window that has closed", async () => {
    await using daemon = await daemonWith(extension(
      [],
      "setInterval(() => {}, 10);",
    ));
    await daemon.open();
    const threads = () => [...Deno.readDirSync(`/proc/${daemon.hosts()[0]}/task`)];
    const workers = () =>
      threads().filter(({ name }) => {
        try {
          return /^worker-/.test(Deno.readTextFileSync(`/proc/${name}/comm`));
        } catch {
          return false;
        }
      }).length;
    const alone = workers();
    const second = await daemon.open();
    assert.ok(workers() > alone);
    await second.child.exit(0);
    await until(() => workers() <= alone);
  });

  it("is not shared by windows whose variables would look different to it", async () => {
    await using daemon = await daemonWith(extension(["env=WORD"], `say(Deno.env.get("WORD"));`));
    for (const env of [{ WORD: "x" }, { WORD: "y" }, { WORD: "x", OTHER: "z" }]) {
      assert.deepEqual(await heard(await daemon.open(env)), [env.WORD]);
    }
    assert.equal(daemon.hosts().length, 2);
  });

  for (const change of ['Deno.chdir("/usr")', 'Deno.env.set("A", "b")', 'process.env.A ??= "b"']) {
    it(`is not shared by code that does ${change}`, async () => {
      await using daemon = await daemonWith(
        extension(["read=/usr", "env=A"], `say([Deno.cwd(), Deno.env.has("A")]); ${change};`),
      );
      for (const _ of [1, 2]) assert.deepEqual(await heard(await daemon.open()), [["/", false]]);
    });
  }
});

describe("another window", () => {
  it("gets the extension back when a listener's loop has ended the host", async () => {
    await using daemon = await daemonWith(counting("for (;;);"));
    const [faulty, other] = [await daemon.open(), await daemon.open()];
    await faulty.write("\x1b]777;x\x07");
    await warned(faulty, /a: stopped: its oscSeqExt listener took over 1 s/);
    await other.write("\x07");
    await faulty.write("\x07");
    assert.deepEqual([await heard(other), said(faulty)], [[1], []]);
    assert.match(other.stderr, /a: starting again, since in another window its oscSeqExt listener/);
  });

  it("keeps its state when the extension exits in one", async () => {
    await using daemon = await daemonWith(counting("Deno.exit(1);"));
    const [faulty, other] = [await daemon.open(), await daemon.open()];
    await other.write("\x07");
    await faulty.write("\x1b]777;x\x07");
    await warned(faulty, /a: stopped: it exited/);
    await other.write("\x07");
    assert.deepEqual(await heard(other, 2), [1, 2]);
  });

  it("ends up with a host of its own if one keeps failing where no listener is to blame", async () => {
    await using daemon = await daemonWith(extension(
      [],
      `if (dxvt.argv[0]) term.on("start", () => setTimeout(() => {
        for (const all = [];;) all.push(new Uint8Array(4e7).fill(1));
      }));
      term.on("bell", () => say("alive"));`,
    ));
    const other = await daemon.open();
    const faulty = await daemon.open({}, "a<fail>");
    await warned(faulty, /a: stopped: it (used over|kept)/);
    await other.write("\x07");
    assert.deepEqual(await heard(other), ["alive"]);
    assert.doesNotMatch(other.stderr, /stopped/);
  });
});

describe("while a terminal waits for its extension", () => {
  const COUNT = 40;
  const SLOW = extension(
    ["screen-read"],
    `term.on("oscSeqExt", () => { say(0); ${sleep(700)}; });`,
  );
  /** They come in one read. */
  const SEQUENCES = "\x1b]777;x\x07".repeat(COUNT);

  it("another window takes keys, shows output and runs the same extension", async () => {
    await using daemon = await daemonWith(SLOW);
    const [slow, other] = [await daemon.open(), await daemon.open()];
    await slow.child.print(SEQUENCES);
    await heard(slow);
    await other.type("hi");
    await other.expectInput("hi");
    await other.write("\x1b]777;x\x07\x1b[48;2;1;2;3m \x1b[m");
    await until(async () => (await other.cellPicture([0, 0])).count(0x010203) > 0);
    assert.deepEqual(await heard(other), [0]);
    assert.ok(said(slow).length < COUNT);
    assert.doesNotMatch(slow.stderr + other.stderr, /stopped|internal error/);
  });

  const LINES = "\n".repeat(24 + COUNT);
  const BURSTS = {
    sequences: [SEQUENCES, 'term.on("oscSeqExt", slow)'],
    lines: [LINES, 'term.on("scrollBack", slow)'],
    "filtered lines": [LINES, "term.on({ scrollBack: slow, addLines: () => false })"],
    "lines that are all shown": [LINES, 'term.on("scrollBack", slow); term.cmdParse("\\x1b[?4h")'],
  };
  for (const [what, [output, listen]] of Object.entries(BURSTS)) {
    it(`another window opens and closes in the middle of its ${what}`, async () => {
      await using daemon = await daemonWith(extension(
        ["screen-read", "screen-write"],
        `const slow = () => { say(0); ${sleep(700)}; }; ${listen}`,
      ));
      const slow = await daemon.open();
      await slow.child.print(output);
      await heard(slow);
      const other = await daemon.open({}, "selection");
      await other.child.exit(0);
      await other.process.result();
      assert.ok(said(slow).length < COUNT);
    });
  }

  it("the rest of its output follows in order, even if the program has ended", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-read"],
        `term.on("oscSeqExt", (text) => { ${sleep(60)}; say(text + term.rowText(0).trim()); });`,
      ),
    }, {
      command: [
        "sh",
        "-c",
        "printf 'a\\033]777;%s\\007' 1 2 3; read _; printf 'b\\033]777;%s\\007' 4 5",
      ],
    });
    await heard(run.term, 3);
    await run.term.key("ctrl+d");
    assert.deepEqual(await heard(run.term, 5), ["1a", "2aa", "3aaa", "4aaab", "5aaabb"]);
  });

  it("other programs still get its selection", async () => {
    await using run = await startWith({ a: SLOW });
    const { term } = run;
    await term.write("word");
    await term.click([0, 1], { count: 2 });
    await untilEqual(() => term.display.selection(), "word");
    await term.child.print(SEQUENCES);
    await heard(term);
    assert.equal(await term.display.selection(), "word");
    assert.ok(said(term).length < COUNT);
  });

  for (const args of [[], ["-pe", "tabbed"]]) {
    it(`its own keys keep their order${args.length > 0 ? ", in a tab" : ""}`, async () => {
      await using run = await startWith({
        a: extension(
          ["keys", "input"],
          `term.on("keyPress", ({ text }) => { ${sleep(40)}; term.ttWrite(text.toUpperCase()); });`,
        ),
      }, { args });
      await run.term.type("abcdefgh");
      await run.term.expectInput("AaBbCcDdEeFfGgHh");
    });
  }

  it("an event from another terminal waits for the listener that is running", async () => {
    await using daemon = await daemonWith(extension(
      ["screen-read", "terminals"],
      `let turn = 0;
      for (const each of dxvt.termlist()) {
        each.on("oscSeq", (_, text) => { say(text + ++turn); ${
        sleep(100)
      }; return each === term; });
      }`,
    ));
    const other = await daemon.open({}, "selection");
    const home = await daemon.open();
    await home.child.print("\x1b]2;own\x07".repeat(20));
    await heard(home);
    await other.write("\x1b]2;foreign\x07");
    await heard(home, 21);
    await home.sync();
    assert.deepEqual([await other.property("WM_NAME"), said(home).length], ['"foreign"', 21]);
    assert.doesNotMatch(await home.property("WM_NAME"), /own/);
  });
});
