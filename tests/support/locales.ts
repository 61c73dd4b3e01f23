// Locales that the machine need not have installed.

import { existsSync } from "node:fs";
import { createHome, run } from "./mod.ts";

const folder = createHome();
addEventListener("unload", () => folder[Symbol.dispose]());

/** The environment that selects a locale such as ja_JP.EUC-JP. Only its encoding is the real one. */
export async function localeEnvironment(name: string): Promise<Record<string, string>> {
  const path = `${folder.path}/${name}`;
  if (!existsSync(path)) await run(["localedef", "-i", "C", "-f", name.split(".")[1], path]);
  return { LOCPATH: folder.path, LANG: name };
}
