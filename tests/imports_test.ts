import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { describe, it } from "node:test";
import { findFiles, PROJECT_ROOT } from "../tools/command.ts";

const BASE = ["src/vt", "ffi"];
const MIDDLE = ["src/extensions", "src/render", "src/x11", "src/pty", "src/config"];

/** For each layer, the others that it may import. */
const ALLOWED = {
  "src/app": [...MIDDLE, ...BASE, "deno.json"],
  ...Object.fromEntries(MIDDLE.map((layer) => [layer, BASE])),
  "src/vt": [],
  "ffi": [],
  "ext": [],
};

const IMPORT = /^(?:import|export)( type)? (?:[\w\s{},*]+ from )?"([^"]+)"|\bimport\("([^"]+)"\)/gm;

/** Each import in a layer's files, with relative ones as paths from the project's folder. */
function importsOf(layer) {
  return findFiles(layer, /\.ts$/).flatMap((file) => {
    const code = Deno.readTextFileSync(`${PROJECT_ROOT}/${file}`)
      .replace(/^\s*(\/\/|\/?\*).*|`(\\.|[^`\\])*`/gm, "");
    return [...code.matchAll(IMPORT)].map(([, typeOnly, specifier, dynamic]) => {
      const named = specifier ?? dynamic;
      return { file, typeOnly, target: named.startsWith(".") ? join(dirname(file), named) : named };
    });
  });
}

function isAllowed(layer, { typeOnly, target }) {
  if (target === "dxvt") return typeOnly && !BASE.includes(layer);
  if (target.startsWith("node:")) return !["ext", "src/vt"].includes(layer);
  return [layer, ...ALLOWED[layer]].some((other) => `${target}/`.startsWith(`${other}/`));
}

describe("imports point one way", () => {
  for (const [layer, others] of Object.entries(ALLOWED)) {
    it(`${layer} imports only ${["itself", ...others].join(", ")}`, () => {
      const imports = importsOf(layer);
      assert.ok(imports.length > 0);
      const strays = imports.filter((entry) => !isAllowed(layer, entry));
      assert.deepEqual(strays.map(({ file, target }) => `${file} imports ${target}`), []);
    });
  }

  it("every folder of src is a layer", () => {
    const folders = [...Deno.readDirSync(`${PROJECT_ROOT}/src`)].map(({ name }) => `src/${name}`);
    assert.deepEqual(folders.filter((folder) => !(folder in ALLOWED)), []);
  });
});
