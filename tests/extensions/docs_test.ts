import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  createHome,
  PROJECT_ROOT,
  run,
  runDxvt,
  startTerminal,
  until,
  untilEqual,
} from "../support/mod.ts";
import { EXT, warned } from "./probe.ts";

/** The examples are the code blocks that have a name after `ts`. */
const EXAMPLES = Object.fromEntries(
  ["tutorial", "porting"].flatMap((page) => {
    const text = Deno.readTextFileSync(`${PROJECT_ROOT}/docs/extensions/${page}.md`);
    return Array.from(
      text.matchAll(/^```ts ([\w-]+)\n([^]*?)^```/gm),
      ([, name, code]) => [name, code],
    );
  }),
);

async function grantedHome(name: string) {
  const home = createHome({ [`${EXT}/${name}.ts`]: EXAMPLES[name] });
  await runDxvt(["ext", "grant", name], { home });
  return home;
}

describe("the docs' examples", () => {
  it("are all tested here, and check against the types", async () => {
    assert.deepEqual(Object.keys(EXAMPLES), ["grab-test", "todo", "today", "copy-line"]);
    using home = createHome();
    const paths = Object.entries(EXAMPLES).map(([name, code]) => home.write(`${name}.ts`, code));
    await run([
      Deno.execPath(),
      "check",
      "--quiet",
      "--config",
      `${PROJECT_ROOT}/deno.json`,
      ...paths,
    ]);
  });

  it("grab-test prints the selection, and its option loads it", async () => {
    using home = await grantedHome("grab-test");
    await using term = await startTerminal({ home, args: ["--grab-test-prefix", "got"] });
    await term.write("some words");
    await term.click([0, 6], { count: 2 });
    await warned(term, /^dxvt: grab-test: got words$/m);
  });

  it("todo colours the word, after wide characters too", async () => {
    using home = await grantedHome("todo");
    await using term = await startTerminal({ home, args: ["-pe", "todo"] });
    await term.write("漢字 TODO x\n");
    const marked = async (col: number) => (await term.cellPicture([0, col])).count(0xff8000) > 0;
    await until(() => marked(5));
    assert.deepEqual([await marked(4), await marked(8), await marked(9)], [false, true, false]);
  });

  it("today types the date on its own key and on the user's", async () => {
    using home = await grantedHome("today");
    await using term = await startTerminal({ home, resources: { "keysym.M-d": "today:type" } });
    await term.key("F5", "alt+d");
    assert.match(await term.read(), /^(\d{4}-\d\d-\d\d){2}$/);
  });

  it("copy-line copies the cursor's line", async () => {
    using home = await grantedHome("copy-line");
    await using term = await startTerminal({ home, args: ["-pe", "copy-line"] });
    await term.write("first\nsecond 漢");
    await term.key("F6");
    await untilEqual(() => term.display.selection("clipboard"), "second 漢");
  });
});
