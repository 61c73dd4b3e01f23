// Writes the modules that stand in for src/extensions/catalog/embedded*.ts in the build.

import { bundledExtensions } from "../src/extensions/catalog/embedded.ts";
import {
  bundledManuals,
  perlFiles,
  typeDeclarations,
} from "../src/extensions/catalog/embedded_texts.ts";
import { PROJECT_ROOT } from "./command.ts";

/** The text of a function that gives a URL for `script`. */
function urlFunction(name: string, script: string): string {
  return `export function ${name}() {
  const script = ${JSON.stringify(script)};
  return URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
}`;
}

/** Their texts by path. The arguments are the bundles of the two scripts for a host's workers. */
export function embeddedModules(worker: string, programs: string): Record<string, string> {
  const bundled = bundledExtensions().map((each) => ({
    ...each,
    meta: { ...each.meta, manual: "" },
  }));
  const importers = bundled.map(({ name }) => {
    const url = new URL(`../ext/${name}.ts`, import.meta.url).href;
    return `${JSON.stringify(name)}: () => import(${JSON.stringify(url)})`;
  });
  const json = JSON.stringify(JSON.stringify(bundled));
  // Each is inside a function, so that no start pays for what it does not use.
  return {
    [`${PROJECT_ROOT}/src/extensions/catalog/embedded.ts`]: `
export function bundledExtensions() { return JSON.parse(${json}); }
export function importBundled(name) { return ({ ${importers.join(", ")} })[name](); }
`,
    [`${PROJECT_ROOT}/src/extensions/catalog/embedded_texts.ts`]: `
export function bundledManuals() { return ${JSON.stringify(bundledManuals())}; }
export function typeDeclarations() { return ${JSON.stringify(typeDeclarations())}; }
export function perlFiles() { return ${JSON.stringify(perlFiles())}; }
${urlFunction("workerUrl", worker)}
${urlFunction("programsUrl", programs)}
`,
  };
}
