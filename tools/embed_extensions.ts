// Writes the module that stands in for src/extensions/embedded.ts in the one-file build.

import { bundledExtensions, typeDeclarations } from "../src/extensions/embedded.ts";

/** The module's text. `workerScript` is the bundle of src/extensions/sandbox/worker.ts. */
export function embeddedModule(workerScript: string): string {
  const bundled = bundledExtensions();
  const importers = bundled.map(({ name }) => {
    const url = new URL(`../ext/${name}.ts`, import.meta.url).href;
    return `${JSON.stringify(name)}: () => import(${JSON.stringify(url)})`;
  });
  // Each is inside a function, so that no start pays for what it does not use.
  return `
export function bundledExtensions() { return JSON.parse(${
    JSON.stringify(JSON.stringify(bundled))
  }); }
export function importBundled(name) { return ({ ${importers.join(", ")} })[name](); }
export function typeDeclarations() { return ${JSON.stringify(typeDeclarations())}; }
export function workerUrl() {
  const script = ${JSON.stringify(workerScript)};
  return URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
}
`;
}
