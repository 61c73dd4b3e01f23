// What extensions need from the source tree. The one-file build replaces this module with one that
// holds it all: see tools/embed_extensions.ts.

const BUNDLED = new URL("../../ext/", import.meta.url);
const TYPES = new URL("./types/", import.meta.url);

function readFolder(folder: URL, suffix: string): Record<string, string> {
  const names = Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
  return Object.fromEntries(
    names.filter((name) => name.endsWith(suffix)).map((name) => [
      name.slice(0, -suffix.length),
      Deno.readTextFileSync(new URL(name, folder)),
    ]),
  );
}

/** Each bundled extension's source by its name; in the build, only its comment and META lines. */
export function bundledSources(): Record<string, string> {
  return readFolder(BUNDLED, ".ts");
}

/** Evaluates a bundled extension's module. */
export function importBundled(name: string): Promise<{ default: unknown }> {
  return import(new URL(`${name}.ts`, BUNDLED).href);
}

/** The files of the `dxvt` module, by their names without `.d.ts`. */
export function typeDeclarations(): Record<string, string> {
  return readFolder(TYPES, ".d.ts");
}

/** The entry module of the sandbox's worker. */
export function workerUrl(): string {
  return new URL("./sandbox/worker.ts", import.meta.url).href;
}
