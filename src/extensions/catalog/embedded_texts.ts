// The large texts that extensions need from the source tree, and no start does. The one-file build
// replaces this module, as it does embedded.ts.

import { bundledExtensions, readFolder } from "./embedded.ts";

const PERL = new URL("../hosts/perl/lib/", import.meta.url);
const TYPES = new URL("../api/types/", import.meta.url);

/** The bundled extensions' manuals, by name. */
export function bundledManuals(): Record<string, string> {
  return Object.fromEntries(bundledExtensions().map(({ name, meta }) => [name, meta.manual]));
}

/** The files of the `dxvt` module, by their names without `.d.ts`. */
export function typeDeclarations(): Record<string, string> {
  return readFolder(TYPES, ".d.ts");
}

/** The Perl side of the Perl host, by each file's path in its folder. */
export function perlFiles(): Record<string, string> {
  const files = (folder: string, suffix: string) =>
    Object.entries(readFolder(new URL(folder, PERL), suffix))
      .map(([name, text]) => [folder + name + suffix, text]);
  return Object.fromEntries([...files("", ".pl"), ...files("", ".pm"), ...files("Dxvt/", ".pm")]);
}

/** The entry module of the sandbox's worker. */
export function workerUrl(): string {
  return new URL("../hosts/deno/worker.ts", import.meta.url).href;
}

/** The module by which a worker has programs started. */
export function programsUrl(): string {
  return new URL("../hosts/deno/programs/mod.ts", import.meta.url).href;
}
