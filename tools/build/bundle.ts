// Turns the source into a folder of JavaScript files that needs nothing but a Deno runtime.

import { fileURLToPath } from "node:url";
import { type InputOptions, type OutputOptions, type Plugin, rolldown } from "rolldown";
import { BEFORE_IMPORT } from "../../src/system/cache.ts";
import { PROJECT_ROOT } from "../command.ts";
import { embeddedModules } from "../embed_extensions.ts";
import { startChunks } from "./start_chunks.ts";

const INPUT: InputOptions = {
  cwd: PROJECT_ROOT,
  platform: "neutral",
  external: /^node:/,
  preserveEntrySignatures: false,
  // V8 loads a constant that another module exports from memory at each use.
  optimization: { inlineConst: { mode: "all", pass: 3 } },
  checks: { ineffectiveDynamicImport: false },
  onwarn: (warning) => {
    throw new Error(warning.message);
  },
};

/** Names and lines are kept for the sake of stack traces: minifying saves no measurable time. */
const OUTPUT: OutputOptions = { format: "esm", comments: false, minify: "dce-only" };

/** Has each `import()` put back first what the cache has lost: Deno never retries a failed one. */
const RESTORE: Plugin = {
  name: "restore",
  renderChunk: (code) =>
    code.replace(
      /\bimport\("\.\/[^"]+"\)/g,
      `(async () => (globalThis.${BEFORE_IMPORT}?.(), $&))()`,
    ),
};

/** One other character would have V8 decode a whole file, and hold it at two bytes a character. */
const ASCII: Plugin = {
  name: "ascii",
  generateBundle(_, files): void {
    const escape = (unit: string): string =>
      `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const file of Object.values(files)) {
      if (file.type === "chunk") file.code = file.code.replace(/[\x80-\uffff]/g, escape);
    }
  },
};

/** A module of the Deno host, and all that it imports, as one text. */
async function script(file: string): Promise<string> {
  const input = `src/extensions/hosts/deno/${file}`;
  await using built = await rolldown({ ...INPUT, input, preserveEntrySignatures: "strict" });
  return (await built.generate(OUTPUT)).output[0].code;
}

/** Writes main.js into `folder`, with the chunks that it loads on demand. */
export async function bundle(folder: string): Promise<void> {
  const embedded = embeddedModules(await script("worker.ts"), await script("programs/mod.ts"));
  const embed = {
    name: "embed",
    load: (id: string) => embedded[id],
    resolveId: (id: string) => id.startsWith("file:") ? fileURLToPath(id) : null,
  };
  await using program = await rolldown({
    ...INPUT,
    input: "main.ts",
    plugins: [embed, RESTORE, ASCII],
  });
  await program.write({ ...OUTPUT, dir: folder, codeSplitting: { groups: [startChunks()] } });
}
