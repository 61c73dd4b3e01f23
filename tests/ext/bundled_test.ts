import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { describe, it } from "node:test";
import { Catalog } from "../../src/extensions/catalog.ts";
import { BUNDLED_PAGE, bundledPage } from "../../tools/bundled_docs.ts";
import { PROJECT_ROOT } from "../support/mod.ts";

const EXT = `${PROJECT_ROOT}/ext`;
const BUNDLED = new Catalog([]).all();

describe("the bundled extensions", () => {
  it("import only dxvt's types and ext/lib/", () => {
    const files = readdirSync(EXT, { recursive: true }).filter((file) => file.endsWith(".ts"));
    assert.ok(files.length > BUNDLED.length);
    for (const file of files) {
      const source = readFileSync(`${EXT}/${file}`, "utf8");
      const imports =
        /^(?:import|export)( type)?(?: [^;]*? from)? "([^"]+)";|\bimport\("([^"]+)"/gm;
      for (const [, typeOnly, fixed, lazy] of source.matchAll(imports)) {
        if (fixed === "dxvt" && typeOnly) continue;
        const name = fixed ?? lazy;
        const inLib = resolve(EXT, dirname(file), name).startsWith(`${EXT}/lib/`);
        assert.ok(name.startsWith(".") && inLib, `${file} imports ${name}`);
      }
    }
  });

  it("each have a description, a manual and a reason for each scope", () => {
    for (const { name, meta } of BUNDLED) {
      assert.deepEqual(meta.problems, [], name);
      assert.ok(meta.description && meta.manual, name);
      assert.ok(meta.permissions.every(({ reason }) => reason), name);
    }
  });

  it("are described by a current docs page", () => {
    const current = Deno.readTextFileSync(BUNDLED_PAGE) === bundledPage();
    assert.ok(current, "run: deno run -A tools/bundled_docs.ts");
  });
});
