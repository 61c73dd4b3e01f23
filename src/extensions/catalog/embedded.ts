// The bundled extensions. The one-file build replaces this module with one that
// holds it all: see tools/embed_extensions.ts.

import { type Meta, parseMeta } from "../trust/meta.ts";

const BUNDLED = new URL("../../../ext/", import.meta.url);

/** The texts of a folder's files, by their names without `suffix`. */
export function readFolder(folder: URL, suffix: string): Record<string, string> {
  const names = Array.from(Deno.readDirSync(folder), ({ name }) => name)
    .filter((name) => name.endsWith(suffix)).map((name) => name.slice(0, -suffix.length)).sort();
  return Object.fromEntries(
    names.map((name) => [name, Deno.readTextFileSync(new URL(name + suffix, folder))]),
  );
}

/** The bundled extensions, by name. The build leaves out their manuals. */
export function bundledExtensions(): { name: string; meta: Meta }[] {
  return Object.entries(readFolder(BUNDLED, ".ts"))
    .map(([name, source]) => ({ name, meta: parseMeta(source, name) }));
}

/** Evaluates a bundled extension's module. */
export function importBundled(name: string): Promise<{ default: unknown }> {
  return import(new URL(`${name}.ts`, BUNDLED).href);
}
