// Only the bytes that were hashed are loaded.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, runDxvt, startTerminal } from "../../../support/mod.ts";
import { expectValues } from "../../outcomes.ts";
import { EXT, extension, heard, startWith, warned } from "../../probe.ts";

const NOT_ITS_OWN = /as one of the extension's own files/;

describe("an extension's modules", () => {
  it("are not those that it may merely read", async () => {
    using home = createHome({
      [`${EXT}/helper.ts`]: 'console.log("ran");',
      [`${EXT}/old.cjs`]: "",
      [`${EXT}/lib/work.ts`]: "",
    });
    const url = `file://${home.path}/${EXT}/helper.ts`;
    await expectValues(["read=~"], [
      ['import("./helper.ts")', NOT_ITS_OWN],
      [`import("${url}")`, NOT_ITS_OWN],
      [`import('data:text/javascript,import "${url}"')`, NOT_ITS_OWN],
      [`new Worker("${url}", { type: "module" })`, NOT_ITS_OWN],
      [
        'new Worker(new URL("./lib/work.ts", import.meta.url), { type: "module" })',
        /for a Worker, add: if \(false\) import\(/,
      ],
      ['(await import("node:module")).createRequire(import.meta.url)("./old.cjs")', NOT_ITS_OWN],
    ], { home });
    const source = `import "./helper.ts";\n${extension(["read=~"], "")}`;
    await using run = await startWith({ b: source }, { home });
    await warned(run.term, /b: cannot load: .*helper\.ts" as one of .* lib\/ beside a lone file/);
    assert.doesNotMatch(run.term.stderr, /: ran/);
  });

  it("stay as they were hashed, whatever the disk has by then", async () => {
    using home = createHome({ [`${EXT}/lib/late.ts`]: 'export default "hashed";' });
    const body =
      `term.on("bell", () => void import("./lib/late.ts").then((late) => say(late.default)));`;
    await using run = await startWith({ a: extension([], body) }, { home });
    home.write(`${EXT}/lib/late.ts`, 'export default "swapped";');
    await run.term.write("\x07");
    assert.deepEqual(await heard(run.term), ["hashed"]);
  });

  it("are of every kind, and know their own places and lines", async () => {
    const files = {
      "mod.ts": `import { fail, Unused } from "./deep/a.ts";
        import json from "./data.json" with { type: "json" };
        import text from "./deep/a.ts" with { type: "text" };
        import { named } from "./old.cjs";
        import * as wasm from "./empty.wasm";
        export enum Kind { one = 1 }
        const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
        worker.postMessage(2);
        const doubled = await new Promise((done) => worker.onmessage = ({ data }) => done(data));
        const words = Deno.readTextFileSync(import.meta.dirname + "/words.txt");
        ${extension([], "say([json, text.slice(0, 6), named, wasm, doubled, words, fail()]);")}`,
      "deep/a.ts": `import { Kind } from "../mod.ts";
        export interface Unused { padding: "that is stripped" }

        export const fail = () => [Kind.one, import.meta.url, new Error().stack.split("\\n")[1].trim()];`,
      "data.json": "[1]",
      "old.cjs": "exports.named = 1;",
      "empty.wasm": new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]),
      "worker.ts": 'import one from "./data.json" with { type: "json" };\n' +
        "onmessage = ({ data }: MessageEvent) => postMessage(data * 2 * one[0]);",
      "words.txt": "words",
    };
    using home = createHome();
    for (const [name, content] of Object.entries(files)) home.write(`${EXT}/a/${name}`, content);
    await using term = await startTerminal({ home, args: ["-pe", "a"] });
    const url = `file://${home.path}/${EXT}/a/deep/a.ts`;
    assert.deepEqual(await heard(term), [
      [[1], "import", 1, {}, 4, "words", [1, url, `at fail (${url}:4:63)`]],
    ]);
  });

  it("may be links into a repository of dotfiles", async () => {
    using home = createHome({
      "dots/mod.ts": `import word from "./word.ts";\n${extension(["keys"], "say(word);")}`,
      "dots/word.ts": 'export default "linked";',
      [`${EXT}/a/.keep`]: "",
    });
    for (const name of ["mod.ts", "word.ts"]) {
      Deno.symlinkSync(`${home.path}/dots/${name}`, `${home.path}/${EXT}/a/${name}`);
    }
    await runDxvt(["ext", "grant", "a"], { home });
    await using term = await startTerminal({ home, args: ["-pe", "a"] });
    assert.deepEqual(await heard(term), ["linked"]);
    home.write("dots/word.ts", "export default 2;");
    assert.match((await runDxvt(["ext", "list"], { home })).stdout, /^a +changed since/);
  });
});
