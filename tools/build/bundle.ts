// Turns the source into a folder of JavaScript files that needs nothing but a Deno runtime.

import { pathToFileURL } from "node:url";
import { capture, PROJECT_ROOT } from "../command.ts";
import { embeddedModule } from "../embed_extensions.ts";

const BUNDLE = [Deno.execPath(), "bundle", "--quiet"];

/** Its path shows in the bundle, so it is the same in every build. */
const EMBEDDED = `${PROJECT_ROOT}/dist/embedded.js`;

/** Writes main.js into `folder`, with a chunk for each `import()`. */
export async function bundle(folder: string): Promise<void> {
  const worker = await capture([...BUNDLE, "src/extensions/sandbox/worker.ts"]);
  Deno.writeTextFileSync(EMBEDDED, embeddedModule(new TextDecoder().decode(worker)));
  const imports = {
    [pathToFileURL(`${PROJECT_ROOT}/src/extensions/embedded.ts`).href]: pathToFileURL(EMBEDDED),
    dxvt: pathToFileURL(`${PROJECT_ROOT}/src/extensions/types/mod.d.ts`),
  };
  const importMap = `data:application/json,${encodeURIComponent(JSON.stringify({ imports }))}`;
  await capture([
    ...BUNDLE,
    `--import-map=${importMap}`,
    "--code-splitting",
    "--outdir",
    folder,
    "main.ts",
  ]);
}
