import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { describe, it } from "node:test";
import { bundledExtensions } from "../../src/extensions/catalog/embedded.ts";
import { BUNDLED_PAGE, bundledPage } from "../../tools/bundled_docs.ts";
import {
  createHome,
  PROJECT_ROOT,
  runDxvt,
  startTerminal,
  until,
  untilEqual,
} from "../support/mod.ts";
import { readProc } from "../support/process.ts";
import { hosts } from "../extensions/probe.ts";

const EXT = `${PROJECT_ROOT}/ext`;
const BUNDLED = bundledExtensions();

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

  it("each load as a user's extension, in the sandbox, with the scopes they declare", async () => {
    using home = createHome();
    // Several share a terminal, to save time; but those that take over the window get their own.
    const alone = ["kuake", "tabbed", "tabbedex"];
    const others = BUNDLED.map(({ name }) => name).filter((name) => !alone.includes(name));
    const groups = alone.map((name) => [name]);
    while (others.length > 0) groups.push(others.splice(0, 6));
    for (const names of groups) {
      const grant = (name) => runDxvt(["ext", "grant", "--ext-lib", EXT, name], { home });
      for (const { status, stderr } of await Promise.all(names.map(grant))) {
        assert.equal(status, 0, stderr);
      }
      await using term = await startTerminal({
        args: ["--perl-lib", EXT, "--perl-ext-common", names.join()],
        env: { URXVT_PERL_VERBOSITY: "3" },
        focus: false,
        home,
      });
      await term.write("some output, for the hooks that wait for it");
      const loading = names.map((name) => `dxvt: ${name}: loading ${EXT}/${name}.ts`);
      await until(() => loading.every((line) => term.stderr.includes(line)), () => term.stderr);
      // That line comes before the host, and a window does not wait for every extension.
      const hosted = () =>
        hosts(term).map((pid) => /"name":"([^"]+)"/.exec(readProc(pid, "cmdline"))?.[1]).sort();
      await untilEqual(hosted, names.toSorted());
      // Whether this is traced depends on how busy the machine is.
      const slow = names.map((name) =>
        `dxvt: ${name}: it is slow to load, so the terminal opens without it for now`
      );
      assert.deepEqual(
        term.stderr.split("\n").filter((line) => line && ![...loading, ...slow].includes(line)),
        [],
      );
      assert.deepEqual(hosted(), names.toSorted());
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
