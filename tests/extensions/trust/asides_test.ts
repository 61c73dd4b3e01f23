import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { asidesAmong } from "../../../src/extensions/trust/asides.ts";
import { ext } from "../../cli/ext/ext.ts";
import { createHome, startTerminal } from "../../support/mod.ts";
import { EXT, extension, heard } from "../probe.ts";

const ASIDES = ["README.md", "LICENSE", "mod_test.ts", "a/b.test.js", "tests/x.ts", "docs/a.png"];
const PARTS = ["latest.ts", "readme.ts", "help.md", "lib/tests/x.ts", "deno.json"];

function asidesWith(code: string, others = {}): string[] {
  const texts = Object.fromEntries([...ASIDES, ...PARTS].map((file) => [file, ""]));
  const files = Object.entries({ "mod.ts": code, ...texts, ...others });
  return [
    ...asidesAmong(new Map(files.map(([file, text]) => [file, new TextEncoder().encode(text)]))),
  ];
}

describe("the files that are left out of a hash", () => {
  it("are papers and tests, whatever a comment says", () => {
    assert.deepEqual(asidesWith('// See `README.md`.\nf("https://example.org/docs/")'), ASIDES);
  });

  it("are not those that the code names, however indirectly", () => {
    const code = 'new URL("./README.md", here); import "./mod_test.ts";';
    const left = asidesWith(code, { "mod_test.ts": "import(`./tests/${name}.ts`)" });
    assert.deepEqual(left, ["LICENSE", "a/b.test.js", "docs/a.png"]);
  });

  it("can change without voiding the grant, and can be neither imported nor read", async () => {
    const body = `const url = new URL(["mod", "test.ts"].join("_"), import.meta.url);
      say(await import(url.href).then(() => "imported", (error) => error.message));
      say(attempt(() => Deno.readTextFileSync(url)));`;
    using home = createHome({ [`${EXT}/a/mod.ts`]: extension(["keys"], body) });
    await ext(home, "grant", "a");
    for (const file of ASIDES) home.write(`${EXT}/a/${file}`, "export {};");
    await using term = await startTerminal({ home, args: ["-pe", "a"] });
    const [imported, read] = await heard(term, 2);
    assert.match(imported, /as one of the extension's own files/);
    assert.match(read, /^NotCapable/);
  });
});
