import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { describe, it } from "node:test";
import { findFiles, PROJECT_ROOT } from "../tools/command.ts";

/** From the top down. A folder imports from those on later lines, and not from its neighbours. */
const LEVELS = [
  ["src/cli"],
  ["src/daemon"],
  ["src/app"],
  ["src/extensions"],
  ["src/terminal"],
  ["src/render", "src/x11", "src/config"],
  ["src/system"],
  ["src/vt", "ffi"],
];

/** For each folder, the others that it may import. */
const ALLOWED = {
  ...Object.fromEntries(
    LEVELS.flatMap((level, i) => level.map((folder) => [folder, LEVELS.slice(i + 1).flat()])),
  ),
  "src/system": ["ffi", "deno.json"],
  "src/vt/grid": ["src/vt/limits.ts", "src/vt/charsets.ts"],
  "ext": [],
  "tools": ["src", "ffi", "ext", "tests/support"],
};

const MAX_CIRCLE = 6;

const IMPORT = /^(?:import|export)( type)? (?:[\w\s{},*]+ from )?"([^"]+)"|\bimport\("([^"]+)"\)/gm;

/** Each import in a folder's files, with relative ones as paths from the project's folder. */
function importsOf(folder) {
  return findFiles(folder, /\.ts$/).flatMap((file) => {
    const code = Deno.readTextFileSync(`${PROJECT_ROOT}/${file}`)
      .replace(/^\s*(\/\/|\/?\*).*|`(\\.|[^`\\])*`/gm, "");
    return [...code.matchAll(IMPORT)].map(([, typeOnly, specifier, dynamic]) => {
      const named = specifier ?? dynamic;
      return { file, typeOnly, target: named.startsWith(".") ? join(dirname(file), named) : named };
    });
  });
}

const within = (path, folders) => folders.some((folder) => `${path}/`.startsWith(`${folder}/`));

function isAllowed(folder, { typeOnly, target }) {
  if (target === "dxvt") return typeOnly && !within(folder, ["src/system", "src/vt", "ffi"]);
  if (target.startsWith("node:")) return !within(folder, ["ext", "src/vt"]);
  if (target === "rolldown") return folder === "tools";
  return within(target, [folder, ...ALLOWED[folder]]);
}

/** The sets of files in which each imports every other, however indirectly. */
function circles(imports) {
  const byFile = Map.groupBy(imports, ({ file }) => file);
  const reach = new Map([...byFile.keys()].map((file) => {
    const seen = new Set([file]);
    for (const each of seen) for (const { target } of byFile.get(each) ?? []) seen.add(target);
    return [file, seen];
  }));
  const each = [...reach].map(([file, seen]) =>
    [...seen].filter((other) => reach.get(other)?.has(file)).sort()
  );
  return each.filter((circle, i) => circle.length > 1 && circle[0] === [...reach.keys()][i]);
}

describe("imports point one way", () => {
  for (const [folder, others] of Object.entries(ALLOWED)) {
    it(`${folder} imports only ${["itself", ...others].join(", ")}`, () => {
      const imports = importsOf(folder);
      assert.ok(imports.length > 0);
      const strays = imports.filter((entry) => !isAllowed(folder, entry));
      assert.deepEqual(strays.map(({ file, target }) => `${file} imports ${target}`), []);
    });
  }

  it("every folder of src has a level", () => {
    const folders = [...Deno.readDirSync(`${PROJECT_ROOT}/src`)].map(({ name }) => `src/${name}`);
    assert.deepEqual(folders.filter((folder) => !(folder in ALLOWED)), []);
  });

  it("no part of a terminal imports the whole", () => {
    const wholes = importsOf("src/terminal")
      .filter(({ target }) => target === "src/terminal/terminal.ts");
    assert.deepEqual(wholes, []);
  });
});

describe("circles of imports", () => {
  const imports = ["src", "ffi", "ext", "tools"].flatMap(importsOf);
  const namesEmulator = ({ file, typeOnly, target }) =>
    typeOnly && target === "src/vt/emulator.ts" &&
    /^src\/vt\/(parser|handlers|edit|graphics)\//.test(file);
  const tooLarge = (imports) => circles(imports).filter(({ length }) => length > MAX_CIRCLE);

  it(`have at most ${MAX_CIRCLE} files, types included`, () => {
    assert.deepEqual(tooLarge(imports.filter((entry) => !namesEmulator(entry))), []);
  });

  it("would include the emulator's, were its handlers not allowed to name its type", () => {
    assert.ok(tooLarge(imports).some((circle) => circle.includes("src/vt/emulator.ts")));
  });
});
