// What an editor and `deno check` need in order to know the module `dxvt`.

import { canAccess, F_OK } from "../../../ffi/libc.ts";
import { typeDeclarations } from "../../extensions/catalog/embedded_texts.ts";
import type { Places } from "../../extensions/catalog/places.ts";
import { isFile } from "../../system/files.ts";
import { shelfOf, writeFiles } from "./share/shelf.ts";

/** A deno.json, and the types that it names, which are in the folder `types`. */
export function editorFiles(types: string, more: object = {}): Map<string, string> {
  const settings = { imports: { dxvt: `./${types}/mod.d.ts` }, ...more };
  return new Map([
    ["deno.json", `${JSON.stringify(settings, null, 2)}\n`],
    ...Object.entries(typeDeclarations())
      .map(([file, text]) => [`${types}/${file}.d.ts`, text] as const),
  ]);
}

/** Gives the lone files in the user's folder this release's types. Settings of theirs stay. */
export function equipShelf(places: Places): void {
  try {
    const shelf = shelfOf(places);
    if (!Deno.readDirSync(shelf).some(({ name }) => /\.[jt]s$/.test(name))) return;
    const files = editorFiles(".types");
    if (["json", "jsonc"].some((end) => canAccess(`${shelf}/deno.${end}`, F_OK))) {
      files.delete("deno.json");
    }
    const differs = ([file, text]: [string, string]): boolean =>
      !isFile(`${shelf}/${file}`) || Deno.readTextFileSync(`${shelf}/${file}`) !== text;
    writeFiles(shelf, new Map([...files].filter(differs)));
  } catch {
    // There is no such folder, or it is read-only. Extensions work all the same.
  }
}
