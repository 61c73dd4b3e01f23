import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { extension, heard, startWith } from "../probe.ts";

describe("an extension", () => {
  it("can list the options and the settings, and add a resource", async () => {
    await using run = await startWith({
      a: extension(
        ["terminals"],
        `
        const all = Array.from({ length: dxvt.NUM_RESOURCES }, (_, n) => term.resource("+" + n));
        term.putOptionDb("URxvt.a.word", "one\\\\two\\nthree");
        term.putOptionDb("*saveLines", "77");
        say([
          Object.keys(dxvt.OPTION).filter((name) => /^(visualBell|saveLines)$/.test(name)),
          all.includes("a title"),
          attempt(() => term.resource("+" + dxvt.NUM_RESOURCES)).split(":")[0],
          term.xResource("%.word"),
          term.saveLines,
        ]);`,
      ),
    }, { args: ["-title", "a title"] });
    assert.deepEqual(await heard(run.term), [
      [["visualBell"], true, "TypeError", "one\\two\nthree", 77],
    ]);
  });

  it("knows the character set, a key's symbols, the window's place and the child", async () => {
    await using run = await startWith({
      a: extension(
        ["window"],
        `
        const key = term.XKeysymToKeycode(97);
        term.on("bell", () => say([
          term.curCharset, term.XKeycodeToKeysym(key, 0), term.XKeycodeToKeysym(key, 1),
          term.parentX, term.parentY, term.childPid,
        ]));`,
      ),
    }, { args: ["-geometry", "+30+40"] });
    await run.term.write("\x1b(0\x07");
    assert.deepEqual(await heard(run.term), [["0", 97, 65, 30, 40, run.term.child.pid]]);
  });
});
