// `dxvt ext test`: runs an extension's tests against a real terminal, on a display of their own.

import { App } from "../../../app/app.ts";
import { placesOf } from "../../../extensions/catalog/places.ts";
import { type Source, sourceOf } from "../../../extensions/hosts/line.ts";
import { TEST_FILE } from "../../../extensions/trust/asides.ts";
import { grantFor, judge, readGrants, updateGrants } from "../../../extensions/trust/grants.ts";
import { declaredScopes } from "../../../extensions/trust/meta.ts";
import { type Snapshot, takeSnapshot } from "../../../extensions/trust/snapshot.ts";
import { isFile } from "../../../system/files.ts";
import { type Context, soundSnapshot } from "../context.ts";
import { scratchFolder } from "../deno_tool.ts";
import { readSources } from "../share/sources.ts";
import { startDisplay } from "./display.ts";
import { runSuite } from "./suite.ts";

/** The scopes that reach nothing but the test's own terminal and display. */
const CONTAINED = ["screen-read", "screen-write", "keys", "selection", "window", "x11"];
/** The variables that would bring the user's own settings into a test. */
const PERSONAL =
  /^(XENVIRONMENT|XAPPLRESDIR|XUSERFILESEARCHPATH|XMODIFIERS|XDG_\w+_HOME|DXVT_\w+|URXVT_\w+|LC_\w+)$/;

/** What it declares and what the user has added. A stranger's code gets no more by being tested. */
function scopesFor({ places }: Context, snapshot: Snapshot): string[] {
  const { name, meta } = snapshot;
  const { obstacle, scopes } = judge(snapshot, readGrants(places).get(name), places.home);
  const declared = declaredScopes(meta);
  const risky = declared.filter((scope) => !CONTAINED.includes(scope));
  if (obstacle && risky.length > 0 && readSources(places).has(name)) {
    throw new Error(
      `its tests would run it with ${risky.join(", ")}; first: dxvt ext grant ${name}`,
    );
  }
  return [...declared, ...scopes];
}

/** The test files in a folder, or those beside a lone file. */
function testFilesOf({ name, root, isFolder, files, asides }: Snapshot): string[] {
  const lone = ["", "tests/", "test/"].flatMap((folder) =>
    ["ts", "js"].map((type) => `${folder}${name}_test.${type}`)
  );
  return [...asides.keys(), ...isFolder ? files.slice(1) : lone].sort()
    .filter((file) => TEST_FILE.test(file)).map((file) => `${root}/${file}`).filter(isFile);
}

/** A test file, with all that it may import: the extension's files, and those left out of its hash. */
async function testSource(path: string, extension: Snapshot | undefined): Promise<Source> {
  const own = sourceOf(await takeSnapshot("mod", Deno.realPathSync(path)));
  if (!extension || extension.perl) return own;
  const { files, contents, asides } = extension;
  const rest = sourceOf({
    ...extension,
    files: [...files, ...asides.keys()],
    contents: [...contents, ...asides.values()],
  });
  const modules = { ...rest.modules, ...own.modules };
  return { ...own, files: [...own.files!, ...rest.files!], modules };
}

/** Runs the tests in `given`, or else all of the extension's own. */
export async function test(context: Context, name: string, ...given: string[]): Promise<number> {
  const { print } = context;
  const { path } = context.catalog.find(name);
  const snapshot = path === undefined ? undefined : await soundSnapshot(name, path);
  const files = given.length > 0 ? given : snapshot ? testFilesOf(snapshot) : [];
  if (files.length === 0) {
    const place = snapshot?.isFolder ? "mod_test.ts" : `tests/${name}_test.ts`;
    throw new Error(
      snapshot ? `it has no tests; write ${snapshot.root}/${place}` : "name a test file after it",
    );
  }
  const stray = files.find((file) => !isFile(file) || !/\.[jt]s$/.test(file));
  if (stray) throw new Error(`${stray} is no .ts or .js file`);

  using scratch = scratchFolder();
  const folder = scratch.path;
  const inherited = Object.entries(context.env).filter(([variable]) => !PERSONAL.test(variable));
  const settings = {
    ...Object.fromEntries(inherited),
    LANG: "C.UTF-8",
    XDG_CONFIG_HOME: `${folder}/config`,
  };
  if (snapshot) {
    const grant = grantFor(snapshot, scopesFor(context, snapshot), false);
    await updateGrants(placesOf(settings, undefined, folder), (all) => all.set(name, grant));
  }
  const app = new App();
  await using display = await startDisplay(app.loop, context.env, folder);
  const env = { ...settings, ...display.variables };
  const library = path?.replace(snapshot!.perl ? /\/[^/]*$/ : /\/[^/]*(\/mod)?\.[jt]s$/, "");
  const others = context.catalog.all().map((found) => found.name).filter((each) => each !== name);
  let [passed, failed] = [0, 0];
  for (const file of files) {
    const source = await testSource(file, snapshot);
    const title = file.replace(/.*\//, "");
    await runSuite({ app, name, env, library, others, folder }, title, source, (test, failures) => {
      if (failures.length === 0) passed++;
      else failed++;
      print(`${failures.length === 0 ? "ok    " : "FAILED"} ${test}`);
      for (const failure of failures) print(failure.trimEnd().replace(/^(?=.)/gm, "    "));
    });
  }
  print(`${passed} passed, ${failed} failed`);
  return failed > 0 ? 1 : 0;
}
