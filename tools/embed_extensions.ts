// Writes the module that stands in for src/extensions/embedded.ts in the one-file build.

import { bundledSources, typeDeclarations } from "../src/extensions/embedded.ts";

/** All that `parseMeta` reads of a source: its first comment and its META lines. */
function header(source: string): string {
  const lines = source.split("\n");
  const end = lines.findIndex((line) => !line.startsWith("//"));
  const meta = lines.slice(end).filter((line) => line.startsWith("//:META:"));
  return [...lines.slice(0, end), ...meta].join("\n");
}

/** The module's text. `workerScript` is the bundle of src/extensions/sandbox/worker.ts. */
export function embeddedModule(workerScript: string): string {
  const sources = Object.entries(bundledSources());
  const headers = Object.fromEntries(sources.map(([name, source]) => [name, header(source)]));
  const importers = sources.map(([name]) => {
    const url = new URL(`../ext/${name}.ts`, import.meta.url).href;
    return `${JSON.stringify(name)}: () => import(${JSON.stringify(url)})`;
  });
  // Each is inside a function, so that no start pays for what it does not use.
  return `
export function bundledSources() { return ${JSON.stringify(headers)}; }
export function importBundled(name) { return ({ ${importers.join(", ")} })[name](); }
export function typeDeclarations() { return ${JSON.stringify(typeDeclarations())}; }
export function workerUrl() {
  const script = ${JSON.stringify(workerScript)};
  return URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
}
`;
}
