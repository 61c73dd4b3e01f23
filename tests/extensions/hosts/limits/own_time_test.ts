import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Stopwatch } from "../../../../src/extensions/hosts/limits/stopwatch.ts";
import { cpuClock, cpuMs } from "../../../../src/extensions/hosts/limits/usage.ts";
import { spawn, until } from "../../../support/mod.ts";
import { readProc } from "../../../support/process.ts";
import { extension, heard, hosts, said, startWith } from "../../probe.ts";

describe("the time limit leaves out", () => {
  it("a suspend in the middle of a listener", async () => {
    await using run = await startWith({
      a: extension(
        [],
        `term.on("bell", () => {
          say("in");
          const start = Date.now();
          for (let i = 0; i < 30 && Date.now() - start < 1500; i++) {
            Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
          }
          say(Date.now() - start >= 1500 ? "was suspended" : "missed it");
        });`,
      ),
    });
    const { term } = run;
    const family = [term.process.pid, ...hosts(term)];
    do {
      const before = said(term).length;
      await term.child.print("\x07");
      await heard(term, before + 1);
      for (const pid of family) Deno.kill(pid, "SIGSTOP");
      await new Promise((done) => setTimeout(done, 1500));
      for (const pid of family) Deno.kill(pid, "SIGCONT");
      await heard(term, before + 2);
    } while (said(term).at(-1) !== "was suspended");
    await term.sync();
    assert.doesNotMatch(term.stderr, /stopped/);
  });

  it("what the terminal spends on the listener's calls", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-read", "screen-write"],
        `term.on("bell", () => {
          for (const end = Date.now() + 1500; Date.now() < end;) {
            term.scrXorSpan(-1e6, 0, 0, 0);
            term.XStringToKeysym("a");
          }
          say("done");
        });`,
      ),
    });
    await run.term.child.print(`${"line\n".repeat(10_000)}\x07`);
    await heard(run.term);
    assert.doesNotMatch(run.term.stderr, /stopped/);
  });

  it("the turns that other processes get", async () => {
    const core = /^Cpus_allowed_list:\s*(\d+)/m.exec(readProc(Deno.pid, "status"))![1];
    const spin = () => spawn(["taskset", "-c", core, "sh", "-c", "while :; do :; done"]);
    await using stack = new AsyncDisposableStack();
    const [{ pid }] = [1, 2, 3, 4].map(() => stack.use(spin()));
    const stopwatch = new Stopwatch(pid);
    let last = performance.now();
    const over = await until(() => {
      stopwatch.add(performance.now() - last);
      last = performance.now();
      return stopwatch.over(200);
    });
    assert.equal(over, "0.2 s");
    assert.ok(cpuMs(cpuClock(pid)) >= 200);
  });
});
