// Turns the source into a folder of JavaScript files that needs nothing but a Deno runtime.

import { basename } from "node:path";
import { capture, findFiles } from "../command.ts";

/** A Worker's entry module, which is bundled apart because nothing imports it. */
const WORKER_ENTRY = /_worker\.ts$/;
const WORKER_URL = /new URL\("[^"]*?([^"/]+_worker)\.ts", ?import\.meta\.url\)/g;

/** Writes main.js into `folder`, with a chunk for each `import()` and a file for each Worker. */
export async function bundle(folder: string): Promise<void> {
  const command = [Deno.execPath(), "bundle", "--quiet"];
  await capture([...command, "--code-splitting", "--outdir", folder, "main.ts"]);
  for (const entry of findFiles("src", WORKER_ENTRY)) {
    await capture([...command, "--output", `${folder}/${basename(entry, ".ts")}.js`, entry]);
  }
  for (const { name } of Deno.readDirSync(folder)) {
    const code = Deno.readTextFileSync(`${folder}/${name}`);
    const linked = code.replace(WORKER_URL, 'new URL("./$1.js", import.meta.url)');
    Deno.writeTextFileSync(`${folder}/${name}`, linked);
  }
}
